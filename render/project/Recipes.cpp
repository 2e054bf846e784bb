#include "render/project/Recipes.h"

#include "render/bake/Presets.h"
#include "render/base/Text.h"
#include "render/project/Plans.h"
#include "render/project/Stack.h"

#include <algorithm>

namespace claylight {
namespace {

void scaleLengths(LayerPlan& plan, float factor)
{
    plan.settings.distance *= factor;
    plan.settings.longestEdge *= factor;
    plan.camera.distance *= factor;
    for (Light& light : plan.lighting.lights)
        light.radius *= light.kind == LightKind::Sphere ? factor : 1;
}

bool hasPartOf(const Scene& scene, const QStringList& names)
{
    return std::ranges::any_of(scene.items, [&](const SceneItem& item) {
        return std::ranges::any_of(item.model->mesh.parts, [&](const Part& part) { return names.contains(part.name); });
    });
}

}  // namespace

RecipeFrame frameOf(const Scene& scene)
{
    if (scene.empty())
        return {};
    const Stage stage = stageOf(scene);
    return {fileFromWorld(scene, stage.center), stage.radius, scene.items.front().model->mesh.up};
}

LayerPlan inUnitBall(LayerPlan plan, const glm::dvec3& target, const RecipeFrame& frame)
{
    const Placement upright{frame.up};
    const auto unitPoint = [&](const glm::dvec3& point) {
        return upright.direction(glm::vec3((point - frame.center) / double(frame.radius)));
    };
    plan.id = {};
    plan.camera.target = unitPoint(target);
    for (Light& light : plan.lighting.lights) {
        light.position = light.kind == LightKind::Sphere ? unitPoint(light.position) : glm::vec3(0);
        light.direction = upright.direction(light.direction);
    }
    scaleLengths(plan, 1 / frame.radius);
    return plan;
}

QStringList partsOf(const ColorLayer& layer)
{
    QStringList names;
    for (const SceneItem& item : layer.bake->scene.items) {
        for (size_t part = 0; layer.bake->settings.selectedOnly && part < item.parts.size(); ++part) {
            if (item.parts[part].selected)
                names << item.model->mesh.parts[part].name;
        }
    }
    return names;
}

StackRecipe recipeOf(const Project& project)
{
    if (project.layers.empty() || project.files.empty())
        return project.recipe;
    const Scene scene = sceneOfFiles(project.files);
    const RecipeFrame frame = frameOf(scene);
    StackRecipe recipe{project.files.front().model->name, {}, project.paintVisible};
    for (const ColorLayer& layer : project.layers) {
        LayerPlan plan = planOf(layer);
        plan.parts = partsOf(layer);
        recipe.layers.push_back(inUnitBall(plan, fileFromWorld(scene, plan.camera.target), frame));
    }
    for (const ProjectFile& file : project.files) {
        for (size_t part = 0; part < file.parts.size(); ++part) {
            if (file.parts[part].emission != glm::vec3(0))
                recipe.glows[file.model->mesh.parts[part].name] = file.parts[part].emission;
        }
    }
    return recipe;
}

void prepareForRecipe(Project& project, const StackRecipe& recipe)
{
    project.paintVisible = recipe.paintVisible;
    for (ProjectFile& file : project.files) {
        for (size_t part = 0; part < file.parts.size(); ++part) {
            if (const auto glow = recipe.glows.find(file.model->mesh.parts[part].name); glow != recipe.glows.end())
                file.parts[part].emission = glow->second;
        }
    }
}

FittedRecipe fitRecipe(const StackRecipe& recipe, const Scene& scene)
{
    const RecipeFrame frame = frameOf(scene);
    const Placement upright{frame.up};
    const auto filePoint = [&](const glm::vec3& unit) {
        return frame.center + glm::dvec3(upright.inverseDirection(unit)) * double(frame.radius);
    };
    // Layers show together only on one division of the mesh. That of the topmost is the one that is exported.
    float longestEdge = 0;
    for (const LayerPlan& plan : recipe.layers)
        longestEdge = plan.visible && plan.settings.longestEdge > 0 ? plan.settings.longestEdge : longestEdge;

    FittedRecipe fitted;
    for (const auto& [name, emission] : recipe.glows) {
        if (!hasPartOf(scene, {name}))
            fitted.warnings
                << Text::tr("the light of the glowing part \"%1\" is missing, since there is no part of that name")
                       .arg(name);
    }
    for (LayerPlan plan : recipe.layers) {
        if (plan.settings.selectedOnly && !hasPartOf(scene, plan.parts)) {
            fitted.warnings << Text::tr("the layer \"%1\" is left out, since there is no part called %2")
                                   .arg(plan.name, plan.parts.join(", "));
            continue;
        }
        plan.id = newLayerId();
        plan.settings.longestEdge = longestEdge;
        plan.camera.target = worldFromFile(scene, filePoint(plan.camera.target));
        for (Light& light : plan.lighting.lights) {
            light.position = light.kind == LightKind::Sphere ? filePoint(light.position) : glm::dvec3(0);
            light.direction = upright.inverseDirection(light.direction);
        }
        scaleLengths(plan, frame.radius);
        fitted.plans.push_back(std::move(plan));
    }
    return fitted;
}

}  // namespace claylight
