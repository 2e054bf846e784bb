#include "render/bake/Presets.h"

#include "render/bake/Surfaces.h"

#include <algorithm>

namespace claylight {
namespace {

/// White clay would bounce all of its light, and hide the form.
bool hasOwnColors(const Scene& scene)
{
    return std::ranges::any_of(scene.items, [](const SceneItem& item) {
        const Mesh& mesh = item.model->mesh;
        return mesh.hasColors()
               || std::ranges::any_of(mesh.materials, [](const Material& own) { return own.color != glm::vec3(1); });
    });
}

Light sunFrom(const Scene& scene, const Orbit& orbit, const glm::vec3& side, float spread, const glm::vec3& color)
{
    const glm::vec3 world = Orbit{orbit.yaw, 0}.worldFromView() * glm::normalize(side);
    return {.direction = fileDirectionFromWorld(scene, world), .spread = spread, .color = color};
}

}  // namespace

BakeSettings presetSettings(BakePreset preset, const Scene& scene, const BakeSettings& settings)
{
    BakeSettings chosen;
    chosen.effort.quality = settings.effort.quality;
    chosen.longestEdge = settings.longestEdge;
    chosen.selectedOnly = settings.selectedOnly;
    if (preset == BakePreset::Occlusion) {
        chosen.blend = Blend::Multiply;
        return chosen;
    }
    chosen.mode = BakeMode::Illumination;
    chosen.ground = preset == BakePreset::Daylight;
    if (!hasOwnColors(scene))
        chosen.albedo = glm::vec3(0.62f, 0.56f, 0.5f);
    return chosen;
}

Lighting presetLighting(BakePreset preset, const Scene& scene, const Orbit& orbit, Lighting lighting)
{
    if (preset == BakePreset::Daylight) {
        return {{.kind = SkyKind::Color, .color = {0.14f, 0.19f, 0.3f}, .source = {}},
                {sunFrom(scene, orbit, {-0.7f, 0.55f, 0.5f}, 4, {1.05f, 0.92f, 0.72f})}};
    }
    if (preset == BakePreset::Occlusion)
        return lighting;
    if (hasEmitters(scene))
        return {};
    return {{.kind = SkyKind::Color, .color = glm::vec3(0.06f), .source = {}},
            {sunFrom(scene, orbit, {-0.6f, 0.6f, 0.65f}, 15, {0.9f, 0.85f, 0.78f}),
             sunFrom(scene, orbit, {0.85f, 0.05f, 0.5f}, 30, {0.14f, 0.16f, 0.2f}),
             sunFrom(scene, orbit, {0.6f, 0.45f, -0.75f}, 10, {0.7f, 0.75f, 0.85f})}};
}

Light newLight(LightKind kind, const Scene& scene, const Orbit& orbit, size_t earlier)
{
    Light light = sunFrom(scene, {orbit.yaw + 100 * float(earlier), 0}, {-0.65f, 0.55f, 0.5f}, 5, glm::vec3(1));
    if (kind == LightKind::Sun)
        return light;
    const Stage stage = stageOf(scene);
    const glm::vec3 center = stage.center + worldDirectionFromFile(scene, light.direction) * (0.9f * stage.radius);
    return {
        .kind = kind, .position = fileFromWorld(scene, center), .radius = 0.07f * stage.radius, .color = glm::vec3(60)};
}

Stage stageOf(const Scene& scene)
{
    const Bounds bounds = worldBounds(scene);
    return bounds.diagonal() > 0 ? Stage{bounds.center(), bounds.diagonal() / 2} : Stage{};
}

}  // namespace claylight
