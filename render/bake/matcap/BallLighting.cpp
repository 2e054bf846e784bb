#include "render/bake/matcap/BallLighting.h"

#include "render/light/SkyImage.h"
#include "render/light/StudioSky.h"
#include "render/scene/Scene.h"

#include <glm/matrix.hpp>

namespace claylight {
namespace {

/// The least spread of a sun, in degrees. A true point would be one pixel of any brightness in a mirror.
constexpr float spreadOfTheSun = 0.27f;

RadianceSource skyRadiance(const Sky& sky, int cells)
{
    if (sky.kind != SkyKind::Builtin) {
        // A pixel of the sky is then no smaller than the gap between samples, so no sun slips through.
        return [image = loadSky(sky, cells)](const glm::vec3& direction) { return image.radiance(direction); };
    }
    // A built-in sky is evaluated directly, which is sharper and quicker than sampling a picture of it.
    return [studio = StudioSky(sky.source), worldFromSky = Orbit{sky.rotation, 0}.worldFromView(),
            gain = std::exp2(sky.exposure)](const glm::vec3& direction) {
        return studio.radiance(direction * worldFromSky) * gain;
    };
}

glm::mat3 uprighting(UpAxis up)
{
    const Placement upright{up};
    return {upright.direction({1, 0, 0}), upright.direction({0, 1, 0}), upright.direction({0, 0, 1})};
}

glm::mat3 viewFromFile(const Recipe& recipe)
{
    return glm::transpose(recipe.orbit.worldFromView()) * uprighting(recipe.up);
}

}  // namespace

Recipe withUpAxis(Recipe recipe, UpAxis up)
{
    const glm::mat3 turn = glm::transpose(uprighting(up)) * uprighting(recipe.up);
    for (Light& light : recipe.lighting.lights) {
        light.direction = turn * light.direction;
        light.position = glm::dmat3(turn) * light.position;
    }
    if (recipe.probe)
        recipe.probe = glm::dmat3(turn) * *recipe.probe;
    recipe.up = up;
    return recipe;
}

DistantLight seenFrom(const Light& light, const glm::dvec3& probe, const Recipe& recipe)
{
    const glm::vec3 toEye(0, 0, 1);
    if (light.kind == LightKind::Sun) {
        const float spread = std::sin(glm::radians(glm::clamp(light.spread, spreadOfTheSun, 90.0f)));
        return {normalizedOr(viewFromFile(recipe) * light.direction, toEye), spread, light.color};
    }
    const glm::dvec3 offset = light.position - probe;
    const auto sine = float(std::fmin(light.radius / glm::length(offset), 1.0));
    return {normalizedOr(viewFromFile(recipe) * glm::vec3(offset), toEye), sine, light.color * sine * sine};
}

Light withHighlightAt(Light light, const glm::vec2& p, const glm::dvec3& probe, const Recipe& recipe)
{
    // At the very rim every highlight belongs to the one direction straight behind the ball.
    const glm::vec2 inside = p * std::min(1.0f, 0.99f / glm::length(p));
    const glm::vec3 direction = mirrored({inside, std::sqrt(1 - glm::dot(inside, inside))}) * viewFromFile(recipe);
    if (light.kind == LightKind::Sun)
        light.direction = direction;
    else
        light.position =
            probe + glm::dvec3(direction) * std::max<double>(glm::distance(light.position, probe), light.radius);
    return light;
}

Image captureSky(const Recipe& recipe, const Image& surfaces, int cells, const Progress& progress)
{
    const RadianceSource sky = skyRadiance(recipe.lighting.sky, cells);
    const glm::mat3 worldFromView = recipe.orbit.worldFromView();
    const auto radiance = [&](const glm::vec3& viewDirection) {
        const glm::vec3 direction = worldFromView * viewDirection;
        if (surfaces.empty())
            return sky(direction);
        const glm::vec2 uv = skyPoint(direction);
        const float covered = surfaces.sample(uv).a;
        const glm::vec3 surface = sampleEquirectangular(surfaces, uv);
        return covered >= 1 ? surface : surface + sky(direction) * (1 - covered);
    };
    const SkyKind kind = recipe.lighting.sky.kind;
    const bool detailed =
        kind == SkyKind::File || 2 * surfaces.width > cells || (kind == SkyKind::Builtin && cells <= 128);
    return captureMirror(cells, detailed ? 2 : 1, radiance, progress);
}

}  // namespace claylight
