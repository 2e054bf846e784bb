#include "app/inspect/FileWatch.h"
#include "app/inspect/InspectTools.h"
#include "render/io/LoadModel.h"
#include "widgets/viewport/Viewport.h"

#include <QAction>
#include <QCollator>
#include <QDir>
#include <QScopedValueRollback>

namespace claylight {
namespace {

/// The new model in place of the old, with what the artist chose for each part carried over by its name.
SceneItem reloadedItem(const SceneItem& old, const ModelPtr& model)
{
    std::multimap<QString, PartState> states;
    for (size_t part = 0; part < old.parts.size(); ++part)
        states.emplace(old.model->mesh.parts[part].name, old.parts[part]);
    SceneItem item{model, {}, nullptr};
    for (const Part& part : model->mesh.parts) {
        const auto [first, last] = states.equal_range(part.name);
        item.parts.push_back(first == last ? PartState() : states.extract(first).mapped());
    }
    return item;
}

/// The mesh `step` places on from `path` in its folder, in the order in which people count: v2 before v10.
QString neighbour(const QString& path, int step)
{
    const QFileInfo file(path);
    QStringList patterns;
    for (const QString& suffix : meshSuffixes())
        patterns << "*." + suffix;
    QStringList names = file.dir().entryList(patterns, QDir::Files, QDir::NoSort);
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
    explicit LiveReload(Workbench& workbench)
        : QObject(&workbench)
        , m_workbench(workbench)
        , m_document(workbench.document())
    {
        addActions();
        connect(&m_document, &Document::sceneChanged, this, &LiveReload::followScene);
        connect(&m_document, &Document::sceneReplaced, this, [this] { m_stepped.clear(); });
        connect(&m_watch, &FileWatch::saved, this, [this](const QString& path) {
            if (m_live->isChecked())
                reload(path, Cause::Saved);
        });
        followScene();
    }

private:
    enum class Cause { Saved, Asked, NewOptions };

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
        add({tr("Re&load"), tr("Read the files again, and keep the view"), Qt::Key_F5},
            [this] { reloadAll(Cause::Asked); });
        connect(&m_workbench, &Workbench::loadOptionsChanged, this, [this] { reloadAll(Cause::NewOptions); });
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

    QStringList paths() const
    {
        QStringList all;
        for (const SceneItem& item : m_document.scene().items) {
            if (!item.model->path.isEmpty() && !all.contains(item.model->path))
                all << item.model->path;
        }
        return all;
    }

    void followScene()
    {
        const QStringList open = paths();
        m_watch.watch(open);
        for (QAction* action : m_fileActions)
            action->setEnabled(!open.isEmpty());
    }

    void step(int direction)
    {
        // Counting from the last file asked for gets past one that will not open.
        const QString from = m_stepped.isEmpty() ? paths().first() : m_stepped;
        m_stepped = neighbour(from, direction);
        if (m_stepped == from)
            m_workbench.showStatus(tr("There is no other mesh in this folder."));
        else
            Q_EMIT m_workbench.openRequested({m_stepped});
    }

    void reloadAll(Cause cause)
    {
        for (const QString& path : paths())
            reload(path, cause);
    }

    void reload(const QString& path, Cause cause)
    {
        // A setup file may have chosen the up axis.
        LoadOptions options = m_workbench.loadOptions();
        for (const SceneItem& item : m_document.scene().items) {
            if (item.model->path == path && cause != Cause::NewOptions)
                options.up = item.model->mesh.up;
        }
        const auto fail = [this, cause](const QString& message) {
            const QString text = tr("Not reloaded, so the earlier mesh stays. %1").arg(message);
            cause == Cause::Saved ? m_workbench.showStatus(text) : m_workbench.showError(text);
        };
        m_loads[path] = m_workbench.jobs().start(
            {tr("Reloading %1").arg(QFileInfo(path).fileName()), fail},
            [path, options](const Progress& progress) { return loadModel(path, options, progress); },
            [this, path, cause](const ModelPtr& model) {
                // If the writer was only pausing, this is half a mesh, and its next save will be reported.
                if (cause != Cause::Saved || m_watch.isAsReported(path))
                    offer(path, model);
            });
    }

    /// More may arrive while the artist is being asked about an unexported bake; one answer covers them all.
    void offer(const QString& path, const ModelPtr& model)
    {
        m_arrived[path] = model;
        if (m_asking || !paths().contains(path))
            return;
        const QScopedValueRollback asking(m_asking, true);
        if (m_workbench.confirmDiscard())
            adopt();
        else
            m_workbench.showStatus(tr("Not reloaded. Press F5 when you are ready."));
        m_arrived.clear();
    }

    void adopt()
    {
        Scene scene = m_document.scene();
        Camera camera = m_workbench.viewport().camera();
        const glm::dvec3 target = fileFromWorld(scene, camera.target);
        for (SceneItem& item : scene.items)
            item = reloadedItem(item, m_arrived.value(item.model->path, item.model));
        camera.target = worldFromFile(scene, target);
        m_document.replaceScene(scene);
        m_workbench.viewport().setCamera(camera);
        m_workbench.showStatus(tr("Reloaded %1").arg(m_arrived.first()->name));
    }

    Workbench& m_workbench;
    Document& m_document;
    FileWatch m_watch;
    QAction* m_live = nullptr;
    QList<QAction*> m_fileActions;
    std::map<QString, Job> m_loads;
    QMap<QString, ModelPtr> m_arrived;
    QString m_stepped;
    bool m_asking = false;
};

}  // namespace

void addLiveReload(Workbench& workbench)
{
    new LiveReload(workbench);
}

}  // namespace claylight
