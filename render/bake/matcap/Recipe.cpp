#include "render/bake/matcap/Recipe.h"

#include "render/geometry/shapes/Samples.h"
#include "render/io/StoredPath.h"
#include "render/light/LightingJson.h"

#include <QDir>

namespace claylight {
namespace {

constexpr JsonFormat recipeFormat{"claylight-matcap", 1};
constexpr Names<UpAxis, 3> axisNames{{{UpAxis::Y, "y"}, {UpAxis::Z, "z"}, {UpAxis::X, "x"}}};

}  // namespace

QJsonObject toJson(const BallMaterial& material)
{
    return {{"color", toJson(material.color)},
            {"roughness", toJson(material.roughness)},
            {"metallic", toJson(material.metallic)},
            {"specular", toJson(material.specular)},
            {"coat", toJson(material.coat)},
            {"coat_roughness", toJson(material.coatRoughness)},
            {"wrap", toJson(material.wrap)},
            {"wrap_color", toJson(material.wrapColor)},
            {"edge_tint", toJson(material.edgeTint)},
            {"rim", toJson(material.rim)},
            {"style", nameOf(materialStyleNames, material.style)}};
}

BallMaterial readMaterial(const JsonReader& json)
{
    BallMaterial material;
    material.color = json.color("color", material.color);
    material.roughness = json.number("roughness", material.roughness, 0, 1);
    material.metallic = json.number("metallic", material.metallic, 0, 1);
    material.specular = json.number("specular", material.specular, 0, BallMaterial::mostSpecular);
    material.coat = json.number("coat", material.coat, 0, 1);
    material.coatRoughness = json.number("coat_roughness", material.coatRoughness, 0, 1);
    material.wrap = json.number("wrap", material.wrap, 0, 1);
    material.wrapColor = json.color("wrap_color", material.wrapColor);
    material.edgeTint = json.color("edge_tint", material.edgeTint);
    material.rim = json.color("rim", material.rim);
    material.style = json.choice("style", materialStyleNames, material.style);
    return material;
}

QByteArray serializeRecipe(const Recipe& recipe, const QString& folder)
{
    QJsonArray files;
    for (const QString& file : recipe.sceneFiles)
        files << (isSample(file) ? file : storedPath(folder, file));
    QJsonObject view{{"yaw", toJson(recipe.orbit.yaw)}, {"pitch", toJson(recipe.orbit.pitch)}};
    if (recipe.orbit.roll != 0)
        view["roll"] = toJson(recipe.orbit.roll);
    QJsonObject json{{"material", toJson(recipe.material)},
                     {"lighting", toJson(recipe.lighting, folder)},
                     {"effort", toJson(recipe.effort)},
                     {"view", view},
                     {"scene", files},
                     {"up", nameOf(axisNames, recipe.up)},
                     {"size", recipe.size}};
    if (recipe.probe)
        json["probe"] = toJson(*recipe.probe);
    return serializeJson(json, recipeFormat);
}

JsonReader parseRecipeJson(const QByteArray& bytes, const QString& file)
{
    return parseJson(bytes, recipeFormat, file);
}

Recipe parseRecipe(const QByteArray& bytes, const QString& file)
{
    const JsonReader json = parseRecipeJson(bytes, file);
    const QDir folder = QFileInfo(file).absoluteDir();
    Recipe recipe;
    recipe.material = readMaterial(json.object("material"));
    recipe.lighting = readLighting(json.object("lighting"), folder.path());
    recipe.effort = readEffort(json.object("effort"));
    const JsonReader view = json.object("view");
    recipe.orbit = {view.number("yaw", 0), view.number("pitch", 0), view.number("roll", 0)};
    if (json.has("probe"))
        recipe.probe = json.point("probe", {});
    for (const QString& path : json.texts("scene"))
        recipe.sceneFiles << (isSample(path) ? path : resolvedPath(folder.path(), path));
    recipe.up = json.choice("up", axisNames, recipe.up);
    recipe.size = json.integer("size", recipe.size, Recipe::smallestSize, Recipe::largestSize);
    return recipe;
}

}  // namespace claylight
