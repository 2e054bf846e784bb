#include "app/export/Exporter.h"
#include "app/inspect/FileWatch.h"
#include "app/inspect/InspectTools.h"
#include "app/inspect/ReloadAttempt.h"
#include "app/project/Opener.h"
#include "render/geometry/shapes/Samples.h"
#include "render/project/ReturnedExport.h"
#include "render/system/Files.h"
#include "widgets/viewport/Viewport.h"

#include <QAction>
#include <QCollator>
#include <QDir>
#include <QScopedValueRollback>

namespace claylight {
namespace {

/// The mesh `step` places on from `path` in its folder, in the order in which people count: v2 before v10.
QString neighbour(const QString& path, int step)
{
    const QFileInfo file(path);
    QStringList patterns;
    for (const QString& suffix : meshSuffixes())
        patterns << "*." + suffix;
    QStringList names = file.dir().entryList(patterns, QDir::Files, QDir::NoSort);
    names.removeIf(isHiddenName);
    if (!names.contains(file.fileName()))
        names << file.fileName();
    QCollator collator(QLocale().language() == QLocale::C ? QLocale(QLocale::English) : QLocale());
    collator.setNumericMode(true);
    std::ranges::sort(names, std::cref(collator));
    return file.dir().filePath(names[(names.indexOf(file.fileName()) + step + names.size()) % names.size()]);
}

class LiveReload : public QObject {
    Q_DECLARE_TR_FUNCTIONS(LiveReload)

public:
    LiveReload(Workbench& workbench, Opener& opener, const Exporter& exports)
        : QObject(&workbench)
        , m_workbench(workbench)
        , m_opener(opener)
        , m_exports(exports)
        , m_document(workbench.document())
    {
        addActions();
        connect(&m_document, &Document::projectChanged, this, &LiveReload::followScene);
        connect(&m_document, &Document::sceneReplaced, this, [this] { m_stepped.clear(); });
        connect(&m_document, &Document::opened, this, [this] {
            m_loads.clear();
            m_attempted.clear();
        });
        connect(&m_watch, &FileWatch::saved, this, &LiveReload::followSave);
        followScene();
    }

    void readAgain(const ProjectFile& file, const LoadOptions& options) { reload(file, options, ReloadCause::Asked); }

private:
    using Cause = ReloadCause;

    void addActions()
    {
        const auto add = [this](const ActionText& text, const std::function<void()>& work) {
            m_fileActions << m_workbench.addAction(Place::FileFolder, text);
            connect(m_fileActions.last(), &QAction::triggered, this, work);
        };
        add({tr("&Next File in Folder"), tr("Open the next mesh in this folder"), tr("Alt+Right")},
            [this] { step(1); });
        add({tr("Pre&vious File in Folder"), tr("Open the mesh before this one"), tr("Alt+Left")},
            [this] { step(-1); });
        add({tr("Re&load"), tr("Read the files again, and keep the view"), Qt::Key_F5}, [this] { reloadAll(); });
        m_live = m_workbench.addAction(
            Place::FileFolder, {tr("Reload &When Saved"),
                                tr("Follow the files as your sculpting program saves over them"), tr("Ctrl+F5")});
        m_live->setCheckable(true);
        m_live->setChecked(true);
        m_workbench.settings().read("reload",
                                    [this](const JsonReader& json) { m_live->setChecked(json.flag("live", true)); });
        connect(m_live, &QAction::toggled, this, [this](bool on) {
            m_workbench.settings().set("reload", {{"live", on}});
        });
    }

    /// The project's meshes and then its occluders, leaving out those that have no file on the disk.
    std::vector<ProjectFile> files() const
    {
        std::vector<ProjectFile> all = m_document.project().files;
        std::ranges::copy(m_document.project().occluders, std::back_inserter(all));
        std::erase_if(all, [](const ProjectFile& file) { return file.path.isEmpty() || isSample(file.path); });
        return all;
    }

    FileStamps inputsOf(const ProjectFile& file) const
    {
        FileStamps inputs = file.model->inputs;
        if (const auto attempt = m_attempted.find(file.id); attempt != m_attempted.end())
            inputs.insert(attempt->second);
        return inputs;
    }

    void followScene()
    {
        const std::vector<ProjectFile> open = files();
        FileStamps stamps;
        for (const ProjectFile& file : open)
            stamps.insert(inputsOf(file));
        m_watch.watch(stamps);
        for (QAction* action : m_fileActions)
            action->setEnabled(!open.empty());
    }

    void followSave(const QStringList& paths)
    {
        for (const ProjectFile& file : files()) {
            const FileStamps inputs = inputsOf(file);
            const auto isNewToIt = [&](const QString& path) {
                return inputs.contains(path) && inputs[path] != stampOf(path);
            };
            if (m_live->isChecked() && std::ranges::any_of(paths, isNewToIt))
                reload(file, file.options, Cause::Saved);
        }
    }

    void step(int direction)
    {
        // Counting from the last file asked for gets past one that will not open.
        const QString from = m_stepped.isEmpty() ? files().front().path : m_stepped;
        m_stepped = neighbour(from, direction);
        if (m_stepped == from)
            m_workbench.showStatus(tr("There is no other mesh in this folder."));
        else
            m_opener.open({m_stepped});
    }

    void reloadAll()
    {
        for (const ProjectFile& file : files())
            reload(file, file.options, Cause::Asked);
    }

    void reload(const ProjectFile& file, const LoadOptions& options, Cause cause)
    {
        const auto fail = [this, cause](const QString& message) {
            const QString text = tr("Not reloaded, so the earlier mesh stays. %1").arg(message);
            cause == Cause::Saved ? m_workbench.showStatus(text) : m_workbench.showError(text);
        };
        const auto done = [this, id = file.id, path = file.path, cause, fail](const ReloadAttempt& attempt) {
            m_attempted[id] = attempt.inputs;
            followScene();
            // The writer was only pausing, and its next save will be reported. A texture that goes is never reported.
            FileStamps reportable = attempt.inputs;
            reportable.removeIf(
                [&](const auto& input) { return input.key() != path && stampOf(input.key()).size <= 0; });
            if (cause == Cause::Saved && !areCurrent(reportable))
                return;
            attempt.fresh ? offer(id, *attempt.fresh) : fail(attempt.failure);
        };
        m_loads[file.id] = m_workbench.jobs().start(
            {tr("Reloading %1").arg(file.model->name), fail},
            [=](const Progress& progress) { return attemptReload(file, options, cause, progress); }, done);
    }

    /// More may arrive while the artist is being asked about a running bake; one answer covers them all.
    void offer(FileId id, const Reread& fresh)
    {
        if (std::ranges::count(files(), id, &ProjectFile::id) == 0)
            return;
        if (fresh.isUnchanged) {
            m_arrived.erase(id);
            return m_workbench.showStatus(tr("%1 is as it was.").arg(fresh.file.model->name));
        }
        m_arrived[id] = fresh;
        if (m_asking)
            return;
        const QScopedValueRollback asking(m_asking, true);
        if (!m_workbench.confirmDiscard(Loss::Meshes))
            m_workbench.showStatus(tr("Not reloaded. Press F5 when you are ready."));
        else if (!m_arrived.empty())
            adopt();
        m_arrived.clear();
    }

    void adopt()
    {
        Project project = m_document.project();
        Camera camera = m_workbench.viewport().camera();
        const glm::dvec3 target = fileFromWorld(m_document.scene(), camera.target);
        QStringList warnings;
        for (const auto& [id, fresh] : m_arrived) {
            std::vector<LayerId> inPaint = m_exports.layersIn(fresh.file.stamp);
            std::ranges::copy(layersInPaint(project, id, fresh.file.model->mesh), std::back_inserter(inPaint));
            replaceMesh(project, id, fresh.file, fresh.print);
            if (const QString said = hideLayersInPaint(project, inPaint, fresh.file.model->name); !said.isEmpty())
                warnings << said;
            if (fresh.lostFlips)
                warnings << lostFlipsWarning(*fresh.file.model);
        }
        const bool outdated = std::ranges::any_of(project.layers, &ColorLayer::outdated);
        m_document.reload(std::move(project), warnings);
        camera.target = worldFromFile(m_document.scene(), target);
        m_workbench.viewport().setCamera(camera);
        const QString message = outdated
                                    ? tr("Reloaded %1. Its bakes are kept, each with the mesh that it was made on.")
                                    : tr("Reloaded %1. U shows what changed.");
        m_workbench.showStatus(warnings.value(0, message.arg(m_arrived.begin()->second.file.model->name)));
    }

    Workbench& m_workbench;
    Opener& m_opener;
    const Exporter& m_exports;
    Document& m_document;
    FileWatch m_watch;
    QAction* m_live = nullptr;
    QList<QAction*> m_fileActions;
    std::map<FileId, Job> m_loads;
    std::map<FileId, Reread> m_arrived;
    /// The inputs of each file's last reload. If it failed or changed nothing, the model's own stamps are older.
    std::map<FileId, FileStamps> m_attempted;
    QString m_stepped;
    bool m_asking = false;
};

}  // namespace

ReadAgain addLiveReload(Workbench& workbench, Opener& opener, const Exporter& exports)
{
    return [reload = new LiveReload(workbench, opener, exports)](const ProjectFile& file, const LoadOptions& options) {
        reload->readAgain(file, options);
    };
}

}  // namespace claylight
