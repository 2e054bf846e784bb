#include "render/bake/matcap/MatcapBaker.h"

#include "render/bake/matcap/BallLighting.h"
#include "render/bake/matcap/BallShading.h"
#include "render/base/Error.h"
#include "render/light/SkyImage.h"

#include <algorithm>

namespace claylight {
namespace {

constexpr int previewSize = 200;
constexpr int previewCells = 256;
constexpr int previewCaptureWidth = 128;

/// A ball map fine enough for a perfect mirror, so that a change of material needs no new one.
int finalCells(const Recipe& recipe)
{
    return std::max(mirrorCellsFor({.roughness = 0}, recipe.size), 512);
}

int finalCaptureWidth(const Recipe& recipe)
{
    const Quality quality = recipe.effort.quality;
    return (quality == Quality::Draft ? 256 : quality == Quality::Good ? 512 : 1024) * (recipe.size > 1024 ? 2 : 1);
}

/// The cache key of a capture: the recipe without material and view. `size` holds the width of the picture.
Recipe captureKey(const Recipe& recipe, Detail detail)
{
    Recipe key;
    key.lighting = recipe.lighting;
    key.probe = recipe.probe;
    key.effort = recipe.effort;
    key.size = finalCaptureWidth(recipe);
    if (detail == Detail::Preview) {
        key.effort = {Quality::Draft, 0, std::min(recipe.effort.bounces, 3), recipe.effort.seed};
        key.size = previewCaptureWidth;
    }
    return key;
}

/// The cache key of a mirror's ball map. `size` holds the map's width in cells.
Recipe mirrorKey(Recipe recipe, Detail detail, bool inScene)
{
    recipe.size = detail == Detail::Final ? finalCells(recipe) : previewCells;
    recipe.material = {};
    if (!inScene)
        recipe.lighting.lights.clear();
    return recipe;
}

void checkOutsideLights(const Recipe& recipe)
{
    for (const Light& light : recipe.lighting.lights) {
        if (light.kind == LightKind::Sphere && glm::distance(light.position, *recipe.probe) < light.radius)
            throw Error(Text::tr("The probe is inside a sphere light. Move one of them, or make the light smaller."));
    }
}

void checkLit(const BallLight& light, bool shutOut)
{
    const auto shines = [](const auto& color) { return color.r + color.g + color.b > 0; };
    if (std::ranges::any_of(light.mirror.pixels, shines)
        || std::ranges::any_of(light.lights, shines, &DistantLight::color))
        return;
    throw Error(shutOut ? Text::tr("No light reaches the probe. Add a light or an emitter that it can see, choose a "
                                   "sky, or move the probe into the open.")
                        : Text::tr("There is no light. Choose a sky or add a light."));
}

}  // namespace

MatcapBaker::MatcapBaker(Scene scene)
    : m_scene(std::move(scene))
{
}

template <typename Value>
std::shared_ptr<const Value> MatcapBaker::find(const Kept<Value>& kept, const Recipe& key)
{
    const std::lock_guard lock(m_keptMutex);
    return kept.key == key ? kept.value : nullptr;
}

template <typename Value>
std::shared_ptr<const Value> MatcapBaker::keep(Kept<Value>& kept, const Recipe& key, Value value)
{
    const std::lock_guard lock(m_keptMutex);
    kept = {key, std::make_shared<const Value>(std::move(value))};
    return kept.value;
}

const ProbeScene& MatcapBaker::probeScene(const Progress& progress)
{
    const std::lock_guard lock(m_sceneMutex);
    if (!m_probeScene) {
        m_probeScene.emplace(m_scene, progress);
        m_defaultProbe = fileFromWorld(m_scene, m_probeScene->defaultProbe());
        m_ready = true;
    }
    return *m_probeScene;
}

Recipe MatcapBaker::settled(Recipe recipe, const Progress& progress)
{
    // Preparing the probe scene also finds the default probe.
    if (!m_scene.empty())
        probeScene(progress);
    recipe.lighting.sky = settledSky(recipe.lighting.sky, otherLightOnBall(m_scene, recipe.lighting));
    if (!m_scene.empty())
        recipe = withUpAxis(recipe, m_scene.items.front().model->mesh.up);
    recipe.probe = recipe.probe.value_or(m_defaultProbe);
    return recipe;
}

std::shared_ptr<const Surroundings> MatcapBaker::surroundings(const Recipe& recipe, Detail detail,
                                                              const Progress& progress)
{
    Kept<Surroundings>& kept = (detail == Detail::Final ? m_final : m_preview).surroundings;
    const Recipe key = captureKey(recipe, detail);
    if (auto found = find(m_final.surroundings, captureKey(recipe, Detail::Final)))
        return found;
    if (auto found = find(kept, key))
        return found;

    const ProbeScene& scene = probeScene(progress);
    const glm::vec3 point = worldFromFile(m_scene, *recipe.probe);
    if (scene.insideSolid(point)) {
        throw Error(Text::tr("The probe at %1,%2,%3 is inside solid geometry. Move it into free space, or flip the "
                             "faces around it if they are the walls of a room.")
                        .arg(recipe.probe->x)
                        .arg(recipe.probe->y)
                        .arg(recipe.probe->z));
    }
    Surroundings seen = scene.capture(point, recipe.lighting, key.effort, key.size, progress);
    for (glm::vec4& pixel : seen.surfaces.pixels)
        pixel = {glm::vec3(pixel) * pixel.a, pixel.a};
    return keep(kept, key, std::move(seen));
}

BakedMatcap MatcapBaker::bake(const Recipe& wanted, Detail detail, const Progress& progress)
{
    const bool inScene = !m_scene.empty();
    const double traced = inScene ? 0.85 : 0;
    const double captured = traced + (1 - traced) * 0.4;
    const Recipe recipe = settled(wanted, progress.slice(0, traced / 8));
    const int size = detail == Detail::Final ? recipe.size : std::min(recipe.size, previewSize);
    if (!isLit(recipe.material.style))
        return {shadeBall({}, recipe.material, size, progress), recipe};

    checkOutsideLights(recipe);
    const auto seen = inScene ? surroundings(recipe, detail, progress.slice(traced / 8, traced))
                              : std::make_shared<const Surroundings>();
    Kept<Image>& kept = (detail == Detail::Final ? m_final : m_preview).mirror;
    const Recipe key = mirrorKey(recipe, detail, inScene);
    std::shared_ptr<const Image> mirror = find(kept, key);
    if (!mirror)
        mirror = keep(kept, key, captureSky(recipe, seen->surfaces, key.size, progress.slice(traced, captured)));

    BallLight light{*mirror, {}};
    for (size_t i = 0; i < recipe.lighting.lights.size(); ++i) {
        light.lights.push_back(seenFrom(recipe.lighting.lights[i], *recipe.probe, recipe));
        light.lights.back().color *= inScene ? seen->lightVisibility[i] : 1;
    }
    checkLit(light, inScene);
    return {shadeBall(light, recipe.material, size, progress.slice(captured, 1)), recipe};
}

}  // namespace claylight
