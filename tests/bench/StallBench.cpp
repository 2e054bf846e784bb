// Opens, bakes and exports each mesh named in the real main window, and prints the longest time in each for which the
// GUI thread could not have answered. Meanwhile the camera orbits and zooms, as it would under an impatient artist.

#include "app/Identity.h"
#include "app/MainWindow.h"
#include "app/bake/LayerBaker.h"
#include "app/cli/Session.h"
#include "render/gl/OffscreenContext.h"
#include "tests/bench/Waiting.h"
#include "tests/support/Dialogs.h"
#include "widgets/bake/BakeDialog.h"
#include "widgets/controls/Theme.h"
#include "widgets/viewport/Viewport.h"

#include <QAction>
#include <QApplication>
#include <QDialog>
#include <QElapsedTimer>
#include <QTemporaryDir>
#include <QWheelEvent>

#include <cstdio>
#include <thread>

namespace claylight {
namespace {

constexpr double limitMilliseconds = 100;

/// Keeps the longest time between two ticks.
class Gaps {
public:
    Gaps() { m_clock.start(); }

    void tick()
    {
        m_longest = std::max(m_longest, double(m_clock.nsecsElapsed()) / 1e6);
        m_clock.start();
        ++m_count;
    }
    double longest() const { return m_longest; }
    int count() const { return m_count; }

private:
    QElapsedTimer m_clock;
    double m_longest = 0;
    int m_count = 0;
};

/// The longest that a thread with nothing to do oversleeps during `work`: the machine's own share of any stall.
double longestPauseDuring(const std::function<void()>& work)
{
    Gaps pauses;
    {
        const std::jthread sleeper([&](const std::stop_token& stop) {
            for (; !stop.stop_requested(); pauses.tick())
                std::this_thread::sleep_for(std::chrono::milliseconds(2));
        });
        work();
    }
    return pauses.longest();
}

void require(bool happened, const char* what)
{
    if (!happened)
        qFatal("There was no %s to measure", what);
}

class Artist {
public:
    Artist()
    {
        m_window.show();
        settle();
    }

    void workOn(const QString& path)
    {
        std::printf("%s\n", qPrintable(path));
        const Scene& scene = m_workbench.document().scene();
        measure("open", [&] { Q_EMIT m_workbench.openRequested({path}); });
        require(!scene.empty(), "load");
        measure("orbit", [] {});
        dragSlider();
        m_window.findChild<BakeDialog*>()->open(BakePage::Vertex);
        bake("AO bake", BakeMode::Occlusion);
        bake("GI bake", BakeMode::Illumination);
        const QString baked = m_folder.filePath("baked.ply");
        measure("export", [&] {
            test::answerDialogs({&QDialog::accept, test::saveAs(baked)}, [&] { trigger("&Export Mesh…"); });
        });
        require(QFile::remove(baked), "export");
        measure("close", [&] { m_workbench.document().openScene({}); });
    }

private:
    bool isIdle() { return m_workbench.jobs().running().empty(); }

    void settle()
    {
        runUntil([this] { return isIdle() && m_viewport.isSettled(); });
    }

    void trigger(const QString& text)
    {
        const QList<QAction*> actions = m_window.findChildren<QAction*>();
        (*std::ranges::find(actions, text, &QAction::text))->trigger();
    }

    /// The panel then repaints as often as it can, and the picture must still get its turn.
    void dragSlider()
    {
        Document& document = m_workbench.document();
        const Look before = document.look();
        measure(
            "slider", [] {},
            [&] {
                Look look = document.look();
                look.rotation = std::remainder(look.rotation + 1, 360.0f);
                document.setLook(look);
            });
        document.setLook(before);
    }

    void bake(const char* title, BakeMode mode)
    {
        LayerPlan plan;
        plan.id = newLayerId();
        plan.settings.mode = mode;
        settle();
        const VertexColors before = m_workbench.document().scene().items.front().mixed;
        measure(title, [&] { m_workbench.findChild<LayerBaker*>()->add(plan); });
        require(m_workbench.document().scene().items.front().mixed != before, title);
    }

    /// Orbits, and twice a second turns the wheel, in and then out, which asks what is under the cursor.
    void moveMouse()
    {
        m_viewport.setCamera(turntableCamera(m_viewport.camera(), 1, 360));
        if (++m_moves % 30 != 0)
            return;
        const QPointF at = m_viewport.rect().center();
        QWheelEvent wheel(at, m_viewport.mapToGlobal(at), {}, {0, m_moves % 60 == 0 ? -2 : 2}, Qt::NoButton, {},
                          Qt::NoScrollPhase, false);
        QCoreApplication::sendEvent(&m_viewport, &wheel);
    }

    /// Until the picture is finished. The mouse moves while a job runs or the picture waits, and for two seconds more.
    void measure(const char* title, const std::function<void()>& start, const std::function<void()>& move = {})
    {
        // A stall is a gap between the ticks of a timer, so time lost to other threads counts as well as work.
        Gaps stalls;
        QTimer heartbeat;
        heartbeat.setTimerType(Qt::PreciseTimer);
        QObject::connect(&heartbeat, &QTimer::timeout, [&] { stalls.tick(); });
        heartbeat.start(2);
        QTimer mouse;
        QObject::connect(&mouse, &QTimer::timeout, [&] { move ? move() : moveMouse(); });
        QElapsedTimer clock;
        clock.start();

        start();
        Gaps pictures;
        bool waiting = false;
        QObject::connect(&m_viewport, &Viewport::pictureChanged, &mouse, [&] { pictures.tick(); });
        QObject::connect(&m_viewport, &Viewport::waitingChanged, &mouse, [&](bool now) { waiting = now; });
        mouse.start(16);
        runUntil([this] { return isIdle(); });
        const double seconds = double(clock.elapsed()) / 1000;
        runUntil([&, after = QDeadlineTimer(2000)] { return after.hasExpired() && !waiting; });
        mouse.stop();
        const Gaps moving = pictures;
        const double rate = 1000.0 * moving.count() / double(clock.elapsed());
        settle();
        stalls.tick();
        std::printf(
            "  %-8s %6.1f s %5.1f pictures a second, at most %4.0f ms apart   longest stall %3.0f ms   target: %s\n",
            title, seconds, rate, moving.longest(), stalls.longest(),
            stalls.longest() <= limitMilliseconds ? "met" : "MISSED");
        std::fflush(stdout);
    }

    QTemporaryDir m_folder;
    MainWindow m_window;
    Workbench& m_workbench = m_window.workbench();
    Viewport& m_viewport = m_workbench.viewport();
    int m_moves = 0;
};

}  // namespace
}  // namespace claylight

int main(int argc, char** argv)
{
    claylight::setApplicationIdentity();
    QSurfaceFormat::setDefaultFormat(claylight::glFormat());
    QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    const auto session = claylight::startSession(claylight::SessionKind::Window);
    claylight::applyTheme();
    claylight::Artist artist;
    for (int i = 1; i < argc; ++i)
        std::printf("  an idle thread's longest pause meanwhile: %.0f ms\n",
                    claylight::longestPauseDuring([&] { artist.workOn(QString::fromLocal8Bit(argv[i])); }));
}
