#include "render/project/Plans.h"

#include "render/light/LightSources.h"

#include <algorithm>
#include <cmath>

namespace claylight {
namespace {

/// What turns the colour `baked` into `wanted`. Unset if a channel that is wanted was too dark to be scaled.
std::optional<glm::vec3> gainBetween(const glm::vec3& baked, const glm::vec3& wanted)
{
    glm::vec3 gain(1);
    for (int channel = 0; channel < 3; ++channel) {
        if (wanted[channel] > 1e4f * baked[channel])
            return std::nullopt;
        if (baked[channel] > 0)
            gain[channel] = wanted[channel] / baked[channel];
    }
    return gain;
}

LightLevels levelsOf(const ColorLayer& layer)
{
    LightLevels levels;
    for (size_t group = 0; group < std::min(layer.mix.groups.size(), layer.bake->groups.size()); ++group) {
        if (layer.mix.groups[group] != GroupMix())
            levels[layer.bake->groups[group].label] = layer.mix.groups[group];
    }
    return levels;
}

}  // namespace

LayerPlan planOf(const ColorLayer& layer)
{
    LayerPlan plan{
        layer.id, layer.bake->settings, layer.recipe.lighting, levelsOf(layer), layer.recipe.look, layer.recipe.camera,
        {},       layer.name,           layer.shape,           layer.visible};
    if (layer.mix.bounces && layer.bake->bounceSteps() > 1)
        plan.settings.effort.bounces = int(std::min(*layer.mix.bounces, layer.bake->bounceSteps() - 1));
    if (!plan.settings.facts().usesLighting)
        return plan;
    Sky& sky = plan.lighting.sky;
    GroupMix& ofSky = plan.levels[skyLabel()];
    if (ofSky.strength > 0)
        sky.exposure = std::clamp(sky.exposure + std::log2(std::exchange(ofSky.strength, 1.0f)), -32.0f, 32.0f);
    if (sky.kind == SkyKind::Color)
        sky.color *= std::exchange(ofSky.tint, glm::vec3(1));
    for (size_t index = 0; index < plan.lighting.lights.size(); ++index) {
        GroupMix& level = plan.levels[lightLabel(plan.lighting, index)];
        plan.lighting.lights[index].color *= level.tint * level.strength;
        level = {.on = level.on};
    }
    std::erase_if(plan.levels, [](const auto& level) { return level.second == GroupMix(); });
    return plan;
}

LayerPlan nextPlan(const Project& project, const Camera& camera)
{
    return {.id = newLayerId(),
            .settings = project.bake,
            .lighting = project.lighting,
            .look = project.look,
            .camera = camera,
            .shape = project.bakeShape};
}

void rememberPlan(Project& project, const LayerPlan& plan)
{
    project.bake = plan.settings;
    // A fill takes the selection unasked, which the next bake must not.
    project.bake.selectedOnly = plan.settings.selectedOnly && plan.settings.mode != BakeMode::Fill;
    project.bakeShape = plan.shape;
    if (plan.settings.facts().usesLighting)
        project.lighting = plan.lighting;
}

QStringList emitterLabels(const ColorLayer& layer)
{
    const std::vector<LightGroup>& groups = layer.bake->groups;
    // The sky comes first unless it is black, and then the lights.
    const size_t others = size_t(groups.front().id == skyGroupId) + layer.recipe.lighting.lights.size();
    QStringList labels;
    for (size_t group = others; group < groups.size(); ++group)
        labels << groups[group].label;
    return labels;
}

LightMix mixFor(const BakeResult& bake, const LightLevels& levels)
{
    LightMix mix;
    for (const LightGroup& group : bake.groups)
        mix.groups.push_back(levels.contains(group.label) ? levels.at(group.label) : GroupMix());
    return std::ranges::all_of(mix.groups, [](const GroupMix& group) { return group == GroupMix(); }) ? LightMix()
                                                                                                      : mix;
}

std::optional<LightMix> mixThatGives(const ColorLayer& layer, const LayerPlan& plan)
{
    const BakeResult& bake = *layer.bake;
    const Lighting& baked = layer.recipe.lighting;
    BakeSettings settings = plan.settings;
    const auto bounces = size_t(settings.effort.bounces);
    const bool hasFewer = bounces + 1 < bake.bounceSteps();
    if (hasFewer)
        settings.effort.bounces = bake.settings.effort.bounces;
    if (!settings.facts().usesLighting || settings != bake.settings
        || plan.lighting.lights.size() != baked.lights.size())
        return std::nullopt;

    // Each colour that a gain can give is put back as it was baked, and what still differs then needs rays.
    Lighting rest = plan.lighting;
    LightLevels levels = plan.levels;
    const auto scale = [&](const QString& label, glm::vec3& wanted, const glm::vec3& was) {
        if (const std::optional<glm::vec3> gain = gainBetween(was, wanted)) {
            levels[label].tint *= *gain;
            wanted = was;
        }
    };
    levels[skyLabel()].strength *= std::exp2(std::exchange(rest.sky.exposure, baked.sky.exposure) - baked.sky.exposure);
    if (rest.sky.kind == SkyKind::Color)
        scale(skyLabel(), rest.sky.color, baked.sky.color);
    for (size_t index = 0; index < rest.lights.size(); ++index)
        scale(lightLabel(rest, index), rest.lights[index].color, baked.lights[index].color);
    if (rest != baked)
        return std::nullopt;
    return LightMix{mixFor(bake, levels).groups, hasFewer ? std::optional(bounces) : std::nullopt};
}

}  // namespace claylight
