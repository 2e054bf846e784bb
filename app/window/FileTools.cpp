#include "app/Workbench.h"
#include "app/matcap/MatcapChooser.h"
#include "app/project/Opener.h"
#include "app/project/ProjectSaver.h"
#include "app/window/Features.h"
#include "render/geometry/shapes/Samples.h"
#include "render/io/image/ImageFile.h"
#include "widgets/PlainText.h"
#include "widgets/Pointing.h"
#include "widgets/controls/Icons.h"
#include "widgets/viewport/Navigator.h"
#include "widgets/viewport/StartPage.h"
#include "widgets/viewport/Viewport.h"

#include <QCoreApplication>
#include <QDropEvent>
#include <QFileDialog>
#include <QMainWindow>
#include <QMenu>
#include <QTimer>

#include <utility>

namespace claylight {
namespace {

constexpr int mostRecentFiles = 10;

QString nameFilter(const QString& title, const QStringList& suffixes)
{
    return title + " (*." + suffixes.join(" *.") + ')';
}

/// macOS hands files to the running program, as one event for each, and not on its command line.
class OpenRequests : public QObject {
public:
    OpenRequests(QObject* parent, Opener& opener)
        : QObject(parent)
        , m_opener(opener)
    {
        QCoreApplication::instance()->installEventFilter(this);
    }

protected:
    bool eventFilter(QObject*, QEvent* event) override
    {
        if (event->type() != QEvent::FileOpen)
            return false;
        // Files that arrive together open as one scene.
        if (m_files.isEmpty())
            QTimer::singleShot(0, this, [this] { m_opener.open(std::exchange(m_files, {}), Opening::Replace); });
        m_files << static_cast<QFileOpenEvent*>(event)->file();
        return true;
    }

private:
    Opener& m_opener;
    QStringList m_files;
};

class FileTools : public QObject {
    Q_DECLARE_TR_FUNCTIONS(FileTools)

public:
    FileTools(Workbench& workbench, MatcapChooser& matcaps, Opener& opener, const ProjectSaver& saver)
        : QObject(&workbench)
        , m_workbench(workbench)
        , m_matcaps(matcaps)
        , m_opener(opener)
        , m_startPage(new StartPage(workbench.viewport()))
    {
        workbench.settings().read("files", [this](const JsonReader& json) { m_recent = json.texts("recent"); });
        addActions();
        workbench.window().setAcceptDrops(true);
        workbench.window().installEventFilter(this);
        new OpenRequests(this, opener);
        connect(&opener, &Opener::busyChanged, this, &FileTools::showState);
        connect(&opener, &Opener::opened, this, [this](const QStringList& files, Opening opening) {
            if (opening != Opening::Recover)
                remember(files);
        });
        connect(&saver, &ProjectSaver::saved, this, [this](const QString& path) { remember({path}); });
        connect(m_startPage, &StartPage::browseRequested, this, [this] { browse(Opening::Replace); });
        connect(m_startPage, &StartPage::fileChosen, this,
                [this](const QString& file) { m_opener.open({file}, Opening::Replace); });
        connect(&workbench.document(), &Document::sceneChanged, this, &FileTools::showState);
        connect(&workbench.viewport(), &Viewport::failed, this, &FileTools::fallBack);
        showState();
    }

protected:
    bool eventFilter(QObject*, QEvent* event) override
    {
        if (event->type() != QEvent::DragEnter && event->type() != QEvent::Drop)
            return false;
        auto& drop = *static_cast<QDropEvent*>(event);
        const QStringList files = droppedFiles(drop);
        if (files.isEmpty())
            return false;
        // A file manager may propose a move, after which it would delete the sculpt, so the drop is always a copy.
        drop.setDropAction(Qt::CopyAction);
        drop.accept();
        if (event->type() == QEvent::Drop)
            m_opener.open(files, drop.modifiers().testFlag(Qt::ControlModifier) ? Opening::Add : Opening::Replace);
        return true;
    }

private:
    void addActions()
    {
        QAction* open = m_workbench.addAction(
            Place::FileOpen, {tr("&Open…"), tr("Open one or more meshes, or a project"), QKeySequence::Open});
        connect(open, &QAction::triggered, this, [this] { browse(Opening::Replace); });
        m_workbench.addTool(ToolPlace::File, open, Icon::Folder);
        QAction* add = m_workbench.addAction(
            Place::FileOpen, {tr("&Add to Scene…"), tr("Open meshes beside the ones on show"), tr("Ctrl+Shift+O")});
        connect(m_workbench.needScene(add), &QAction::triggered, this, [this] { browse(Opening::Add); });

        m_recentMenu = new QMenu(tr("Open &Recent"), &m_workbench.window());
        m_recentMenu->setToolTipsVisible(true);
        m_workbench.addAction(Place::FileOpen, m_recentMenu->menuAction());
        auto* sampleMenu = new QMenu(tr("Open &Sample"), &m_workbench.window());
        for (const Sample& sample : samples())
            addEntry(*sampleMenu, sample.title, sample.file);
        m_workbench.addAction(Place::FileOpen, sampleMenu->menuAction());

        QAction* close = m_workbench.addAction(Place::FileOpen, {tr("&Close"), tr("Close the project"), tr("Ctrl+W")});
        connect(m_workbench.needScene(close), &QAction::triggered, this, [this] {
            if (m_workbench.confirmDiscard())
                m_workbench.document().openMeshes({});
        });
        QAction* quit = m_workbench.addAction(Place::FileQuit, {tr("&Quit"), tr("Close Claylight"), tr("Ctrl+Q")});
        connect(quit, &QAction::triggered, &m_workbench.window(), &QWidget::close);
        QAction* matcap = m_workbench.addAction(
            Place::MatcapChoose, {tr("&Open Matcap Image…"), tr("Use an image as the matcap"), tr("Ctrl+M")});
        connect(matcap, &QAction::triggered, this, [this] {
            const QString file = QFileDialog::getOpenFileName(&m_workbench.window(), tr("Open Matcap Image"), {},
                                                              nameFilter(tr("Images"), imageSuffixes()));
            if (!file.isEmpty())
                m_matcaps.use(file);
        });
        showRecent();
    }

    QAction* addEntry(QMenu& menu, const QString& title, const QString& file)
    {
        return menu.addAction(plainMenuText(title), this, [this, file] { m_opener.open({file}, Opening::Replace); });
    }

    void showRecent()
    {
        m_recentMenu->clear();
        for (const QString& file : m_recent)
            addEntry(*m_recentMenu, QFileInfo(file).fileName(), file)->setToolTip(plainToolTip(file));
        m_recentMenu->setEnabled(!m_recent.isEmpty());
        m_startPage->setRecent(m_recent);
    }

    void remember(const QStringList& files)
    {
        m_workbench.settings().readAgain("files", [this](const JsonReader& json) { m_recent = json.texts("recent"); });
        for (const QString& file : files) {
            if (!isSample(file))
                m_recent.prepend(QFileInfo(file).absoluteFilePath());
        }
        m_recent.removeDuplicates();
        m_recent = m_recent.mid(0, mostRecentFiles);
        m_workbench.settings().set("files", {{"recent", QJsonArray::fromStringList(m_recent)}});
        showRecent();
    }

    void browse(Opening opening)
    {
        const QString folder = m_recent.isEmpty() ? QString() : QFileInfo(m_recent.first()).absolutePath();
        const QString filter =
            nameFilter(tr("Meshes and projects"), meshSuffixes() << projectSuffix) + ";;" + tr("All files (*)");
        m_opener.open(QFileDialog::getOpenFileNames(&m_workbench.window(),
                                                    opening == Opening::Add ? tr("Add to Scene") : tr("Open"), folder,
                                                    filter, nullptr, QFileDialog::HideNameFilterDetails),
                      opening);
    }

    /// A scene that the GPU cannot hold gives way to the one before.
    void fallBack(const QString&, const Scene& lastShown)
    {
        Document& document = m_workbench.document();
        if (sameMeshes(lastShown, document.scene()))
            return;
        // A project is never cut down to what the card can hold: it can still be baked, exported and saved.
        if (!document.path().isEmpty() || !document.project().layers.empty())
            return;
        const auto goBack = [&](Project& project) {
            const std::vector<ProjectFile> files = std::exchange(project.files, {});
            for (const SceneItem& item : lastShown.items) {
                const auto file = std::ranges::find(files, item.model, &ProjectFile::model);
                project.files.push_back(file == files.end() ? fileOfItem(item) : *file);
            }
        };
        if (document.undoStack().canUndo())
            document.edit(tr("Leave Out Mesh"), goBack);
        else
            document.openScene(lastShown);
        m_workbench.navigator().frame(Framing::Everything);
    }

    void showState() { m_startPage->setVisible(m_workbench.document().scene().empty() && !m_opener.isOpening()); }

    Workbench& m_workbench;
    MatcapChooser& m_matcaps;
    Opener& m_opener;
    StartPage* m_startPage;
    QMenu* m_recentMenu = nullptr;
    QStringList m_recent;
};

}  // namespace

void addFileTools(Workbench& workbench, MatcapChooser& matcaps, Opener& opener, const ProjectSaver& saver)
{
    new FileTools(workbench, matcaps, opener, saver);
}

}  // namespace claylight
