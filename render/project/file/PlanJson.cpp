#include "render/project/file/PlanJson.h"

#include "render/io/ViewJson.h"
#include "render/light/LightingJson.h"
#include "render/project/Looks.h"
#include "render/project/file/ProjectJson.h"

#include <QJsonArray>

namespace claylight {

QJsonObject toJson(const LayerPlan& plan, const QString& folder, const Scene& scene)
{
    LightMix mix;
    QStringList labels;
    for (const auto& [label, level] : plan.levels) {
        labels << label;
        mix.groups.push_back(level);
    }
    QJsonObject json{{"name", plan.name},
                     {"bake", toJson(plan.settings, plan.shape)},
                     {"mix", toJson(mix, labels)},
                     {"visible", plan.visible},
                     {"shape", toJson(plan.shape)}};
    if (plan.settings.selectedOnly)
        json["parts"] = QJsonArray::fromStringList(plan.parts);
    if (plan.settings.facts().usesLighting)
        json["lighting"] = toJson(plan.lighting, folder);
    if (plan.settings.facts().usesLook) {
        json["look"] = lookToJson(plan.look, folder);
        json["camera"] = cameraToJson(plan.camera, scene);
    }
    return json;
}

LayerPlan readPlan(const JsonReader& json, const JsonReader& project, const ProjectFolder& folder, const Scene& scene)
{
    LayerPlan plan{.settings = readBakeSettings(json.object("bake")),
                   .parts = json.texts("parts"),
                   .name = json.text("name"),
                   .shape = readShape(json.object("shape"), readShape(json.object("bake"), {})),
                   .visible = json.flag("visible", true)};
    const LightMix mix = readMix(json.object("mix"));
    for (size_t group = 0; const JsonReader& level : json.object("mix").objects("channels"))
        plan.levels[level.text("name")] = mix.groups[group++];
    if (plan.settings.facts().usesLighting)
        plan.lighting = readLightingIn(json.has("lighting") ? json : project, folder);
    if (plan.settings.facts().usesLook) {
        plan.look = readLookIn(json, folder);
        plan.camera = cameraFromJson(json.object("camera"), scene);
    }
    return plan;
}

QJsonObject toJson(const StackRecipe& recipe, const QString& folder)
{
    QJsonArray layers;
    for (const LayerPlan& plan : recipe.layers)
        layers.append(toJson(plan, folder, {}));
    QJsonArray parts;
    for (const auto& [name, emission] : recipe.glows)
        parts.append(QJsonObject{{"name", name}, {"emission", toJson(emission)}});
    return {{"source", recipe.source}, {"layers", layers}, {"parts", parts}, {"paint", recipe.paintVisible}};
}

StackRecipe readRecipe(const JsonReader& json, const ProjectFolder& folder)
{
    StackRecipe recipe{json.text("source"), {}, json.flag("paint", true)};
    for (const JsonReader& layer : json.objects("layers"))
        recipe.layers.push_back(readPlan(layer, json, folder, {}));
    readGlows(json.objects("parts"), recipe);
    return recipe;
}

void readGlows(const std::vector<JsonReader>& parts, StackRecipe& recipe)
{
    for (const JsonReader& part : parts) {
        if (const glm::vec3 emission = part.color("emission", glm::vec3(0)); emission != glm::vec3(0))
            recipe.glows[part.text("name")] = emission;
    }
}

QJsonObject toJson(const RecipeFrame& frame)
{
    // The names of the up axes leave out X, which only a file can declare.
    return {{"center", toJson(frame.center)},
            {"radius", toJson(frame.radius)},
            {"up", toJson(Placement{frame.up}.inverseDirection({0, 1, 0}))}};
}

RecipeFrame readFrame(const JsonReader& json)
{
    const glm::vec3 up = json.vector("up", {0, 1, 0});
    return {json.point("center", {}), json.number("radius", 1, 1e-30f),
            up.y != 0   ? UpAxis::Y
            : up.z != 0 ? UpAxis::Z
                        : UpAxis::X};
}

Lighting readLightingIn(const JsonReader& json, const ProjectFolder& folder)
{
    Lighting lighting = readLighting(json.object("lighting"), folder.path());
    if (lighting.sky.kind == SkyKind::File)
        folder.findNamed(lighting.sky.source);
    return lighting;
}

Look readLookIn(const JsonReader& json, const ProjectFolder& folder)
{
    StoredLook look = lookFromJson(json.object("look"), folder.path());
    folder.findNamed(look.matcap);
    folder.findNamed(look.specularMatcap);
    return namedLook(look);
}

}  // namespace claylight
