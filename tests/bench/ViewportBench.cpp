// Times the real viewport at 1280 x 720 on each mesh named, beside drawing every triangle of it.

#include "app/cli/Session.h"
#include "render/gl/Picture.h"
#include "render/io/LoadModel.h"
#include "render/matcap/BuiltinMatcaps.h"
#include "tests/bench/Waiting.h"
#include "widgets/viewport/Viewport.h"

#include <QElapsedTimer>
#include <QOpenGLContext>
#include <QOpenGLFunctions>

#include <algorithm>
#include <cstdio>

namespace claylight {
namespace {

double millisecondsOf(const std::function<void()>& work)
{
    QElapsedTimer timer;
    timer.start();
    work();
    return double(timer.nsecsElapsed()) / 1e6;
}

/// The median of the second half, by when the viewport has adapted.
double medianOf(int count, const std::function<void(int)>& frame)
{
    std::vector<double> times;
    for (int i = 0; i < count; ++i)
        times.push_back(millisecondsOf([&] { frame(i); }));
    std::sort(times.begin() + count / 2, times.end());
    return times[size_t(count * 3 / 4)];
}

/// From the change until the frame is on the screen.
void showFrame(Viewport& viewport)
{
    bool swapped = false;
    const QObject listener;
    QObject::connect(&viewport, &QOpenGLWidget::frameSwapped, &listener, [&] { swapped = viewport.isUpToDate(); });
    runUntil([&] { return swapped; });
}

double orbitFrame(Viewport& viewport, int framesPerTurn = 90)
{
    return medianOf(60, [&](int) {
        viewport.setCamera(turntableCamera(viewport.camera(), 1, framesPerTurn));
        showFrame(viewport);
    });
}

/// Eight times nearer to the surface in the middle of the picture. The camera is put back afterwards.
double closeOrbitFrame(Viewport& viewport)
{
    const Camera far = viewport.camera();
    Camera near = far;
    if (const std::optional<SurfaceHit> hit = viewport.pick(viewport.rect().center()))
        near.target = hit->point;
    near.distance /= 8;
    viewport.setCamera(near);
    // Slowly, so that the eye stays outside the sculpt.
    const double frame = orbitFrame(viewport, 900);
    viewport.setCamera(far);
    return frame;
}

double lookFrame(Viewport& viewport, Look look)
{
    const std::array<MatcapPtr, 2> matcaps{look.matcap, builtinMatcap("jade")};
    runUntil([&] { return viewport.isSettled(); });
    return medianOf(20, [&](int i) {
        look.matcap = matcaps[size_t(i % 2)];
        look.diffuse.tint.r = 1 - float(i + 1) / 40;
        viewport.setLook(look);
        showFrame(viewport);
    });
}

double everyTriangleFrame(Shot shot)
{
    PictureRenderer renderer;
    renderer.setCulling(Culling::Off);
    return medianOf(6, [&](int) {
        shot.camera = turntableCamera(shot.camera, 1, 90);
        renderer.render(shot, 1);
    });
}

void measure(Viewport& viewport, const QString& path)
{
    Look look;
    look.matcap = builtinMatcap(defaultMatcapName);
    viewport.setScene({});
    viewport.setLook(look);
    runUntil([&] { return viewport.isSettled(); });

    const double untilShown = millisecondsOf([&] {
        viewport.setScene(loadScene({path}));
        viewport.setCamera(framed(Camera(), viewport.shot().scene, viewport.shot().aspect()));
        runUntil([&] { return viewport.primitivesInMotion() > 0; });
    });
    const double untilSettled = untilShown + millisecondsOf([&] { runUntil([&] { return viewport.isSettled(); }); });
    const double orbit = orbitFrame(viewport);
    const size_t drawn = viewport.primitivesInMotion();
    const double refine = millisecondsOf([&] { runUntil([&] { return viewport.isSettled(); }); });
    const double everything = everyTriangleFrame(viewport.shot());
    const double recolor = lookFrame(viewport, look);
    const double close = closeOrbitFrame(viewport);
    look.cavity = defaultLook().cavity;
    look.ssao = defaultLook().ssao;
    viewport.setLook(look);
    const double withEffects = orbitFrame(viewport);

    std::printf("%s: %zu triangles\n", qPrintable(path), viewport.shot().scene.items[0].model->mesh.triangleCount());
    std::printf("  orbiting, effects off    %7.1f ms  (%zu triangles drawn)\n", orbit, drawn);
    std::printf("  drawing every triangle   %7.1f ms  (%.1fx)\n", everything, everything / orbit);
    std::printf("  orbiting, effects on     %7.1f ms\n", withEffects);
    std::printf("  orbiting, close up       %7.1f ms\n", close);
    std::printf("  new matcap and tint      %7.1f ms\n", recolor);
    std::printf("  at rest to full detail   %7.1f ms\n", refine);
    std::printf("  file to first picture    %7.1f ms\n", untilShown);
    std::printf("  file to all levels built %7.1f ms\n", untilSettled);
    std::fflush(stdout);
}

}  // namespace
}  // namespace claylight

int main(int argc, char** argv)
{
    const auto session = claylight::startSession(claylight::SessionKind::Window);
    claylight::Viewport viewport;
    viewport.setFixedSize(1280, 720);
    viewport.show();
    claylight::runUntil([&] { return viewport.isSettled(); });
    viewport.makeCurrent();
    std::printf("Renderer: %s\n",
                reinterpret_cast<const char*>(viewport.context()->functions()->glGetString(GL_RENDERER)));
    for (int i = 1; i < argc; ++i)
        claylight::measure(viewport, QString::fromLocal8Bit(argv[i]));
}
