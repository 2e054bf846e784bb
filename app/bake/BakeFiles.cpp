#include "app/bake/BakeFiles.h"

#include "app/Workbench.h"
#include "app/bake/ExportReview.h"
#include "app/bake/VertexBaker.h"
#include "app/window/SavePath.h"
#include "widgets/controls/Icons.h"

#include <QAction>
#include <QDir>
#include <QMainWindow>

namespace claylight {
namespace {

/// The first path is for the mix, and any others for the lights. That one is written last, so that it is known as
/// ours by the time that a live reload finds it. Returns its parcel.
Parcel writeMeshes(const ExportSource& source, const Delivery& delivery, const QStringList& paths,
                   const Progress& progress)
{
    const auto count = double(paths.size());
    const double preparing = delivery.reduce || delivery.onto ? 0.9 : 0;
    Parcel parcel;
    for (qsizetype done = 0; done < paths.size(); ++done) {
        const qsizetype i = paths.size() - 1 - done;
        const Progress part = progress.slice(double(done) / count, double(done + 1) / count);
        Project one = source.project;
        if (ColorLayer* layer = i > 0 ? one.layer(layerToSplit(one)->id) : nullptr)
            layer->mix = soloed(*layer->bake, layer->mix, size_t(i - 1));
        parcel = {};
        parcel = prepareDelivery(sceneToDeliver(one, delivery, source.known, part.slice(0, 0)), delivery,
                                 part.slice(0, preparing));
        exportScene(parcel.scene, paths[i], parcel.options, part.slice(preparing, 1));
    }
    return parcel;
}

QStringList unagreedDrops(const ExportSource& source, const ExportAnswer& answer, const Delivery& delivery)
{
    QStringList dropped =
        foreseeDelivery(source.facts.scene, source.facts.contents(delivery.options), delivery).dropped;
    dropped.removeIf([&](const QString& noun) { return answer.outlook.dropped.contains(noun); });
    return dropped;
}

QString suggestedName(const ExportSource& source, const ExportChoice& choice)
{
    const QString from =
        choice.mesh == ExportedMesh::LowPoly ? choice.lowPoly : source.facts.scene.items.front().model->name;
    const char* ending = choice.mesh == ExportedMesh::Reduced ? "-reduced."
                         : source.project.activeLayer()       ? "-baked."
                                                              : "-export.";
    return QFileInfo(from).completeBaseName() + ending + choice.suffix;
}

}  // namespace

BakeFiles::BakeFiles(Workbench& workbench, VertexBaker& baker)
    : QObject(&workbench)
    , m_workbench(workbench)
    , m_baker(baker)
    , m_review(new ExportReview(workbench))
    , m_lastChoice(readExportChoice(workbench.settings()))
{
    QAction* exportAction = workbench.addAction(
        Place::FileSave, {tr("&Export Mesh…"), tr("Write the mesh with its ticked layers"), QKeySequence("Ctrl+E")});
    exportAction->setIconText(tr("Export"));
    workbench.addTool(ToolPlace::Bake, workbench.needScene(exportAction), Icon::Export);
    QAction* again = workbench.needScene(workbench.addAction(
        Place::FileSave, {tr("Export A&gain"), tr("Repeat the last export, to the same file"), Qt::Key_F9}));
    m_proofAction =
        workbench.addAction(Place::FileSave, {tr("Proof of the Last E&xport"),
                                              tr("Read the written file back, and show it as the other program would"),
                                              QKeySequence("Shift+F9")});
    m_proofAction->setEnabled(false);
    connect(exportAction, &QAction::triggered, this, &BakeFiles::exportMesh);
    connect(again, &QAction::triggered, this, &BakeFiles::exportAgain);
    connect(m_proofAction, &QAction::triggered, this, &BakeFiles::showProof);
    connect(m_review, &ExportReview::dialogRequested, this, &BakeFiles::exportMesh);
    connect(&workbench.document(), &Document::opened, this, &BakeFiles::forgetProject);
}

void BakeFiles::forgetProject()
{
    ++m_project;
    m_written.reset();
    m_exported.clear();
    m_mixing = {};
    m_showing = {};
    m_proofAction->setEnabled(false);
    m_lastChoice = readExportChoice(m_workbench.settings());
}

std::vector<LayerId> BakeFiles::layersIn(const FileStamp& stamp) const
{
    const auto found = std::ranges::find(m_exported, stamp, &decltype(m_exported)::value_type::first);
    return found == m_exported.end() ? std::vector<LayerId>() : found->second;
}

void BakeFiles::exportMesh()
{
    begin(Exporting::Anew);
}

void BakeFiles::exportAgain()
{
    begin(m_written ? Exporting::Again : Exporting::Anew);
}

void BakeFiles::begin(Exporting exporting)
{
    const Document& document = m_workbench.document();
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

void BakeFiles::mix(Exporting exporting, OutdatedLayers outdated)
{
    Document& document = m_workbench.document();
    const Project project = asExported(document.project(), outdated);
    const MixedColors known = document.mixer().colors();
    const auto proceed = [this, exporting](const ExportSource& source) {
        exporting == Exporting::Again ? repeat(source) : ask(source);
    };
    if (known.areOf(project) || shownLayers(project).empty())
        return proceed(exportSourceOf(project, known));
    m_mixing = m_workbench.jobs().start(
        {tr("Mixing the layers")}, [=](const Progress& progress) { return exportSourceOf(project, known, progress); },
        proceed);
}

void BakeFiles::ask(const ExportSource& source)
{
    const ExportAnswer answer = askHowToExport(m_workbench, source, m_lastChoice);
    if (answer.kind == ExportAnswer::Kind::Cancel)
        return;
    m_lastChoice = answer.choice;
    storeExportChoice(m_workbench.settings(), m_lastChoice);
    if (answer.kind == ExportAnswer::Kind::Preview)
        return preview(source, answer);
    const QString& beside = m_written ? m_written->path : source.facts.scene.items.front().model->path;
    const QDir folder = beside.isEmpty() ? QDir::home() : QFileInfo(beside).absoluteDir();
    const QString path =
        askSavePath(m_workbench, tr("Export Mesh"), folder.filePath(suggestedName(source, answer.choice)),
                    answer.choice.suffix.toUpper());
    if (!path.isEmpty())
        write(source, answer, path, {});
}

void BakeFiles::repeat(const ExportSource& source)
{
    const ExportAnswer answer = m_written->answer;
    const Delivery delivery = answer.choice.delivery(answer.low);
    // Where it can no longer be done, or would drop more than the artist has agreed to, the dialog says so.
    const ExportContents& contents = source.facts.contents(delivery.options);
    if (contents.triangles + contents.vertices == 0 || (delivery.onto && contents.triangles == 0)
        || (delivery.options.keepScene && !whySceneCannotBeKept(source.facts.scene, delivery).isEmpty())
        || !unagreedDrops(source, answer, delivery).isEmpty())
        return ask(source);
    QStringList untouched;
    for (const auto [path, stamp] : m_written->stamps.asKeyValueRange()) {
        if (stampOf(path) == stamp)
            untouched << path;
    }
    write(source, answer, QString(m_written->path), untouched);
}

void BakeFiles::preview(const ExportSource& source, const ExportAnswer& answer)
{
    const auto work = [source, answer](const Progress& progress) {
        Parcel parcel = prepareDelivery(coloredScene(source.project, source.known, progress.slice(0, 0)),
                                        answer.choice.delivery(answer.low), progress);
        parcel.warnings << answer.outlook.warnings;
        return parcel;
    };
    m_showing = m_workbench.jobs().start({tr("Preparing the preview")}, work,
                                         [this](const Parcel& parcel) { m_review->showPreview(parcel); });
}

void BakeFiles::write(const ExportSource& source, const ExportAnswer& answer, const QString& path,
                      const QStringList& trusted)
{
    const ExportChoice& choice = answer.choice;
    QStringList paths{path};
    if (choice.groups && source.facts.hasLightGroups) {
        for (const auto& group : layerToSplit(source.project)->bake->groups)
            paths << groupPath(path, group);
    }
    QStringList doubtful = paths;
    doubtful.removeIf([&](const QString& one) { return trusted.contains(one); });
    const bool onto = choice.mesh == ExportedMesh::LowPoly;
    if (!confirmReplacing(m_workbench, doubtful, onto ? choice.lowPoly : QString()))
        return;
    WriteGuard::permit(trusted);

    const auto work = [=, up = m_workbench.loadOptions().up](const Progress& progress) {
        // The low-poly mesh may have been worked on since the dialog read it.
        const Delivery delivery =
            answer.choice.delivery(onto ? loadLowPoly(answer.choice.lowPoly, up, progress.slice(0, 0)) : nullptr);
        if (const QStringList more = onto ? unagreedDrops(source, answer, delivery) : QStringList(); !more.isEmpty())
            throw Error(
                answer.choice.lowPoly,
                tr("has changed, and the export would now drop %1. Choose Export Mesh to go on").arg(more.join(", ")));
        Written written{answer, path, {}, writeMeshes(source, delivery, paths, progress)};
        for (const QString& one : paths)
            written.stamps[one] = stampOf(one);
        return written;
    };
    const auto done = [this, source, project = m_project](Written written) {
        const QString exported = tr("Exported %1").arg(QFileInfo(written.path).fileName());
        m_workbench.showStatus(written.parcel.deviation ? exported + ". " + written.parcel.summary() : exported);
        if (project == m_project)
            finish(source, std::move(written));
    };
    m_review->close();
    m_workbench.jobs()
        .start({.title = tr("Exporting %1").arg(QFileInfo(path).fileName()), .mustFinish = true}, work, done)
        .detach();
}

void BakeFiles::finish(const ExportSource& source, Written written)
{
    const ExportChoice choice = written.answer.choice;
    std::vector<LayerId> layers;
    for (const ColorLayer* shown : shownLayers(source.project))
        layers.push_back(shown->id);
    if (choice.delivery(nullptr).format != MeshFormat::Stl)
        m_exported.emplace_back(written.stamps[written.path], layers);
    // The proof asks only which items had a layer, and the colours of a large one would outlast their use.
    for (SceneItem& item : written.parcel.scene.items)
        item.mixed = item.mixed ? std::make_shared<const Buffer<glm::vec4>>() : nullptr;
    m_written = std::move(written);
    m_proofAction->setEnabled(true);
    if (choice.proof || (choice.mesh == ExportedMesh::LowPoly && !m_written->parcel.warnings.isEmpty()))
        showProof();
}

void BakeFiles::showProof()
{
    if (!m_written)
        return;
    const auto work = [path = m_written->path, parcel = m_written->parcel](const Progress& progress) {
        return readProof(path, parcel, progress);
    };
    const auto done = [this, path = m_written->path, parcel = m_written->parcel](const Proof& proof) {
        m_review->showProof(parcel, proof, path);
    };
    m_showing =
        m_workbench.jobs().start({tr("Reading %1 back").arg(QFileInfo(m_written->path).fileName())}, work, done);
}

}  // namespace claylight
