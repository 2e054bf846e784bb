#include "render/light/LightingJson.h"

#include "render/io/StoredPath.h"
#include "render/light/RecoveredSky.h"

namespace claylight {
namespace {

constexpr Names<SkyKind, 6> skyKindNames{{{SkyKind::Automatic, "automatic"},
                                          {SkyKind::None, "none"},
                                          {SkyKind::Color, "color"},
                                          {SkyKind::File, "file"},
                                          {SkyKind::Builtin, "builtin"},
                                          {SkyKind::Recovered, "recovered"}}};
constexpr Names<LightKind, 2> lightKindNames{{{LightKind::Sun, "sun"}, {LightKind::Sphere, "sphere"}}};

QJsonObject skyJson(const Sky& sky, const QString& folder)
{
    QJsonObject json{{"kind", nameOf(skyKindNames, sky.kind)},
                     {"color", toJson(sky.color)},
                     {"rotation", toJson(sky.rotation)},
                     {"exposure", toJson(sky.exposure)}};
    if (sky.kind == SkyKind::File)
        json["source"] = storedPath(folder, sky.source);
    else if (sky.kind == SkyKind::Builtin || sky.kind == SkyKind::Recovered)
        json["source"] = sky.source;
    if (sky.kind == SkyKind::Recovered) {
        QJsonArray lobes;
        for (const glm::vec3& lobe : sky.lobes)
            lobes.append(QJsonObject{{"color", toJson(lobe)}});
        json["lobes"] = lobes;
    }
    return json;
}

Sky readSky(const JsonReader& json, const QString& folder)
{
    Sky sky;
    sky.kind = json.choice("kind", skyKindNames, sky.kind);
    sky.color = json.color("color", sky.color);
    sky.source = json.text("source");
    sky.rotation = json.number("rotation", 0);
    sky.exposure = json.number("exposure", 0, -32, 32);
    if (sky.source.isEmpty() && (sky.kind == SkyKind::File || sky.kind == SkyKind::Builtin))
        json.fail("source", Text::tr("is missing"));
    for (const JsonReader& lobe : json.objects("lobes"))
        sky.lobes.push_back(lobe.color("color", glm::vec3(0)));
    if (sky.kind == SkyKind::Recovered && sky.lobes.size() != skyLobeCount)
        json.fail("lobes", Text::tr("must be a list of %1").arg(skyLobeCount));
    if (sky.kind == SkyKind::File)
        sky.source = resolvedPath(folder, sky.source);
    return sky;
}

QJsonObject lightJson(const Light& light)
{
    QJsonObject json{{"kind", nameOf(lightKindNames, light.kind)}, {"color", toJson(light.color)}};
    if (!light.name.isEmpty())
        json["name"] = light.name;
    if (light.kind == LightKind::Sun) {
        json["direction"] = toJson(light.direction);
        json["spread"] = toJson(light.spread);
    } else {
        json["position"] = toJson(light.position);
        json["radius"] = toJson(light.radius);
    }
    return json;
}

Light readLight(const JsonReader& json)
{
    Light light;
    light.kind = json.choice("kind", lightKindNames, light.kind);
    light.color = json.color("color", light.color);
    light.name = json.text("name");
    light.direction = json.vector("direction", light.direction);
    light.spread = json.number("spread", light.spread, 0, 90);
    light.position = json.point("position", light.position);
    light.radius = json.number("radius", light.radius);
    if (light.direction == glm::vec3(0))
        json.fail("direction", Text::tr("must not be zero"));
    if (light.radius <= 0)
        json.fail("radius", Text::tr("must be above zero"));
    return light;
}

}  // namespace

QJsonObject toJson(const Lighting& lighting, const QString& folder)
{
    QJsonArray lights;
    for (const Light& light : lighting.lights)
        lights.append(lightJson(light));
    return {{"sky", skyJson(lighting.sky, folder)}, {"lights", lights}};
}

Lighting readLighting(const JsonReader& json, const QString& folder)
{
    Lighting lighting{readSky(json.object("sky"), folder), {}};
    for (const JsonReader& light : json.objects("lights"))
        lighting.lights.push_back(readLight(light));
    return lighting;
}

QJsonObject toJson(const Effort& effort)
{
    return {{"quality", nameOf(qualityNames, effort.quality)},
            {"samples", effort.samples},
            {"bounces", effort.bounces},
            {"seed", effort.seed}};
}

Effort readEffort(const JsonReader& json)
{
    Effort effort;
    effort.quality = json.choice("quality", qualityNames, effort.quality);
    effort.samples = json.integer("samples", effort.samples, 0, Effort::mostSamples);
    effort.bounces = json.integer("bounces", effort.bounces, 0, Effort::mostBounces);
    effort.seed = json.integer("seed", effort.seed, 0, std::numeric_limits<int>::max());
    return effort;
}

}  // namespace claylight
