#include "render/bake/Presets.h"

#include "render/light/RecoveredSky.h"

#include <algorithm>

namespace claylight {
namespace {

/// The albedo that the matcap suggests: its hue, no lighter than real clay.
glm::vec3 colorOfMatcap(const Look& look)
{
    glm::vec3 sum(1e-6f);
    for (const glm::vec2& p :
         {glm::vec2(0), glm::vec2(0.6f, 0), glm::vec2(-0.6f, 0), glm::vec2(0, 0.6f), glm::vec2(0, -0.6f)})
        sum += sampleLook(look, p).diffuse;
    return glm::max(sum * (0.6f / std::max({sum.r, sum.g, sum.b})), 0.02f);
}

Light sunFrom(const Scene& scene, const Orbit& orbit, const glm::vec3& side, float spread, const glm::vec3& color,
              const QString& name = {})
{
    const glm::vec3 world = Orbit{orbit.yaw, 0}.worldFromView() * glm::normalize(side);
    return {.direction = fileDirectionFromWorld(scene, world), .spread = spread, .color = color, .name = name};
}

Lighting presetLighting(BakePreset preset, const Scene& scene, const Orbit& orbit, Lighting lighting)
{
    if (preset == BakePreset::Daylight) {
        return {{.kind = SkyKind::Color, .color = {0.14f, 0.19f, 0.3f}, .source = {}},
                {sunFrom(scene, orbit, {-0.7f, 0.55f, 0.5f}, 4, {1.05f, 0.92f, 0.72f}, Text::tr("Sun"))}};
    }
    if (preset != BakePreset::Studio)
        return lighting;
    if (hasEmitters(scene))
        return {};
    return {{.kind = SkyKind::Color, .color = glm::vec3(0.06f), .source = {}},
            {sunFrom(scene, orbit, {-0.6f, 0.6f, 0.65f}, 15, {0.9f, 0.85f, 0.78f}, Text::tr("Key")),
             sunFrom(scene, orbit, {0.85f, 0.05f, 0.5f}, 30, {0.14f, 0.16f, 0.2f}, Text::tr("Fill")),
             sunFrom(scene, orbit, {0.6f, 0.45f, -0.75f}, 10, {0.7f, 0.75f, 0.85f}, Text::tr("Rim"))}};
}

}  // namespace

QString presetLabel(BakePreset preset)
{
    return QStringList{modeLabel(BakeMode::Occlusion), Text::tr("Daylight"), Text::tr("Studio"),
                       Text::tr("Matcap's Light")}[int(preset)];
}

QString describePreset(BakePreset preset)
{
    return QStringList{Text::tr("Darkens the crevices, and keeps the colours under it"),
                       Text::tr("A warm sun, a cool sky and bounced light"),
                       Text::tr("Soft key, fill and rim lights, or the scene's own lamps"),
                       Text::tr("The light of the matcap as you see it, with true shadows and bounces")}[int(preset)];
}

BakeSettings presetSettings(BakePreset preset, const BakeSettings& settings)
{
    BakeSettings chosen;
    chosen.effort.quality = settings.effort.quality;
    chosen.longestEdge = settings.longestEdge;
    chosen.selectedOnly = settings.selectedOnly;
    chosen.fit = Fit::Automatic;
    chosen.unpainted = Unpainted::UsableMaterialOrClay;
    chosen.mode = preset == BakePreset::Occlusion ? BakeMode::Occlusion : BakeMode::Illumination;
    chosen.ground = preset == BakePreset::Daylight;
    return chosen;
}

LayerShape presetShape(BakePreset preset)
{
    return preset == BakePreset::Occlusion ? LayerShape{.contrast = 1.6f, .blend = Blend::Multiply} : LayerShape();
}

PresetChoice choosePreset(BakePreset preset, const Scene& scene, const Look& look, const Orbit& orbit,
                          const PresetChoice& before, const Progress& progress)
{
    PresetChoice chosen{presetSettings(preset, before.settings), presetLighting(preset, scene, orbit, before.lighting)};
    if (preset != BakePreset::Matcap)
        return chosen;
    const RecoveredSky recovered = recoverSky(look, orbit, progress);
    chosen.lighting = {recovered.sky, {}};
    chosen.warning = recovered.warning();
    // The viewport multiplies the matcap by the paint. With no paint, the colour moves from the sky into the surface,
    // where it tints the bounces and keeps them from filling the shadows.
    const AlbedoSources sources = albedoSourcesOf(scene, chosen.settings.unpainted);
    if (!sources.paint && !(sources.materials && look.materials)) {
        chosen.settings.albedo = colorOfMatcap(look);
        for (glm::vec3& lobe : chosen.lighting.sky.lobes)
            lobe /= *chosen.settings.albedo;
    }
    return chosen;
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

Light lampInTheMiddle(const Scene& scene)
{
    const Stage stage = stageOf(scene);
    return {.kind = LightKind::Sphere,
            .position = fileFromWorld(scene, stage.center),
            .radius = 0.07f * stage.radius,
            .color = glm::vec3(40)};
}

Stage stageOf(const Scene& scene)
{
    const Bounds bounds = worldBounds(scene);
    return bounds.diagonal() > 0 ? Stage{bounds.center(), bounds.diagonal() / 2} : Stage{};
}

}  // namespace claylight
