#include "app/project/ProjectSaver.h"

#include "app/Workbench.h"
#include "app/window/SavePath.h"
#include "app/window/Writes.h"
#include "render/project/Looks.h"
#include "render/project/Recipes.h"
#include "render/project/file/SaveProject.h"
#include "widgets/viewport/Viewport.h"

#include <QAction>
#include <QDir>
#include <QMainWindow>
#include <QMessageBox>
#include <QPushButton>

namespace claylight {

ProjectSaver::ProjectSaver(Workbench& workbench)
    : QObject(&workbench)
    , m_workbench(workbench)
{
    addActions();
    const Document* document = &workbench.document();
    connect(document, &Document::projectChanged, this, &ProjectSaver::showTitle);
    connect(document, &Document::sourceChanged, this, &ProjectSaver::showTitle);
    connect(document, &Document::opened, this, [this] { ++m_generation; });
    workbench.addGuard([this] { return confirmLosingWork(); }, Loss::Project);
    showTitle();
}

void ProjectSaver::addActions()
{
    const auto add = [this](const ActionText& text, const std::function<void()>& work) {
        connect(m_workbench.needScene(m_workbench.addAction(Place::FileProject, text)), &QAction::triggered, this,
                work);
    };
    add({tr("&Save"), tr("Save the project, with its bakes"), QKeySequence::Save}, [this] { save(); });
    add({tr("Save &As…"), tr("Save the project under another name"), tr("Ctrl+Shift+S")}, [this] { saveAs(); });
    add({tr("Save Se&tup…"),
         tr("Save a small copy of the project, with how its layers are baked and without the bakes")},
        [this] {
            if (const QString path = askPath(tr("Save Setup"), "-setup"); !path.isEmpty())
                write(path, Saving::Setup);
        });
}

QString ProjectSaver::askPath(const QString& title, const QString& ending)
{
    const Document& document = m_workbench.document();
    const Model& model = *document.project().files.front().model;
    const QFileInfo like(!document.path().isEmpty() ? document.path()
                         : !model.path.isEmpty()    ? model.path
                                                    : QDir::home().filePath(model.name));
    const QString path =
        askSavePath(m_workbench, title, like.dir().filePath(like.completeBaseName() + ending + '.' + projectSuffix),
                    tr("Claylight projects"));
    return !path.isEmpty() && confirmReplacing(m_workbench, {path}) ? path : QString();
}

bool ProjectSaver::save()
{
    const QString path = m_workbench.document().path();
    if (path.isEmpty())
        return saveAs();
    write(path, Saving::Again);
    return true;
}

bool ProjectSaver::saveAs()
{
    const QString path = askPath(tr("Save Project"), {});
    if (!path.isEmpty())
        write(path, Saving::As);
    return !path.isEmpty();
}

void ProjectSaver::write(const QString& path, Saving saving)
{
    Project project = m_workbench.document().project();
    if (saving == Saving::Setup) {
        project.recipe = recipeOf(project);
        while (!project.layers.empty())
            removeLayer(project, project.layers.back().id);
    }
    const QString name = QFileInfo(path).fileName();
    const Camera camera = m_workbench.viewport().camera();
    const int generation = m_generation;
    const auto done = [=, this](Revision revision) {
        Document& document = m_workbench.document();
        if (generation == m_generation && (saving != Saving::Setup || path == document.path()))
            document.markSaved(path, project, revision);
        m_workbench.showStatus(tr("Saved %1").arg(name));
        Q_EMIT saved(path);
    };
    const auto next = [this] {
        m_queue.pop_front();
        if (!m_queue.empty())
            m_queue.front()();
    };
    // Saves are queued, so that an earlier state cannot overwrite a later one.
    m_queue.emplace_back([=, this] {
        const ProjectSource& source = m_workbench.document().source();
        const bool continues = saving == Saving::Again && generation == m_generation && path == source.path;
        const auto work = [=, basedOn =
                                  continues ? std::optional(source.revision) : std::nullopt](const Progress& progress) {
            return saveProject(path, project, {camera}, progress, basedOn);
        };
        m_workbench.jobs()
            .start({.title = tr("Saving %1").arg(name), .onEnd = next, .mustFinish = true}, work, done)
            .detach();
    });
    if (m_queue.size() == 1)
        m_queue.front()();
}

void ProjectSaver::showTitle()
{
    const Document& document = m_workbench.document();
    const std::vector<ProjectFile>& files = document.project().files;
    QString name = QFileInfo(document.path()).fileName();
    if (name.isEmpty() && !files.empty())
        name = files.size() == 1
                   ? files.front().model->name
                   : tr("%1 and %2 more").arg(files.front().model->name, QString::number(files.size() - 1));
    // Qt takes "[*]" for its own mark, unless it is doubled.
    name.replace("[*]", "[*][*]");
    m_workbench.window().setWindowTitle(name.isEmpty()          ? tr("Claylight")
                                        : document.isModified() ? tr("*%1 – Claylight").arg(name)
                                                                : tr("%1 – Claylight").arg(name));
}

QString ProjectSaver::workAtStake() const
{
    const Document& document = m_workbench.document();
    if (!document.path().isEmpty())
        return document.isModified()
                   ? tr("%1 has changes that are not saved.").arg(QFileInfo(document.path()).fileName())
                   : QString();
    QStringList names;
    for (const ColorLayer& layer : document.project().layers)
        names << layer.name;
    if (names.isEmpty() && document.source().modified)
        return tr("The recovered work is not saved.");
    QStringList lines;
    if (!names.isEmpty())
        lines << tr("These bakes are not saved: %1.").arg(names.join(", "));
    if (!partMatcapSources(document.scene()).isEmpty())
        lines << tr("The parts' own matcaps are not saved.");
    if (!document.project().views.empty())
        lines << tr("The views that you named are not saved.");
    return lines.join('\n');
}

bool ProjectSaver::confirmLosingWork()
{
    if (workAtStake().isEmpty())
        return true;
    if (!awaitWrites(m_workbench, Impatience::Cancel))
        return false;
    if (workAtStake().isEmpty())
        return true;
    QMessageBox box(QMessageBox::Warning, tr("Unsaved Work"), workAtStake(), QMessageBox::Cancel,
                    &m_workbench.window());
    box.setTextFormat(Qt::PlainText);
    const QPushButton* discard = box.addButton(tr("Discard"), QMessageBox::DestructiveRole);
    QPushButton* keep =
        box.addButton(m_workbench.document().path().isEmpty() ? tr("Save…") : tr("Save"), QMessageBox::AcceptRole);
    box.setDefaultButton(keep);
    box.exec();
    if (box.clickedButton() != keep)
        return box.clickedButton() == discard;
    return save() && awaitWrites(m_workbench, Impatience::Cancel) && workAtStake().isEmpty();
}

}  // namespace claylight
