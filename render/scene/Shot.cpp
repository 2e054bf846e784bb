#include "render/scene/Shot.h"

#include "render/scene/Parallel.h"

#include <algorithm>

namespace claylight {
namespace {

Bounds partBounds(const Mesh& mesh, const Part& part)
{
    constexpr size_t blockSize = 65536;
    const size_t first = mesh.firstCorner(part.firstFace);
    const size_t count = mesh.firstCorner(part.firstFace + part.faceCount) - first;
    std::vector<Bounds> blocks(blockCount(count, blockSize));
    parallelBlocks(count, blockSize, [&](size_t begin, size_t end) {
        Bounds block;
        for (size_t corner = first + begin; corner < first + end; ++corner)
            block.add(mesh.positions[mesh.corners[corner]]);
        blocks[begin / blockSize] = block;
    });
    Bounds bounds;
    for (const Bounds& block : blocks)
        bounds.add(block);
    return bounds;
}

}  // namespace

Look defaultLook()
{
    Look look;
    look.cavity = 0.3f;
    look.ssao = 0.5f;
    return look;
}

Bounds shownBounds(const Scene& scene, Framing framing)
{
    const bool selectedOnly = framing == Framing::Selection && hasSelection(scene);
    const auto counts = [&](const PartState& part) {
        return selectedOnly ? part.selected && !part.removed : part.shown();
    };
    Bounds bounds;
    for (const SceneItem& item : scene.items) {
        const Mesh& mesh = item.model->mesh;
        const Placement placement = worldFromModel(scene, mesh);
        if (std::ranges::all_of(item.parts, counts)) {
            bounds.add(placement.bounds(item.model->bounds));
            continue;
        }
        for (size_t part = 0; part < item.parts.size(); ++part) {
            if (counts(item.parts[part]))
                bounds.add(placement.bounds(partBounds(mesh, mesh.parts[part])));
        }
    }
    return bounds;
}

Camera framed(const Camera& camera, const Scene& scene, float aspect, Framing framing)
{
    return framed(camera, shownBounds(scene, framing), aspect);
}

Camera turntableCamera(Camera camera, int index, int count)
{
    camera.orbit.yaw -= 360 * float(index) / float(count);
    return camera;
}

Camera framedForTurn(Camera camera, const Scene& scene, float aspect)
{
    constexpr int steps = 72;
    const Bounds bounds = shownBounds(scene);
    camera = framed(camera, bounds, aspect);
    for (int step = 0; step < steps; ++step)
        camera.distance =
            std::max(camera.distance, framed(turntableCamera(camera, step, steps), bounds, aspect).distance);
    return camera;
}

}  // namespace claylight
