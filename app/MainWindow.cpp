#include "app/MainWindow.h"

#include "app/bake/BakeTools.h"
#include "app/inspect/InspectTools.h"
#include "app/library/LibraryTools.h"
#include "app/matcap/MatcapTools.h"
#include "app/window/Features.h"
#include "widgets/controls/Icons.h"
#include "widgets/viewport/Viewport.h"

#include <QCloseEvent>
#include <QMessageBox>
#include <QScreen>
#include <QTimer>

namespace claylight {

namespace {

bool mayStopJobs(Workbench& workbench)
{
    const auto mustFinish = [](const std::shared_ptr<JobState>& job) { return job->options.mustFinish; };
    return std::ranges::none_of(workbench.jobs().running(), mustFinish)
           || QMessageBox::question(&workbench.window(), MainWindow::tr("Claylight"),
                                    MainWindow::tr("Pictures are still being saved. Quit without them?"),
                                    QMessageBox::Yes | QMessageBox::Cancel, QMessageBox::Cancel)
                  == QMessageBox::Yes;
}

}  // namespace

MainWindow::MainWindow()
{
    setWindowIcon(applicationIcon());
    connectViewport();
    addFileTools(m_workbench);
    addPictureTools(m_workbench);
    addViewTools(m_workbench);
    addLookTools(m_workbench);
    addInspectTools(m_workbench);
    addImportOptions(m_workbench);
    addLibrary(m_workbench);
    addBakeTools(m_workbench);
    addMatcapTools(m_workbench);
    addStatusBar(m_workbench);
    addHelp(m_workbench);
    restoreLayout();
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
    // The frame's size is not known before the window shows.
    resize(QSize(1500, 920).boundedTo(screen()->availableSize() - QSize(8, 40)));
    m_workbench.settings().read("window", [this](const JsonReader& json) {
        restoreGeometry(QByteArray::fromBase64(json.text("geometry").toLatin1()));
        restoreState(QByteArray::fromBase64(json.text("layout").toLatin1()));
    });
}

void MainWindow::closeEvent(QCloseEvent* event)
{
    event->setAccepted(mayStopJobs(m_workbench) && m_workbench.confirmDiscard());
    if (!event->isAccepted())
        return;
    Q_EMIT m_workbench.closing();
    m_workbench.settings().set(
        "window", {{"geometry", QString(saveGeometry().toBase64())}, {"layout", QString(saveState().toBase64())}});
    try {
        m_workbench.settings().save();
    } catch (const Error& error) {
        // A window that could not be closed would be worse than a forgotten layout.
        qWarning("%s", error.what());
    }
}

}  // namespace claylight
