#include "render/scene/Shot.h"

#include "render/base/Parallel.h"

#include <algorithm>

namespace claylight {
namespace {

/// The bounds of `map(worldPoint)` over the vertices of one part, or of the whole mesh for null.
template <typename Map>
Bounds mappedBounds(const Mesh& mesh, const Placement& placement, const Part* part, const Map& map)
{
    constexpr size_t blockSize = 65536;
    const size_t first = part ? mesh.firstCorner(part->firstFace) : 0;
    const size_t count = part ? mesh.firstCorner(part->firstFace + part->faceCount) - first : mesh.positions.size();
    std::vector<Bounds> blocks(blockCount(count, blockSize));
    parallelBlocks(count, blockSize, [&](size_t begin, size_t end) {
        Bounds block;
        for (size_t i = first + begin; i < first + end; ++i)
            block.add(map(placement.point(mesh.positions[part ? mesh.corners[i] : i])));
        blocks[begin / blockSize] = block;
    });
    Bounds bounds;
    for (const Bounds& block : blocks)
        bounds.add(block);
    return bounds;
}

template <typename Map>
Bounds mappedBounds(const Scene& scene, Framing framing, const Map& map)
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
            bounds.add(mappedBounds(mesh, placement, nullptr, map));
            continue;
        }
        for (size_t part = 0; part < item.parts.size(); ++part) {
            if (counts(item.parts[part]))
                bounds.add(mappedBounds(mesh, placement, &mesh.parts[part], map));
        }
    }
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

Show usefulShow(Show show, const Scene& scene)
{
    const bool needsColors = show == Show::Colors || show == Show::Lit;
    return needsColors && std::ranges::none_of(scene.items, &SceneItem::hasColors) ? Show::Both : show;
}

Bounds shownBounds(const Scene& scene, Framing framing)
{
    return mappedBounds(scene, framing, [](const glm::vec3& point) { return point; });
}

Camera framed(const Camera& camera, const Scene& scene, float aspect, Framing framing)
{
    // A head fills little of its box, so the vertices themselves say how near the camera may come.
    const float slope = 1.1f / camera.slope();
    const Bounds box = shownBounds(scene, framing);
    Camera fitted = framed(camera, box, aspect);
    if (box.diagonal() == 0)
        return fitted;
    const glm::mat3 axes = camera.orbit.worldFromView();
    const float depthCounts = camera.orthographic ? 0 : 1;
    const Bounds needs = mappedBounds(scene, framing, [&](const glm::vec3& point) {
        const glm::vec3 seen = (point - fitted.target) * axes;
        return glm::vec3(std::abs(seen.x) * (slope / aspect), std::abs(seen.y) * slope, 0) + seen.z * depthCounts;
    });
    fitted.distance = std::max({needs.max.x, needs.max.y, 0.6f * box.diagonal()});
    return fitted;
}

Camera withRoomForShadow(Camera camera, const Look& look)
{
    if (look.shadow > 0)
        camera.distance *= 1.2f;
    return camera;
}

Camera turntableCamera(Camera camera, int index, int count)
{
    camera.orbit.yaw -= 360 * float(index) / float(count);
    return camera;
}

Camera framedForTurn(Camera camera, const Scene& scene, float aspect)
{
    // The scene sweeps out a cylinder, which looks the same from every side.
    const Bounds box = shownBounds(scene);
    camera = framed(camera, box, aspect);
    if (box.diagonal() == 0)
        return camera;
    const float radius = mappedBounds(scene, Framing::Everything, [&](const glm::vec3& point) {
                             return glm::vec3(std::hypot(point.x - camera.target.x, point.z - camera.target.z));
                         }).max.x;
    const glm::vec3 half(radius, box.size().y / 2, radius);
    Camera front = camera;
    front.orbit.yaw = 0;
    camera.distance = framed(front, Bounds{-half, half}, aspect).distance;
    return camera;
}

}  // namespace claylight
