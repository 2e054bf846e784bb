#include "app/export/Exporter.h"

#include "app/Workbench.h"
#include "app/bake/LayerBaker.h"
#include "app/export/ExportReview.h"
#include "app/window/SavePath.h"
#include "render/export/Export.h"
#include "render/project/Staleness.h"
#include "widgets/controls/Icons.h"

#include <QAction>
#include <QDir>
#include <QMainWindow>

namespace claylight {
namespace {

QStringList unagreedDrops(const ExportSource& source, const ExportAnswer& answer, const ExportRequest& request)
{
    QStringList dropped = checkExport(source, request).dropped;
    dropped.removeIf([&](const QString& noun) { return answer.report.dropped.contains(noun); });
    return dropped;
}

QString suggestedName(const ExportSource& source, const ExportChoice& choice)
{
    const QString from = choice.mesh == ExportedMesh::LowPoly ? choice.lowPoly : source.scene.items.front().model->name;
    const char* ending = choice.mesh == ExportedMesh::Reduced ? "-reduced."
                         : source.project.activeLayer()       ? "-baked."
                                                              : "-export.";
    return QFileInfo(from).completeBaseName() + ending + choice.suffix();
}

}  // namespace

Exporter::Exporter(Workbench& workbench, LayerBaker& baker, const LoadOptions& loadOptions)
    : QObject(&workbench)
    , m_workbench(workbench)
    , m_baker(baker)
    , m_loadOptions(loadOptions)
    , m_review(new ExportReview(workbench))
    , m_lastChoice(readExportChoice(workbench.settings()))
{
    QAction* exportAction = workbench.addAction(
        Place::FileSave, {tr("&Export Mesh…"), tr("Write the mesh with the layers that show"), QKeySequence("Ctrl+E")});
    exportAction->setIconText(tr("Export"));
    workbench.addTool(ToolPlace::Bake, workbench.needScene(exportAction), Icon::Export);
    QAction* again = workbench.needScene(workbench.addAction(
        Place::FileSave, {tr("Export A&gain"), tr("Repeat the last export, to the same file"), Qt::Key_F9}));
    m_proofAction =
        workbench.addAction(Place::FileSave, {tr("Proof of the Last E&xport"),
                                              tr("Read the written file back, and show it as the other program would"),
                                              QKeySequence("Shift+F9")});
    m_proofAction->setEnabled(false);
    connect(exportAction, &QAction::triggered, this, &Exporter::exportMesh);
    connect(again, &QAction::triggered, this, &Exporter::exportAgain);
    connect(m_proofAction, &QAction::triggered, this, &Exporter::showProof);
    connect(m_review, &ExportReview::dialogRequested, this, &Exporter::exportMesh);
    connect(&workbench.document(), &Document::opened, this, &Exporter::forgetProject);
}

void Exporter::forgetProject()
{
    ++m_project;
    m_written.reset();
    m_exported.clear();
    m_mixing = {};
    m_showing = {};
    m_proofAction->setEnabled(false);
    m_lastChoice = readExportChoice(m_workbench.settings());
}

std::vector<LayerId> Exporter::layersIn(const FileStamp& stamp) const
{
    const auto found = std::ranges::find(m_exported, stamp, &decltype(m_exported)::value_type::first);
    return found == m_exported.end() ? std::vector<LayerId>() : found->second;
}

void Exporter::exportMesh()
{
    begin(Exporting::Anew);
}

void Exporter::exportAgain()
{
    begin(m_written ? Exporting::Again : Exporting::Anew);
}

void Exporter::begin(Exporting exporting)
{
    const Document& document = m_workbench.document();
    // The export is to have what the artist has asked for.
    if (m_baker.isBaking())
        return m_baker.bakeAgain({}, [this, exporting] { begin(exporting); });
    const std::vector<LayerId> stale = staleLayers(document.project());
    if (stale.empty())
        return mix(exporting, OutdatedLayers::LeftOut);
    const StaleAnswer answer =
        exporting == Exporting::Again ? StaleAnswer::BakeAgain : askAboutStaleLayers(m_workbench, stale);
    if (answer == StaleAnswer::AsBaked)
        mix(exporting, OutdatedLayers::Taken);
    else if (answer == StaleAnswer::BakeAgain)
        m_baker.bakeAgain(staleLayers(document.project()), [this, exporting] { begin(exporting); });
}

void Exporter::mix(Exporting exporting, OutdatedLayers outdated)
{
    Document& document = m_workbench.document();
    const Project project = asExported(document.project(), outdated);
    const MixedColors known = document.mixer().colors();
    const auto proceed = [this, exporting](const ExportSource& source) {
        exporting == Exporting::Again ? repeat(source) : ask(source);
    };
    if (known.areOf(project) || !isMixed(project))
        return proceed(exportSourceOf(project, known));
    m_mixing = m_workbench.jobs().start(
        {tr("Mixing the layers")}, [=](const Progress& progress) { return exportSourceOf(project, known, progress); },
        proceed);
}

void Exporter::ask(const ExportSource& source)
{
    const ExportAnswer answer = askHowToExport(m_workbench, source, m_lastChoice, m_loadOptions.up);
    if (answer.kind == ExportAnswer::Kind::Cancel)
        return;
    m_lastChoice = answer.choice;
    storeExportChoice(m_workbench.settings(), m_lastChoice);
    if (answer.kind == ExportAnswer::Kind::Preview)
        return preview(source, answer);
    const QString& beside = m_written ? m_written->path : source.scene.items.front().model->path;
    const QDir folder = beside.isEmpty() ? QDir::home() : QFileInfo(beside).absoluteDir();
    const QString path =
        askSavePath(m_workbench, tr("Export Mesh"), folder.filePath(suggestedName(source, answer.choice)),
                    answer.choice.suffix().toUpper());
    if (!path.isEmpty())
        write(source, answer, path, {});
}

void Exporter::repeat(const ExportSource& source)
{
    const ExportAnswer answer = m_written->answer;
    const ExportRequest request = answer.choice.request(source, answer.low);
    // If the export is no longer possible, or would drop more than the artist agreed to, the dialog opens to say so.
    const ExportContents& contents = source.contents(request.options);
    if (contents.triangles + contents.vertices == 0 || (request.lowPoly() && contents.triangles == 0)
        || (request.options.keepScene && !whySceneCannotBeKept(source.scene, request).isEmpty())
        || !unagreedDrops(source, answer, request).isEmpty())
        return ask(source);
    QStringList untouched;
    for (const auto [path, stamp] : m_written->stamps.asKeyValueRange()) {
        if (stampOf(path) == stamp)
            untouched << path;
    }
    write(source, answer, QString(m_written->path), untouched);
}

void Exporter::preview(const ExportSource& source, const ExportAnswer& answer)
{
    const auto work = [source, answer](const Progress& progress) {
        PreparedExport prepared = prepareExport(source.scene, answer.choice.request(source, answer.low), progress);
        prepared.warnings << answer.report.warnings;
        prepared.warnings.removeDuplicates();
        return prepared;
    };
    m_showing = m_workbench.jobs().start({tr("Preparing the preview")}, work,
                                         [this](const PreparedExport& prepared) { m_review->showPreview(prepared); });
}

void Exporter::write(const ExportSource& source, const ExportAnswer& answer, const QString& path,
                     const QStringList& trusted)
{
    const ExportChoice& choice = answer.choice;
    QStringList doubtful = exportPaths(source, choice.request(source, answer.low), path);
    doubtful.removeIf([&](const QString& one) { return trusted.contains(one); });
    const bool transfers = choice.mesh == ExportedMesh::LowPoly;
    if (!confirmReplacing(m_workbench, doubtful, transfers ? choice.lowPoly : QString()))
        return;
    WriteGuard::permit(trusted);

    const auto work = [=, up = m_loadOptions.up](const Progress& progress) {
        // The low-poly mesh may have been edited since the dialog read it.
        const ExportRequest request = answer.choice.request(
            source, transfers ? loadLowPoly(answer.choice.lowPoly, up, progress.slice(0, 0)) : nullptr);
        if (const QStringList more = transfers ? unagreedDrops(source, answer, request) : QStringList();
            !more.isEmpty())
            throw Error(
                answer.choice.lowPoly,
                tr("has changed, and the export would now drop %1. Choose Export Mesh to go on").arg(more.join(", ")));
        ExportResult result = runExport(source, request, path, progress);
        Written written{answer, path, {}, std::move(result.prepared)};
        for (const QString& one : result.paths)
            written.stamps[one] = stampOf(one);
        return written;
    };
    const auto done = [this, source, project = m_project](Written written) {
        const QString exported = tr("Exported %1").arg(QFileInfo(written.path).fileName());
        m_workbench.showStatus(written.prepared.deviation ? exported + ". " + written.prepared.summary() : exported);
        if (project == m_project)
            finish(source, std::move(written));
    };
    m_review->close();
    m_workbench.jobs()
        .start({.title = tr("Exporting %1").arg(QFileInfo(path).fileName()), .mustFinish = true}, work, done)
        .detach();
}

void Exporter::finish(const ExportSource& source, Written written)
{
    const ExportChoice choice = written.answer.choice;
    std::vector<LayerId> layers;
    for (const ColorLayer* shown : shownLayers(source.project))
        layers.push_back(shown->id);
    if (choice.format != MeshFormat::Stl)
        m_exported.emplace_back(written.stamps[written.path], layers);
    // The proof needs only to know which items had mixed colours, so the colours, which may be large, are freed.
    for (SceneItem& item : written.prepared.scene.items)
        item.mixed = item.mixed ? std::make_shared<const Buffer<glm::vec4>>() : nullptr;
    m_written = std::move(written);
    m_proofAction->setEnabled(true);
    if (choice.proof || (choice.mesh == ExportedMesh::LowPoly && !m_written->prepared.warnings.isEmpty()))
        showProof();
}

void Exporter::showProof()
{
    if (!m_written)
        return;
    const auto work = [path = m_written->path, prepared = m_written->prepared](const Progress& progress) {
        return readProof(path, prepared, progress);
    };
    const auto done = [this, path = m_written->path, prepared = m_written->prepared](const Proof& proof) {
        m_review->showProof(prepared, proof, path);
    };
    m_showing =
        m_workbench.jobs().start({tr("Reading %1 back").arg(QFileInfo(m_written->path).fileName())}, work, done);
}

}  // namespace claylight
