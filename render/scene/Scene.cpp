#include "render/scene/Scene.h"

#include <algorithm>

namespace claylight {
namespace {

glm::dvec3 upright(UpAxis up, const glm::dvec3& v)
{
    const Placement turn{up};
    return v.x * glm::dvec3(turn.direction({1, 0, 0})) + v.y * glm::dvec3(turn.direction({0, 1, 0}))
           + v.z * glm::dvec3(turn.direction({0, 0, 1}));
}

const Mesh& firstMesh(const Scene& scene)
{
    static const Mesh none;
    return scene.empty() ? none : scene.items.front().model->mesh;
}

}  // namespace

void Scene::add(ModelPtr model)
{
    std::vector<PartState> parts(model->mesh.parts.size());
    items.push_back({std::move(model), std::move(parts), nullptr});
}

Bounds Placement::bounds(const Bounds& box) const
{
    Bounds placed;
    if (!box.empty()) {
        placed.add(point(box.min));
        placed.add(point(box.max));
    }
    return placed;
}

Placement worldFromModel(const Scene& scene, const Mesh& mesh)
{
    const Mesh& first = firstMesh(scene);
    return {mesh.up, glm::vec3(upright(mesh.up, mesh.origin) - upright(first.up, first.origin))};
}

glm::vec3 worldFromFile(const Scene& scene, const glm::dvec3& point)
{
    return worldDirectionFromFile(scene, glm::vec3(point - firstMesh(scene).origin));
}

glm::dvec3 fileFromWorld(const Scene& scene, const glm::vec3& point)
{
    return glm::dvec3(fileDirectionFromWorld(scene, point)) + firstMesh(scene).origin;
}

glm::vec3 worldDirectionFromFile(const Scene& scene, const glm::vec3& direction)
{
    return Placement{firstMesh(scene).up}.direction(direction);
}

glm::vec3 fileDirectionFromWorld(const Scene& scene, const glm::vec3& direction)
{
    return Placement{firstMesh(scene).up}.inverseDirection(direction);
}

Bounds worldBounds(const Scene& scene)
{
    Bounds bounds;
    for (const SceneItem& item : scene.items)
        bounds.add(worldFromModel(scene, item.model->mesh).bounds(item.model->bounds));
    return bounds;
}

size_t triangleCountOf(const Scene& scene)
{
    size_t count = 0;
    for (const SceneItem& item : scene.items)
        count += item.model->mesh.triangleCount();
    return count;
}

bool sameMeshes(const Scene& a, const Scene& b)
{
    return std::ranges::equal(a.items, b.items, {}, &SceneItem::model, &SceneItem::model);
}

bool hasSelection(const Scene& scene)
{
    return std::ranges::any_of(scene.items, [](const SceneItem& item) {
        return std::ranges::any_of(item.parts, [](const PartState& part) { return part.selected && !part.removed; });
    });
}

bool hasPartLooks(const Scene& scene)
{
    return std::ranges::any_of(scene.items, [](const SceneItem& item) {
        return std::ranges::any_of(item.parts, [](const PartState& part) { return part.look.matcap && part.shown(); });
    });
}

}  // namespace claylight
