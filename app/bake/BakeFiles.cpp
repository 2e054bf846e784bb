#include "app/bake/BakeFiles.h"

#include "app/Workbench.h"
#include "app/bake/BakeStudio.h"
#include "app/bake/ColorLayers.h"
#include "app/bake/VertexBaker.h"
#include "render/bake/Setup.h"
#include "render/system/Files.h"
#include "widgets/viewport/Viewport.h"

#include <QAction>
#include <QFileDialog>
#include <QMainWindow>
#include <QMessageBox>
#include <QPushButton>

namespace claylight {
namespace {

bool isInput(const Scene& scene, const QString& path)
{
    return std::ranges::any_of(scene.items, [&](const SceneItem& item) { return isSameFile(path, item.model->path); });
}

bool selectsAllOf(const Scene& scene, const BakeResult& bake)
{
    const auto covers = [&](const PartState& now, const PartState& then) {
        return now.selected || now.removed || (bake.settings.selectedOnly && !then.selected);
    };
    for (size_t item = 0; item < std::min(scene.items.size(), bake.scene.items.size()); ++item) {
        if (!std::ranges::equal(scene.items[item].parts, bake.scene.items[item].parts, covers))
            return false;
    }
    return true;
}

/// The scene as it is now, in the colours of one light.
Scene withChannel(Scene scene, const ColorLayer& layer, size_t channel, const Progress& progress)
{
    const Scene solo = mixedScene(*layer.bake, soloed(*layer.bake, layer.mix, channel), progress);
    for (size_t item = 0; item < std::min(scene.items.size(), solo.items.size()); ++item) {
        if (scene.items[item].layer == layer.mixed.items[item].layer)
            scene.items[item].layer = solo.items[item].layer;
    }
    return scene;
}

/// The first path is for the mix, and any others for the layer's channels.
void writeMeshes(const Scene& scene, const ColorLayer& layer, const QStringList& paths, const ExportOptions& options,
                 const Progress& progress)
{
    const auto count = double(paths.size());
    for (qsizetype i = 0; i < paths.size(); ++i) {
        const Progress part = progress.slice(double(i) / count, double(i + 1) / count);
        exportScene(i == 0 ? scene : withChannel(scene, layer, size_t(i - 1), part.slice(0, 0)), paths[i], options,
                    part);
    }
}

}  // namespace

BakeFiles::BakeFiles(Workbench& workbench, const BakeStudio& studio, const VertexBaker& baker,
                     const ColorLayers& layers)
    : QObject(&workbench)
    , m_workbench(workbench)
    , m_studio(studio)
    , m_baker(baker)
    , m_layers(layers)
{
    QAction* exportAction = workbench.addAction(
        Place::FileSave, {tr("&Export Mesh…"), tr("Write the mesh with the colours on show"), QKeySequence("Ctrl+E")});
    exportAction->setIconText(tr("Export"));
    workbench.addTool(ToolPlace::Bake, workbench.needScene(exportAction));
    connect(exportAction, &QAction::triggered, this, &BakeFiles::exportMesh);
    QAction* saveAction = workbench.addAction(
        Place::FileSave,
        {tr("Save Se&tup…"), tr("Save the files, lights, bake settings, look and camera"), QKeySequence::Save});
    connect(workbench.needScene(saveAction), &QAction::triggered, this, &BakeFiles::saveSetupAs);
    connect(&workbench.document(), &Document::sceneReplaced, this, [this] { m_folder.clear(); });
    workbench.addGuard([this] { return confirmLosingBakes(); });
}

QString BakeFiles::askPath(const QString& title, const QString& ending, const QString& filter)
{
    const Model& model = *m_workbench.document().scene().items.front().model;
    if (m_folder.isEmpty())
        m_folder = model.path.isEmpty() ? QDir::homePath() : QFileInfo(model.path).absolutePath();
    const QString suffix = ending.section('.', -1);
    QFileDialog dialog(&m_workbench.window(), title, m_folder, QString("%1 (*.%2)").arg(filter, suffix));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setOption(QFileDialog::DontConfirmOverwrite);
    dialog.selectFile(QFileInfo(model.name).completeBaseName() + ending);
    if (dialog.exec() != QDialog::Accepted)
        return {};
    const QFileInfo file(dialog.selectedFiles().first());
    m_folder = file.absolutePath();
    return file.suffix().compare(suffix, Qt::CaseInsensitive) == 0 ? file.filePath() : file.filePath() + '.' + suffix;
}

bool BakeFiles::confirmReplacing(const QStringList& paths)
{
    QStringList lines;
    for (const QString& path : paths) {
        if (isInput(m_workbench.document().scene(), path))
            lines << tr("%1 is the original that this scene was opened from.").arg(QFileInfo(path).fileName());
        else if (QFileInfo::exists(path))
            lines << tr("%1 already exists.").arg(QFileInfo(path).fileName());
    }
    if (lines.empty())
        return true;
    QMessageBox box(QMessageBox::Warning, tr("Replace?"), lines.join('\n'), QMessageBox::Cancel, &m_workbench.window());
    box.setTextFormat(Qt::PlainText);
    const QPushButton* replace = box.addButton(tr("Replace"), QMessageBox::DestructiveRole);
    box.setDefaultButton(QMessageBox::Cancel);
    box.exec();
    return box.clickedButton() == replace;
}

void BakeFiles::exportMesh()
{
    // Copies, since a reload or a finishing bake may change the document while a dialog is open.
    const Scene scene = m_workbench.document().scene();
    const ColorLayer layer = m_layers.shown() ? *m_layers.shown() : ColorLayer{};
    const bool hasChannels = layer.bake && layer.bake->channels.size() > 1;
    ExportDialog dialog(m_lastChoice, {brightestValue(scene), hasChannels, hasSelection(scene)}, &m_workbench.window());
    if (dialog.exec() != QDialog::Accepted)
        return;
    m_lastChoice = dialog.choice();
    const ExportOptions options = m_lastChoice.options;
    const QString path = askPath(tr("Export Mesh"), (layer.bake ? "-baked." : "-export.") + m_lastChoice.suffix,
                                 m_lastChoice.suffix.toUpper());
    QStringList paths{path};
    for (size_t i = 0; !path.isEmpty() && m_lastChoice.channels && i < layer.bake->channels.size(); ++i)
        paths << channelPath(path, layer.bake->channels[i]);
    if (path.isEmpty() || !confirmReplacing(paths))
        return;

    const QString name = QFileInfo(path).fileName();
    const auto work = [=](const Progress& progress) { writeMeshes(scene, layer, paths, options, progress); };
    const auto done = [=, this] {
        if (layer.bake && (!options.selectedOnly || selectsAllOf(scene, *layer.bake)))
            *layer.exported = true;
        m_workbench.showStatus(tr("Exported %1").arg(name));
    };
    ++m_exportsRunning;
    m_workbench.jobs()
        .start({.title = tr("Exporting %1").arg(name), .onEnd = [this] { --m_exportsRunning; }}, work, done)
        .detach();
}

void BakeFiles::saveSetupAs()
{
    const QString path = askPath(tr("Save Setup"), QString(".") + setupSuffix, tr("Claylight setups"));
    if (path.isEmpty() || !confirmReplacing({path}))
        return;
    const Document& document = m_workbench.document();
    const Setup setup{
        m_studio.lighting(), m_baker.settings(), {document.look(), {}, {}}, m_workbench.viewport().camera()};
    const QString message = m_layers.unexportedNames().empty()
                                ? tr("Saved %1")
                                : tr("Saved %1. Baked colours are not in a setup: export the mesh to keep them.");
    m_workbench.jobs()
        .start(
            {}, [=, scene = document.scene()](const Progress&) { saveSetup(path, scene, setup); },
            [=, this] { m_workbench.showStatus(message.arg(QFileInfo(path).fileName())); })
        .detach();
}

bool BakeFiles::confirmLosingBakes()
{
    const QStringList names = m_layers.unexportedNames();
    QString text;
    if (m_exportsRunning > 0)
        text = tr("An export has not finished yet.");
    else if (!names.empty())
        text = tr("These bakes have not been exported, and will be lost: %1.").arg(names.join(", "));
    else if (m_baker.isBaking())
        text = tr("A bake is still running, and will be lost.");
    else
        return true;
    QMessageBox box(QMessageBox::Warning, tr("Unexported Bake"), text, QMessageBox::Cancel, &m_workbench.window());
    box.setTextFormat(Qt::PlainText);
    const QPushButton* discard = box.addButton(tr("Discard"), QMessageBox::DestructiveRole);
    const bool canExport = m_exportsRunning == 0 && m_layers.shown() && !*m_layers.shown()->exported;
    const QPushButton* exportButton = canExport ? box.addButton(tr("Export…"), QMessageBox::AcceptRole) : nullptr;
    box.setDefaultButton(QMessageBox::Cancel);
    box.exec();
    if (canExport && box.clickedButton() == exportButton)
        QMetaObject::invokeMethod(this, &BakeFiles::exportMesh, Qt::QueuedConnection);
    return box.clickedButton() == discard;
}

}  // namespace claylight
