#include "app/Workbench.h"
#include "app/window/Features.h"
#include "render/bake/Setup.h"
#include "render/io/ImageFile.h"
#include "render/scene/Samples.h"
#include "widgets/PlainText.h"
#include "widgets/viewport/Navigator.h"
#include "widgets/viewport/StartPage.h"
#include "widgets/viewport/Viewport.h"

#include <QDropEvent>
#include <QFileDialog>
#include <QMainWindow>
#include <QMenu>
#include <QMimeData>

namespace claylight {
namespace {

constexpr int mostRecentFiles = 10;

enum class Opening { Replace, Add };

QString nameFilter(const QString& title, const QStringList& suffixes)
{
    return title + " (*." + suffixes.join(" *.") + ')';
}

QStringList droppedFiles(const QDropEvent& event)
{
    QStringList files;
    for (const QUrl& url : event.mimeData()->urls()) {
        if (url.isLocalFile())
            files << url.toLocalFile();
    }
    return files;
}

class FileTools : public QObject {
    Q_DECLARE_TR_FUNCTIONS(FileTools)

public:
    explicit FileTools(Workbench& workbench)
        : QObject(&workbench)
        , m_workbench(workbench)
        , m_startPage(new StartPage(workbench.viewport()))
    {
        workbench.settings().read("files", [this](const JsonReader& json) { m_recent = json.texts("recent"); });
        addActions();
        workbench.window().setAcceptDrops(true);
        workbench.window().installEventFilter(this);
        connect(&workbench, &Workbench::openRequested, this,
                [this](const QStringList& files) { open(files, Opening::Replace); });
        connect(m_startPage, &StartPage::browseRequested, this, [this] { browse(Opening::Replace); });
        connect(m_startPage, &StartPage::fileChosen, this,
                [this](const QString& file) { open({file}, Opening::Replace); });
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
        // Never the move that a file manager may propose, after which it would delete the sculpt.
        drop.setDropAction(Qt::CopyAction);
        drop.accept();
        if (event->type() == QEvent::Drop)
            open(files, drop.modifiers().testFlag(Qt::ControlModifier) ? Opening::Add : Opening::Replace);
        return true;
    }

private:
    void addActions()
    {
        QAction* open = m_workbench.addAction(
            Place::FileOpen, {tr("&Open…"), tr("Open one or more meshes, or a setup"), QKeySequence::Open});
        connect(open, &QAction::triggered, this, [this] { browse(Opening::Replace); });
        m_workbench.addTool(ToolPlace::File, open);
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

        QAction* close = m_workbench.addAction(Place::FileOpen, {tr("&Close"), tr("Close the scene"), tr("Ctrl+W")});
        connect(m_workbench.needScene(close), &QAction::triggered, this, [this] {
            if (m_workbench.confirmDiscard())
                m_workbench.document().replaceScene({});
        });
        QAction* quit = m_workbench.addAction(Place::FileQuit, {tr("&Quit"), tr("Close Claylight"), tr("Ctrl+Q")});
        connect(quit, &QAction::triggered, &m_workbench.window(), &QWidget::close);
        QAction* matcap = m_workbench.addAction(
            Place::MatcapChoose, {tr("&Open Matcap Image…"), tr("Use an image as the matcap"), tr("Ctrl+M")});
        connect(matcap, &QAction::triggered, this, [this] {
            const QString file = QFileDialog::getOpenFileName(&m_workbench.window(), tr("Open Matcap Image"), {},
                                                              nameFilter(tr("Images"), imageSuffixes()));
            if (!file.isEmpty())
                m_workbench.useMatcap(file);
        });
        showRecent();
    }

    QAction* addEntry(QMenu& menu, const QString& title, const QString& file)
    {
        return menu.addAction(plainMenuText(title), this, [this, file] { open({file}, Opening::Replace); });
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
            nameFilter(tr("Meshes and setups"), meshSuffixes() << setupSuffix) + ";;" + tr("All files (*)");
        open(QFileDialog::getOpenFileNames(&m_workbench.window(),
                                           opening == Opening::Add ? tr("Add to Scene") : tr("Open"), folder, filter,
                                           nullptr, QFileDialog::HideNameFilterDetails),
             opening);
    }

    void open(const QStringList& files, Opening opening)
    {
        QStringList meshes;
        for (const QString& file : files) {
            if (imageSuffixes().contains(QFileInfo(file).suffix().toLower()))
                m_workbench.useMatcap(QFileInfo(file).absoluteFilePath());
            else
                meshes << file;
        }
        if (meshes.isEmpty())
            return;
        const QString title = meshes.size() == 1 ? tr("Opening %1").arg(QFileInfo(meshes.first()).fileName())
                                                 : tr("Opening %1 files").arg(meshes.size());
        std::erase_if(m_loads, [opening](const Job& load) { return opening == Opening::Replace || !load.running(); });
        m_loads.emplace_back() = m_workbench.jobs().start(
            {.title = title, .onEnd = [this] { showState(); }},
            [meshes, options = m_workbench.loadOptions()](const Progress& progress) {
                return loadInputs(meshes, options, progress);
            },
            [this, meshes, opening](const Inputs& inputs) {
                remember(meshes);
                adopt(inputs, opening);
            });
        showState();
    }

    void adopt(const Inputs& loaded, Opening opening)
    {
        Document& document = m_workbench.document();
        if (opening == Opening::Add && !document.scene().empty()) {
            Scene scene = document.scene();
            scene.items.insert(scene.items.end(), loaded.scene.items.begin(), loaded.scene.items.end());
            document.editScene(scene, tr("Add to Scene"));
            m_workbench.navigator().frame(Framing::Everything);
            return;
        }
        if (!m_workbench.confirmDiscard())
            return;
        document.replaceScene(loaded.scene);
        m_workbench.navigator().frame(Framing::Everything);
        if (loaded.setup) {
            m_workbench.useLook(loaded.setup->look);
            m_workbench.viewport().setCamera(loaded.setup->camera);
            Q_EMIT m_workbench.setupOpened(*loaded.setup);
        }
    }

    /// A scene that the GPU cannot hold gives way to the one before.
    void fallBack(const QString&, const Scene& lastShown)
    {
        Document& document = m_workbench.document();
        if (std::ranges::equal(lastShown.items, document.scene().items, {}, &SceneItem::model, &SceneItem::model))
            return;
        if (document.undoStack().canUndo())
            document.editScene(lastShown, tr("Leave Out Mesh"));
        else
            document.replaceScene(lastShown);
        m_workbench.navigator().frame(Framing::Everything);
    }

    void showState()
    {
        const Scene& scene = m_workbench.document().scene();
        m_startPage->setVisible(scene.empty() && std::ranges::none_of(m_loads, &Job::running));
        QString name = scene.empty() ? QString() : scene.items.front().model->name;
        if (scene.items.size() > 1)
            name = tr("%1 and %2 more").arg(name, QString::number(scene.items.size() - 1));
        // Qt takes "[*]" for its own mark, unless it is doubled.
        m_workbench.window().setWindowTitle(scene.empty() ? tr("Claylight")
                                                          : tr("%1 – Claylight").arg(name.replace("[*]", "[*][*]")));
    }

    Workbench& m_workbench;
    StartPage* m_startPage;
    QMenu* m_recentMenu = nullptr;
    QStringList m_recent;
    std::list<Job> m_loads;
};

}  // namespace

void addFileTools(Workbench& workbench)
{
    new FileTools(workbench);
}

}  // namespace claylight
