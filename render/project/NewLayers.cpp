#include "render/project/NewLayers.h"

#include "render/project/Layers.h"

#include <algorithm>

namespace claylight {
namespace {

/// The layers that a new one would lie over.
std::vector<const ColorLayer*> shownUnder(const Project& project, const LayerPlan& plan)
{
    const ColorLayer* place = project.layers.data() + placeFor(project, plan.settings, {});
    std::vector<const ColorLayer*> under = shownLayers(project);
    std::erase_if(under,
                  [&](const ColorLayer* layer) { return layer >= place || layer->shape.channel != ColorChannel::Rgb; });
    return under;
}

/// Light adds to light. It holds the paint and the fills in itself, and shades all else.
Blend blendOfLight(const std::vector<const ColorLayer*>& under, const ModeFacts& facts)
{
    const auto any = [&](const auto& test) {
        return std::ranges::any_of(under, [&](const ColorLayer* layer) { return test(layer->bake->settings.facts()); });
    };
    if (any(std::mem_fn(&ModeFacts::looksLit)))
        return Blend::Screen;
    return any([&](const ModeFacts& other) { return !other.isUnderpaint || !facts.usesLighting; }) ? Blend::Multiply
                                                                                                   : Blend::Replace;
}

LayerShape firstShape(const Project& project, const LayerPlan& plan)
{
    switch (plan.settings.mode) {
    case BakeMode::Occlusion:
        return presetShape(BakePreset::Occlusion);
    case BakeMode::Curvature:
        return {.strength = 0.6f, .blend = Blend::Relief};
    case BakeMode::Thickness:
        return {.contrast = 0.5f, .blend = Blend::Multiply};
    case BakeMode::Height:
        return {.dark = glm::vec3(0.3f), .blend = Blend::Multiply};
    case BakeMode::Fill: {
        const glm::vec3& tint = project.look.diffuse.tint;
        const bool isPainted =
            project.paintVisible && std::ranges::any_of(sceneOfFiles(project.files).items, &SceneItem::hasColors);
        const bool isBare = !isPainted && shownUnder(project, plan).empty();
        if (!isBare && !plan.settings.selectedOnly)
            return {.light = tint, .blend = Blend::Multiply};
        return {.light = tint == glm::vec3(1) ? clayColor : tint};
    }
    case BakeMode::Illumination:
    case BakeMode::Matcap:
        break;
    }
    return {.blend = blendOfLight(shownUnder(project, plan), plan.settings.facts())};
}

}  // namespace

LayerPlan newLayer(const Project& project, BakeMode mode, const Camera& camera)
{
    const ColorLayer* active = project.activeLayer();
    const Scene scene = sceneWith(project);
    LayerPlan plan{.id = newLayerId(), .look = project.look, .camera = camera};
    plan.settings = presetSettings(BakePreset::Occlusion, active ? active->bake->settings : project.bake);
    plan.settings.mode = mode;
    plan.settings.selectedOnly = mode == BakeMode::Fill && hasSelection(scene);
    plan.lighting = project.lighting;
    if (plan.lighting == Lighting() && !hasEmitters(scene))
        plan.lighting = {{.kind = SkyKind::Color, .color = glm::vec3(0.25f), .source = {}},
                         {newLight(LightKind::Sun, scene, camera.orbit, 0)}};
    plan.shape = firstShape(project.activeLayer() ? project : asExported(project), plan);
    return plan;
}

PresetLayer withPreset(LayerPlan plan, BakePreset preset, const Scene& scene, const Look& look, const Orbit& orbit,
                       const Progress& progress)
{
    PresetChoice chosen = choosePreset(preset, scene, look, orbit, {plan.settings, plan.lighting}, progress);
    plan.settings = chosen.settings;
    plan.lighting = std::move(chosen.lighting);
    plan.levels.clear();
    return {std::move(plan), chosen.warning};
}

}  // namespace claylight
