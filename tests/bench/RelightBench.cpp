// Bakes daylight into each mesh named in the real main window, and times how it follows a sun, a sky and the mixer.

#include "app/Identity.h"
#include "app/MainWindow.h"
#include "app/bake/LayerBaker.h"
#include "app/cli/Session.h"
#include "render/gl/OffscreenContext.h"
#include "tests/bench/Waiting.h"
#include "widgets/bake/BakeDialog.h"
#include "widgets/bake/VertexPage.h"
#include "widgets/viewport/Viewport.h"

#include <QElapsedTimer>

#include <cstdio>

namespace claylight {
namespace {

class Gaffer {
public:
    Gaffer() { m_window.show(); }

    void workOn(const QString& path)
    {
        Q_EMIT m_workbench.openRequested({path});
        m_window.findChild<BakeDialog*>()->open(BakePage::Vertex);
        settle();
        std::printf("%s\n", qPrintable(path));
        bake();
        drag("the sun", [](Lighting& lighting) {
            glm::vec3& direction = lighting.lights.at(0).direction;
            direction = Orbit{0.5f, 0}.worldFromView() * direction;
        });
        drag("the sky", [](Lighting& lighting) {
            lighting.sky = {SkyKind::Builtin, glm::vec3(1), "sunset", std::fmod(lighting.sky.rotation + 0.5f, 180.0f)};
        });
        slide();
        std::fflush(stdout);
        m_workbench.document().openScene({});
    }

private:
    bool isIdle()
    {
        QCoreApplication::processEvents();
        return m_workbench.jobs().running().empty();
    }

    void settle()
    {
        runUntil([this] { return isIdle() && m_workbench.viewport().isSettled(); });
    }

    double secondsUntilShown(const std::function<void()>& start)
    {
        QElapsedTimer clock;
        clock.start();
        start();
        runUntil([this] { return isIdle() && m_workbench.viewport().isUpToDate(); });
        const double seconds = double(clock.elapsed()) / 1000;
        settle();
        return seconds;
    }

    void bake()
    {
        QElapsedTimer clock;
        clock.start();
        double rough = 0;
        const double whole = secondsUntilShown([&] {
            Q_EMIT m_window.findChild<VertexPage*>()->presetChosen(BakePreset::Daylight);
            runUntil([this] { return m_workbench.document().shownScene().items.front().mixed != nullptr; });
            runUntil([this] { return m_workbench.viewport().isUpToDate(); });
            rough = double(clock.elapsed()) / 1000;
        });
        std::printf("  a Daylight bake %.2f s, with rough light after %.2f s\n", whole, rough);
    }

    void slide()
    {
        Document& document = m_workbench.document();
        std::vector<qint64> times;
        QElapsedTimer clock;
        for (int step = 1; step <= 12; ++step) {
            const Scene before = document.shownScene();
            clock.start();
            document.edit(
                "Mix",
                [&](Project& project) { project.layer(project.active)->shape.strength = 1 - 0.05f * float(step); },
                Gesture::Drag);
            runUntil([&] { return document.shownScene() != before; });
            QCoreApplication::processEvents();
            runUntil([this] { return m_workbench.viewport().isUpToDate(); });
            times.push_back(clock.elapsed());
        }
        document.endGesture();
        std::ranges::sort(times);
        std::printf("  a layer's slider answers in %lld ms\n", times[times.size() / 2]);
    }

    void drag(const char* what, const std::function<void(Lighting&)>& move)
    {
        constexpr int seconds = 4;
        const auto edit = [&] {
            LayerPlan plan = m_baker.planOf(m_workbench.document().project().active).value();
            move(plan.lighting);
            m_baker.change(plan);
        };
        edit();
        m_baker.finishChange();
        settle();
        QTimer mouse;
        QObject::connect(&mouse, &QTimer::timeout, [&] { edit(); });
        // An update counts once a picture has come that is not waiting for colours.
        int updates = 0;
        bool fresh = false;
        bool waiting = false;
        QObject::connect(&m_baker, &LayerBaker::followed, &mouse, [&] { fresh = true; });
        QObject::connect(&m_workbench.viewport(), &Viewport::waitingChanged, &mouse, [&](bool now) {
            // The picture that ends a wait is announced before the end of the wait is.
            waiting = now;
            updates += !waiting && std::exchange(fresh, false);
        });
        QObject::connect(&m_workbench.viewport(), &Viewport::pictureChanged, &mouse,
                         [&] { updates += !waiting && std::exchange(fresh, false); });
        mouse.start(16);
        runUntil([end = QDeadlineTimer(std::chrono::seconds(seconds))] { return end.hasExpired(); });
        mouse.stop();
        const double rate = double(updates) / seconds;
        std::printf("  dragging %s: %.1f updates a second; in full %.2f s after letting go\n", what, rate,
                    secondsUntilShown([this] { m_baker.finishChange(); }));
    }

    MainWindow m_window;
    Workbench& m_workbench = m_window.workbench();
    LayerBaker& m_baker = *m_workbench.findChild<LayerBaker*>();
};

}  // namespace
}  // namespace claylight

int main(int argc, char** argv)
{
    claylight::setApplicationIdentity();
    QSurfaceFormat::setDefaultFormat(claylight::glFormat());
    const auto session = claylight::startSession(claylight::SessionKind::Window);
    claylight::Gaffer gaffer;
    for (int i = 1; i < argc; ++i)
        gaffer.workOn(QString::fromLocal8Bit(argv[i]));
}
