#include "app/MainWindow.h"

#include "app/bake/BakeTools.h"
#include "app/inspect/InspectTools.h"
#include "app/library/LibraryTools.h"
#include "app/matcap/MatcapTools.h"
#include "app/project/Opener.h"
#include "app/project/ProjectSaver.h"
#include "app/project/Recovery.h"
#include "app/window/Features.h"
#include "app/window/Writes.h"
#include "widgets/controls/Icons.h"
#include "widgets/viewport/Viewport.h"

#include <QCloseEvent>
#include <QDockWidget>
#include <QGuiApplication>
#include <QScreen>
#include <QSessionManager>
#include <QTabWidget>
#include <QTimer>

namespace claylight {

MainWindow::MainWindow(const LoadOptions& loadOptions)
{
    setWindowIcon(applicationIcon());
    connectViewport();
    MatcapChooser& matcaps = *m_matcaps;
    auto& opener = *new Opener(m_workbench, matcaps, loadOptions);
    const BakeTools baking = addBakeTools(m_workbench, opener.loadOptions());
    addFileTools(m_workbench, matcaps, opener, *new ProjectSaver(m_workbench));
    new Recovery(m_workbench, opener);
    addPictureTools(m_workbench);
    addViewTools(m_workbench);
    addCameraTools(m_workbench);
    addLookTools(m_workbench, matcaps);
    addImportOptions(m_workbench, opener.loadOptions(), addInspectTools(m_workbench, matcaps, opener, baking.files));
    const RecipeEditor editRecipe = addMatcapTools(m_workbench, matcaps, baking.dialog);
    addSheetTool(m_workbench,
                 addLibrary(m_workbench, matcaps, opener, editRecipe, addAdjustTool(m_workbench, matcaps)));
    connect(&m_workbench, &Workbench::openRequested, &opener,
            [&opener](const QStringList& files) { opener.open(files); });
    connect(&m_workbench, &Workbench::editRecipeRequested, &opener, editRecipe);
    addStatusBar(m_workbench);
    addHelp(m_workbench);
    restoreLayout();
    // Signing out or shutting down would otherwise end the program with no question.
    connect(qGuiApp, &QGuiApplication::commitDataRequest, this, [this](QSessionManager& session) {
        if (!session.allowsInteraction())
            return;
        close() ? session.release() : session.cancel();
    });
    if (const QStringList problems = m_workbench.settings().takeProblems(); !problems.isEmpty())
        QTimer::singleShot(0, this, [this, problems] { m_workbench.showError(problems.join("\n\n")); });
}

MainWindow::~MainWindow()
{
    // The viewport outlives the workbench, and must not call back into it.
    m_workbench.viewport().blockSignals(true);
}

void MainWindow::connectViewport()
{
    Document& document = m_workbench.document();
    Viewport& viewport = m_workbench.viewport();
    connect(&document, &Document::shownChanged, &viewport, [&] {
        viewport.setScene(document.shownScene());
        viewport.setLook(document.shownLook());
    });
    connect(&viewport, &Viewport::failed, &m_workbench, &Workbench::showError);
    connect(&viewport, &Viewport::restarted, &m_workbench,
            [this] { m_workbench.showStatus(tr("The graphics driver was reset, so the view is being drawn anew.")); });
    viewport.setFocus();
}

void MainWindow::restoreLayout()
{
    resize(1500, 920);
    bool hasLayersTab = false;
    m_workbench.settings().read("window", [&](const JsonReader& json) {
        restoreGeometry(QByteArray::fromBase64(json.text("geometry").toLatin1()));
        restoreState(QByteArray::fromBase64(json.text("layout").toLatin1()));
        hasLayersTab = json.flag("layers_tab", false);
    });
    fitOnScreen();
    // A layout of version 1.0 has the layers in the library's place.
    auto* look = findChild<QDockWidget*>("look");
    auto* layers = findChild<QDockWidget*>("layers");
    if (!hasLayersTab) {
        tabifyDockWidget(look, layers);
        layers->show();
    }
    setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::North);
    // The tabs are made only when the window shows.
    QTimer::singleShot(0, look, &QWidget::raise);
    // As tabs of each other, the two would have their names twice.
    for (QDockWidget* dock : {look, layers}) {
        const auto showTitles = [this, look, layers] {
            const bool areTabs = !look->isHidden() && !layers->isHidden() && tabifiedDockWidgets(look).contains(layers);
            for (QDockWidget* one : {look, layers}) {
                if (QWidget* blank = one->titleBarWidget(); areTabs != (blank != nullptr)) {
                    one->setTitleBarWidget(areTabs ? new QWidget : nullptr);
                    delete blank;
                }
            }
        };
        connect(dock, &QDockWidget::visibilityChanged, &m_workbench, showTitles, Qt::QueuedConnection);
    }
    m_workbench.settings().track("window", [this] {
        return isVisible() ? QJsonObject{{"geometry", QString(saveGeometry().toBase64())},
                                         {"layout", QString(saveState().toBase64())},
                                         {"layers_tab", true}}
                           : QJsonObject();
    });
}

/// The window may have been saved on a larger screen.
void MainWindow::fitOnScreen()
{
    // The frame's size is not known before the window shows.
    const QRect room = screen()->availableGeometry().marginsRemoved({4, 32, 4, 8});
    if (windowState() != Qt::WindowNoState || screen()->availableGeometry().contains(geometry()))
        return;
    QRect place(geometry().topLeft(), size().boundedTo(room.size()));
    place.moveLeft(std::clamp(place.left(), room.left(), room.right() + 1 - place.width()));
    place.moveTop(std::clamp(place.top(), room.top(), room.bottom() + 1 - place.height()));
    setGeometry(place);
}

void MainWindow::closeEvent(QCloseEvent* event)
{
    event->setAccepted(awaitWrites(m_workbench, Impatience::CancelOrQuit) && m_workbench.confirmDiscard());
    if (!event->isAccepted())
        return;
    try {
        m_workbench.settings().save();
    } catch (const Error& error) {
        // A window that could not be closed would be worse than a forgotten layout.
        qWarning("%s", error.what());
    }
}

}  // namespace claylight
