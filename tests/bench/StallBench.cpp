// Opens, bakes and exports each mesh named in the real main window, and prints the longest time in each for which the
// GUI thread could not have answered. Meanwhile the camera orbits, as it would under an impatient artist.

#include "app/Identity.h"
#include "app/MainWindow.h"
#include "app/bake/BakeStudio.h"
#include "app/bake/VertexBaker.h"
#include "app/cli/Session.h"
#include "render/gl/OffscreenContext.h"
#include "render/gl/Turntable.h"
#include "tests/bench/Waiting.h"
#include "tests/support/Dialogs.h"
#include "widgets/controls/Theme.h"
#include "widgets/viewport/Viewport.h"

#include <QAction>
#include <QApplication>
#include <QDialog>
#include <QElapsedTimer>
#include <QTemporaryDir>

#include <cstdio>

namespace claylight {
namespace {

constexpr double limitMilliseconds = 100;

/// The longest gap between the ticks of a 2 ms timer, so time lost to other threads counts as well as work.
double longestStall(const std::function<void()>& work)
{
    double longest = 0;
    QElapsedTimer clock;
    const auto tick = [&] {
        longest = std::max(longest, double(clock.nsecsElapsed()) / 1e6);
        clock.start();
    };
    QTimer heartbeat;
    heartbeat.setTimerType(Qt::PreciseTimer);
    QObject::connect(&heartbeat, &QTimer::timeout, tick);
    heartbeat.start(2);
    clock.start();
    work();
    tick();
    return longest;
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
        measure("open", [&] { Q_EMIT m_workbench.openRequested({path}); });
        m_workbench.findChild<BakeStudio*>()->open(BakePage::Vertex);
        bake("AO bake", BakeMode::Occlusion);
        bake("GI bake", BakeMode::Illumination);
        measure("export", [&] {
            test::answerDialogs({&QDialog::accept, test::saveAs(m_folder.filePath("baked.ply"))},
                                [&] { trigger("&Export Mesh…"); });
        });
        QFile::remove(m_folder.filePath("baked.ply"));
        measure("close", [&] { m_workbench.document().replaceScene({}); });
    }

private:
    bool isIdle() { return m_workbench.jobs().running().empty(); }

    void settle()
    {
        runUntil([this] { return isIdle() && m_workbench.viewport().isSettled(); });
    }

    void trigger(const QString& text)
    {
        const QList<QAction*> actions = m_window.findChildren<QAction*>();
        (*std::ranges::find(actions, text, &QAction::text))->trigger();
    }

    void bake(const char* title, BakeMode mode)
    {
        BakeSettings settings;
        settings.mode = mode;
        auto* baker = m_workbench.findChild<VertexBaker*>();
        baker->setSettings(settings);
        settle();
        measure(title, [this] { trigger("Bake &Now"); });
    }

    /// Until the picture is finished. The camera orbits while a job runs, and for a second more.
    void measure(const char* title, const std::function<void()>& start)
    {
        Viewport& viewport = m_workbench.viewport();
        QTimer mouse;
        QObject::connect(&mouse, &QTimer::timeout,
                         [&] { viewport.setCamera(turntableCamera(viewport.camera(), 1, 360)); });
        QElapsedTimer clock;
        clock.start();
        double seconds = 0;
        const double stall = longestStall([&] {
            start();
            mouse.start(16);
            runUntil([this] { return isIdle(); });
            seconds = double(clock.elapsed()) / 1000;
            runUntil([after = QDeadlineTimer(1000)] { return after.hasExpired(); });
            mouse.stop();
            settle();
        });
        std::printf("  %-8s %6.1f s   longest stall %5.0f ms   target %.0f ms: %s\n", title, seconds, stall,
                    limitMilliseconds, stall <= limitMilliseconds ? "met" : "MISSED");
        std::fflush(stdout);
    }

    QTemporaryDir m_folder;
    MainWindow m_window;
    Workbench& m_workbench = m_window.workbench();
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
        artist.workOn(QString::fromLocal8Bit(argv[i]));
}
