#include "render/io/ViewJson.h"

#include "render/io/StoredPath.h"
#include "render/scene/Shot.h"

#include <QDir>

namespace claylight {
namespace {

constexpr Names<BackgroundKind, 3> backgroundNames{{{BackgroundKind::Solid, "solid"},
                                                    {BackgroundKind::Gradient, "gradient"},
                                                    {BackgroundKind::Transparent, "transparent"}}};

QJsonObject layerToJson(const LayerLook& layer, const MatcapPtr& matcap, const QString& folder)
{
    QJsonObject json{{"tint", toJson(layer.tint)}, {"strength", toJson(layer.strength)}};
    if (!matcap || matcap->source.isEmpty())
        return json;
    if (QDir::isAbsolutePath(matcap->source))
        json["file"] = folder.isEmpty() ? matcap->source : storedPath(folder, matcap->source);
    else
        json["builtin"] = matcap->source;
    return json;
}

LayerLook layerFromJson(const JsonReader& json)
{
    return {json.color("tint", glm::vec3(1)), json.number("strength", 1, 0)};
}

QString sourceFromJson(const JsonReader& json, const QString& folder)
{
    return json.has("file") ? resolvedPath(folder, json.text("file")) : json.text("builtin");
}

}  // namespace

QJsonObject lookToJson(const Look& look, const QString& folder)
{
    return {{"diffuse", layerToJson(look.diffuse, look.matcap, folder)},
            {"specular", layerToJson(look.specular, look.specularMatcap, folder)},
            {"lookup", nameOf(lookupNames, look.lookup)},
            {"per_vertex", look.perVertex},
            {"flat", look.flat},
            {"materials", look.materials},
            {"rotation", toJson(look.rotation)},
            {"flip", look.flip},
            {"show", nameOf(showNames, look.show)},
            {"cavity", toJson(look.cavity)},
            {"ssao", toJson(look.ssao)},
            {"shadow", toJson(look.shadow)},
            {"exposure", toJson(look.exposure)},
            {"background", QJsonObject{{"kind", nameOf(backgroundNames, look.background.kind)},
                                       {"color", toJson(look.background.color)},
                                       {"bottom", toJson(look.background.bottom)}}}};
}

StoredLook lookFromJson(const JsonReader& json, const QString& folder)
{
    Look look = defaultLook();
    look.diffuse = layerFromJson(json.object("diffuse"));
    look.specular = layerFromJson(json.object("specular"));
    look.lookup = json.choice("lookup", lookupNames, look.lookup);
    look.perVertex = json.flag("per_vertex", look.perVertex);
    look.materials = json.flag("materials", look.materials);
    look.flat = json.flag("flat", look.flat);
    look.rotation = json.number("rotation", look.rotation);
    look.flip = json.flag("flip", look.flip);
    look.show = json.choice("show", showNames, look.show);
    look.cavity = json.number("cavity", look.cavity, 0);
    look.ssao = json.number("ssao", look.ssao, 0);
    look.shadow = json.number("shadow", look.shadow, 0, 1);
    look.exposure = json.number("exposure", look.exposure, -32, 32);
    const JsonReader background = json.object("background");
    look.background = {background.choice("kind", backgroundNames, look.background.kind),
                       background.color("color", look.background.color),
                       background.color("bottom", look.background.bottom)};
    return {look, sourceFromJson(json.object("diffuse"), folder), sourceFromJson(json.object("specular"), folder)};
}

QJsonObject partLookToJson(const PartLook& look, const QString& folder)
{
    return {{"diffuse", layerToJson(look.diffuse, look.matcap, folder)},
            {"specular", layerToJson(look.specular, look.specularMatcap, folder)}};
}

QJsonObject cameraToJson(const Camera& camera, const Scene& scene)
{
    QJsonObject json{{"target", toJson(fileFromWorld(scene, camera.target))},
                     {"distance", toJson(camera.distance)},
                     {"yaw", toJson(camera.orbit.yaw)},
                     {"pitch", toJson(camera.orbit.pitch)},
                     {"orthographic", camera.orthographic}};
    if (camera.orbit.roll != 0)
        json["roll"] = toJson(camera.orbit.roll);
    if (camera.focalLength != Camera::usualFocalLength)
        json["focal_length"] = toJson(camera.focalLength);
    return json;
}

Camera cameraFromJson(const JsonReader& json, const Scene& scene)
{
    Camera camera;
    camera.orbit = {json.number("yaw", 0), json.number("pitch", 0), json.number("roll", 0)};
    camera.focalLength =
        json.number("focal_length", camera.focalLength, Camera::shortestFocalLength, Camera::longestFocalLength);
    camera.orthographic = json.flag("orthographic", false);
    camera = framed(camera, worldBounds(scene), 1);
    camera.target = worldFromFile(scene, json.point("target", fileFromWorld(scene, camera.target)));
    camera.distance = json.number("distance", camera.distance, std::numeric_limits<float>::min());
    return camera;
}

}  // namespace claylight
