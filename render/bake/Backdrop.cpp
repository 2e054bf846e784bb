#include "render/bake/Backdrop.h"

#include "render/geometry/MakeModel.h"
#include "render/geometry/Subdivide.h"
#include "render/geometry/shapes/Shapes.h"
#include "render/scene/Surfaces.h"

namespace claylight {
namespace {

float lowestShownPoint(const Scene& scene)
{
    float lowest = infinity;
    for (const SceneItem& item : scene.items) {
        const Mesh& mesh = item.model->mesh;
        const Placement placement = worldFromModel(scene, mesh);
        for (const Surface& surface : shownSurfaces(item)) {
            const size_t end = mesh.firstCorner(surface.endFace);
            for (size_t corner = mesh.firstCorner(surface.firstFace); corner < end; ++corner)
                lowest = std::min(lowest, placement.point(mesh.positions[mesh.corners[corner]]).y);
        }
    }
    return lowest;
}

/// A grid that is fine under the scene, where its shadow falls, and reaches almost to the horizon.
ModelPtr makeGround(const Scene& scene)
{
    const Bounds bounds = worldBounds(scene);
    const Mesh& first = scene.items.front().model->mesh;
    // The gap keeps rays from the scene's underside from starting beneath the ground.
    const glm::vec3 center(bounds.center().x, lowestShownPoint(scene) - 1e-4f * bounds.diagonal(), bounds.center().z);
    Mesh ground = makeGrid({-1, 0, -1}, {0, 0, 2}, {2, 0, 0}, 64);
    for (glm::vec3& position : ground.positions) {
        const auto spread = [&](float x) { return 0.1f * bounds.diagonal() * std::sinh(7.5f * x); };
        position = fileDirectionFromWorld(scene, center + glm::vec3(spread(position.x), 0, spread(position.z)));
    }
    ground.origin = first.origin;
    ground.up = first.up;
    ground.materials = {{.name = {}, .color = glm::vec3(0.5f)}};
    ground.runs = {{.material = 0}};
    return std::make_shared<const Model>(makeModel(std::move(ground)));
}

}  // namespace

Scene withBackdrop(Scene scene, const Scene& occluders, const BakeSettings& settings, const Progress& progress)
{
    const float size = worldBounds(scene).diagonal();
    const ModelPtr ground = settings.ground ? makeGround(scene) : nullptr;
    for (SceneItem item : occluders.items) {
        if (settings.facts().usesLighting && suggestedLongestEdge({{item}}) > 0)
            item.model = subdivided(item.model, std::max(size / 24, item.model->bounds.diagonal() / 96), progress);
        scene.items.push_back({item.model, item.parts, nullptr});
    }
    if (ground)
        scene.add(ground);
    return scene;
}

}  // namespace claylight
