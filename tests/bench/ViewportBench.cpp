// Times the real viewport at 1280 x 720 on each mesh named, beside drawing every triangle of it.

#include "app/cli/Session.h"
#include "render/gl/picture/Picture.h"
#include "render/matcap/BuiltinMatcaps.h"
#include "tests/bench/Frames.h"
#include "tests/support/Meshes.h"
#include "widgets/viewport/Viewport.h"

#include <QOpenGLContext>
#include <QOpenGLFunctions>

#include <algorithm>
#include <cstdio>

namespace claylight {
namespace {

/// Beyond this many triangles, what needs the picture at rest again and again is left out.
constexpr size_t mostToDrawOften = 50'000'000;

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

/// The share of the pixels that differ by more than 8 of 255 in some channel.
double shareThatDiffers(const QImage& a, const QImage& b)
{
    int count = 0;
    for (int y = 0; y < a.height(); ++y) {
        for (int x = 0; x < a.width(); ++x) {
            const QRgb p = a.pixel(x, y);
            const QRgb q = b.pixel(x, y);
            count +=
                std::max({std::abs(qRed(p) - qRed(q)), std::abs(qGreen(p) - qGreen(q)), std::abs(qBlue(p) - qBlue(q))})
                > 8;
        }
    }
    return double(count) / (a.width() * a.height());
}

/// How a frame in motion differs from the picture at rest, after some steps of the wheel: the mean from three sides.
void measureMelting(Viewport& viewport, int steps, const char* effects)
{
    constexpr int sides = 3;
    const Camera far = viewport.camera();
    const float zoom = std::pow(0.85f, float(steps));
    double share = 0;
    double frame = 0;
    size_t drawn = 0;
    for (int side = 0; side < sides; ++side) {
        Camera camera = turntableCamera(framed(Camera(), viewport.shot().scene, viewport.shot().aspect()), side, sides);
        viewport.setCamera(camera);
        runUntil([&] { return viewport.isUpToDate(); });
        if (const std::optional<SurfaceHit> hit = viewport.pick(viewport.rect().center()))
            camera.target = glm::mix(hit->point, camera.target, zoom);
        camera.distance *= zoom;
        frame += medianOf(16, [&](int i) {
            viewport.setCamera(turntableCamera(camera, i - 15, 900));
            showFrame(viewport);
        });
        const QImage moving = viewport.grabPicture();
        drawn += viewport.primitivesInMotion();
        runUntil([&] { return viewport.isSettled(); });
        share += shareThatDiffers(moving, viewport.grabPicture());
    }
    viewport.setCamera(far);
    std::printf("  %2d steps in, effects %-3s %7.1f ms  (%zu triangles drawn; %.1f %% of pixels differ from rest)\n",
                steps, effects, frame / sides, drawn / sides, 100 * share / sides);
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
        viewport.setScene(test::loadScene(path));
        viewport.setCamera(framed(Camera(), viewport.shot().scene, viewport.shot().aspect()));
        runUntil([&] { return viewport.primitivesInMotion() > 0; });
    });
    const double untilSettled = untilShown + millisecondsOf([&] { runUntil([&] { return viewport.isSettled(); }); });
    const double orbit = orbitFrame(viewport);
    const size_t drawn = viewport.primitivesInMotion();
    if (viewport.shot().scene.items[0].model->mesh.triangleCount() > mostToDrawOften) {
        std::printf("%s: first picture %.0f ms, all levels built %.0f ms, orbiting %.1f ms, close up %.1f ms\n",
                    qPrintable(path), untilShown, untilSettled, orbit, closeOrbitFrame(viewport));
        return;
    }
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
    measureMelting(viewport, 12, "on");
    look.cavity = look.ssao = 0;
    viewport.setLook(look);
    for (const int steps : {0, 6, 12})
        measureMelting(viewport, steps, "off");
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
