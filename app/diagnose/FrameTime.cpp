#include "app/diagnose/FrameTime.h"

#include "app/diagnose/KnownScenes.h"
#include "render/geometry/shapes/Samples.h"
#include "render/gl/OffscreenContext.h"
#include "render/gl/view/LiveView.h"

#include <algorithm>

namespace claylight {

FrameTime timeFrame()
{
    const OffscreenContext context;
    GlResources resources;
    Shot shot{{}, {}, defaultLook(), {}, {1280, 720}};
    shot.look.matcap = gradedMatcap();
    shot.scene.add(makeSample("sample:blob:5e5"));
    shot.camera = framed({}, shot.scene, shot.aspect());
    const GpuMeshes meshes = uploadedMeshes(shot);
    LiveView live(resources);
    // At so low a frame rate, each frame after the first is drawn in full at once, with no quick picture before it.
    live.setFrameRate(0.001);
    const auto draw = [&] {
        QElapsedTimer timer;
        timer.start();
        shot.camera.orbit.yaw += 3;
        live.show(shot, meshes);
        live.refine(meshes, QDeadlineTimer::Forever);
        gl().glFinish();
        checkGl();
        return double(timer.nsecsElapsed()) / 1e6;
    };
    // The first frame compiles the shaders, and is not timed.
    draw();
    std::vector<double> times;
    for (const QDeadlineTimer enough(700); times.empty() || !enough.hasExpired();)
        times.push_back(draw());
    std::ranges::sort(times);
    return {triangleCountOf(shot.scene), shot.size, times[times.size() / 2]};
}

}  // namespace claylight
