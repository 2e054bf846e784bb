#include "app/bake/BakeFiles.h"

#include "app/Workbench.h"
#include "app/window/SavePath.h"

#include <QAction>
#include <QDir>
#include <QMainWindow>

namespace claylight {
namespace {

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

/// The shown layers that have a share in the colours.
std::vector<const ColorLayer*> uncoveredLayers(const Project& project)
{
    std::vector<const ColorLayer*> layers;
    for (const ColorLayer* layer : shownLayers(project)) {
        if (layer->shape.covers() && !layer->bake->settings.selectedOnly)
            std::erase_if(layers, [](const ColorLayer* under) { return under->shape.channel != ColorChannel::Alpha; });
        layers.push_back(layer);
    }
    return layers;
}

/// The first path is for the mix, and any others for the active layer's channels.
void writeMeshes(const Project& project, const MixedColors& known, const QStringList& paths,
                 const ExportOptions& options, const Progress& progress)
{
    const auto count = double(paths.size());
    for (qsizetype i = 0; i < paths.size(); ++i) {
        const Progress part = progress.slice(double(i) / count, double(i + 1) / count);
        Project one = project;
        if (ColorLayer* layer = one.layer(one.active); layer && i > 0)
            layer->mix = soloed(*layer->bake, layer->mix, size_t(i - 1));
        exportScene(coloredScene(one, known, part.slice(0, 0)), paths[i], options, part);
    }
}

}  // namespace

BakeFiles::BakeFiles(Workbench& workbench)
    : QObject(&workbench)
    , m_workbench(workbench)
{
    QAction* exportAction = workbench.addAction(
        Place::FileSave, {tr("&Export Mesh…"), tr("Write the mesh with the colours on show"), QKeySequence("Ctrl+E")});
    exportAction->setIconText(tr("Export"));
    workbench.addTool(ToolPlace::Bake, workbench.needScene(exportAction));
    connect(exportAction, &QAction::triggered, this, &BakeFiles::exportMesh);
    connect(&workbench.document(), &Document::opened, this, [this] { m_folder.clear(); });
}

bool BakeFiles::isExported(const ColorLayer& layer) const
{
    return m_exported.contains(layer.id) && m_exported.at(layer.id) == stateOf(layer);
}

void BakeFiles::exportMesh()
{
    // Copies, since a reload or a finishing bake may change the document while a dialog is open.
    Document& document = m_workbench.document();
    const Project project = document.project();
    const Scene scene = document.scene();
    const MixedColors known = document.mixer().colors();
    const ColorLayer layer = project.activeLayer() ? *project.activeLayer() : ColorLayer{};
    const bool hasChannels = layer.bake && layer.bake->channels.size() > 1;
    ExportDialog dialog(m_lastChoice, {brightestValue(scene), hasChannels, hasSelection(scene), holdsData(scene)},
                        &m_workbench.window());
    if (dialog.exec() != QDialog::Accepted)
        return;
    m_lastChoice = dialog.choice();
    const ExportOptions options = m_lastChoice.options;
    const Model& model = *scene.items.front().model;
    if (m_folder.isEmpty())
        m_folder = model.path.isEmpty() ? QDir::homePath() : QFileInfo(model.path).absolutePath();
    const QString suggested =
        QFileInfo(model.name).completeBaseName() + (layer.bake ? "-baked." : "-export.") + m_lastChoice.suffix;
    const QString path =
        askSavePath(m_workbench, tr("Export Mesh"), QDir(m_folder).filePath(suggested), m_lastChoice.suffix.toUpper());
    if (path.isEmpty())
        return;
    m_folder = QFileInfo(path).absolutePath();
    QStringList paths{path};
    for (size_t i = 0; hasChannels && m_lastChoice.channels && i < layer.bake->channels.size(); ++i)
        paths << channelPath(path, layer.bake->channels[i]);
    if (!confirmReplacing(m_workbench, paths))
        return;

    const QString name = QFileInfo(path).fileName();
    const auto work = [=](const Progress& progress) { writeMeshes(project, known, paths, options, progress); };
    const auto done = [=, this] {
        for (const ColorLayer* shown : uncoveredLayers(project)) {
            if (!options.selectedOnly || selectsAllOf(scene, *shown->bake))
                m_exported[shown->id] = stateOf(*shown);
        }
        m_workbench.showStatus(tr("Exported %1").arg(name));
    };
    m_workbench.jobs().start({.title = tr("Exporting %1").arg(name), .mustFinish = true}, work, done).detach();
}

}  // namespace claylight
