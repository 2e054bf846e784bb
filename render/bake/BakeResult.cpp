#include "render/bake/BakeResult.h"

#include "render/base/Parallel.h"
#include "render/io/mesh/gltf/GltfSource.h"

#include <algorithm>

namespace claylight {
namespace {

glm::vec3 gainOf(const LightMix& mix, size_t group)
{
    return group < mix.groups.size() ? mix.groups[group].gain() : glm::vec3(1);
}

bool isLitInColor(const BakeSettings& settings)
{
    return settings.facts().usesLighting && !settings.lightOnly;
}

SurfaceValues mixedEmission(const BakeResult& result, size_t item, const LightMix& mix)
{
    const BakedItem& baked = result.items[item];
    std::vector<glm::vec3> emission;
    for (size_t i = 0; isLitInColor(result.settings) && i < baked.emitterGroups.size(); ++i)
        emission.push_back(baked.surfaces[i].emission * gainOf(mix, baked.emitterGroups[i]));
    return {result.scene.items[item].model->mesh, baked.surfaces, emission, &Material::glow};
}

bool hasBakedVertices(const BakedItem& item)
{
    return std::ranges::any_of(item.weldedVertices, [](uint32_t welded) { return welded != noIndex; });
}

/// A baked value without the textures, the material's colour and its glow. Clay that stood in for a material stays.
glm::vec3 factorAt(const StackedColors& under, const BakedValues& values, const VertexAlbedo& plain, size_t vertex)
{
    const std::optional<glm::vec3> material = values.materialAt(vertex);
    if (!material)
        return values.light(vertex) * values.albedo(vertex);
    const glm::vec3 paint = under.barePaint.empty() ? glm::vec3(1) : glm::vec3(under.barePaint[vertex]);
    return values.light(vertex)
           * values.underpainted(paint * (*material == plain.factorAt(vertex) ? glm::vec3(1) : *material), vertex);
}

}  // namespace

BakedValues::BakedValues(const BakeResult& result, size_t item, const LightMix& mix, const Underpaint& underpaint)
    : m_weldedVertices(result.items[item].weldedVertices)
    , m_underpaint(isLitInColor(result.settings) ? underpaint : Underpaint())
    , m_emission(mixedEmission(result, item, mix))
{
    const size_t bounces = std::min(mix.bounces.value_or(result.bounceSteps()), result.bounceSteps() - 1);
    for (size_t group = 0; group < result.groups.size(); ++group)
        m_inputs.emplace_back(result.groups[group].byBounce[bounces].data(), gainOf(mix, group));
    if (isLitInColor(result.settings) && result.settings.albedo)
        m_oneAlbedo = *result.settings.albedo;
    else if (isLitInColor(result.settings))
        m_albedo.emplace(result.scene.items[item], result.settings.unpainted);
}

glm::vec3 BakedValues::light(size_t vertex) const
{
    glm::vec3 sum(0);
    for (const auto& [values, gain] : m_inputs)
        sum += values[m_weldedVertices[vertex]] * gain;
    return sum;
}

StackedColors::StackedColors(const Mesh& mesh)
    : colors(mesh.paint.empty() ? paintFromFaces(mesh) : Buffer<glm::vec4>())
{
    if (!colors.empty())
        return;
    colors.resize(mesh.positions.size());
    parallelFor(colors.size(), [&](size_t i) { colors[i] = mesh.paint.empty() ? glm::vec4(1) : mesh.paint[i]; });
}

StackedColors::StackedColors(const Model& model, ColorRole wanted)
    : StackedColors(model.mesh)
{
    if (wanted == ColorRole::Surface || !model.gltf)
        return;
    role = wanted;
    barePaint = model.gltf->barePaintOf(model.mesh);
    colors.assign(barePaint.begin(), barePaint.end());
    colors.resize(model.mesh.positions.size(), glm::vec4(1));
}

StackedColors::StackedColors(const Mesh& mesh, std::span<const uint32_t> some)
    : colors(some.size())
    , vertices(some)
{
    parallelFor(some.size(), [&](size_t i) { colors[i] = mesh.paint.empty() ? glm::vec4(1) : mesh.paint[some[i]]; });
}

void StackedColors::clear(float grey)
{
    parallelFor(colors.size(), [&](size_t i) { colors[i] = {glm::vec3(grey), 1}; });
    barePaint = {};
}

bool touchesItem(const BakeResult& result, size_t item)
{
    return result.scene.items[item].mixed || hasBakedVertices(result.items[item]);
}

void layOver(StackedColors& under, const BakeResult& result, size_t item, const LightMix& mix, const LayerShape& shape,
             const Underpaint& underpaint, const Progress& progress)
{
    const SceneItem& own = result.scene.items[item];
    const BakedValues values(result, item, mix, underpaint);
    const bool inColor = shape.channel == ColorChannel::Rgb;
    const bool bringsAlbedo =
        (inColor && holdsAlbedo(result.settings)) || (shape.covers() && result.settings.facts().isUnderpaint);
    // The export's materials will be white, so the vertices that were not baked must carry theirs.
    std::optional<VertexAlbedo> rest;
    std::optional<VertexAlbedo> plain;
    if (under.role == ColorRole::Factor)
        plain.emplace(own);
    else if (bringsAlbedo && !under.content.albedo
             && std::ranges::count(result.items[item].weldedVertices, noIndex) > 0)
        rest.emplace(SceneItem{own.model, std::vector<PartState>(own.parts.size()), nullptr});
    parallelBlocks(under.colors.size(), 16384, progress, [&](size_t begin, size_t end) {
        for (size_t i = begin; i < end; ++i) {
            const size_t vertex = under.vertices.empty() ? i : under.vertices[i];
            glm::vec4& color = under.colors[i];
            if (values.has(vertex))
                color = laidOver(color, plain ? factorAt(under, values, *plain, vertex) : values.at(vertex), shape);
            else if (own.mixed)
                color = (*own.mixed)[vertex];
            else if (rest)
                color *= glm::vec4(rest->factorAt(vertex), 1);
        }
    });
    if (shape.covers() && !result.settings.selectedOnly)
        under.content = {};
    under.content.albedo = under.content.albedo || bringsAlbedo;
    under.content.light = under.content.light || (inColor && result.settings.facts().looksLit());
    under.content.forClay = under.content.forClay || result.settings.unpainted == Unpainted::UsableMaterialOrClay;
    under.content.data = under.content.data || (!inColor && shape.channel != ColorChannel::Alpha);
}

bool knowsOpenSky(const BakeResult& result)
{
    return !result.openSky.empty() || result.settings.mode == BakeMode::Occlusion;
}

void limitToOpenSky(Buffer<float>& shares, const BakeResult& result, size_t item)
{
    const Buffer<glm::vec3>& occlusion = result.groups.front().byBounce.front();
    parallelFor(shares.size(), [&](size_t vertex) {
        if (const uint32_t welded = result.items[item].weldedVertices[vertex]; welded != noIndex)
            shares[vertex] =
                std::min(shares[vertex], result.openSky.empty() ? occlusion[welded].x : result.openSky[welded]);
    });
}

LightMix soloed(const BakeResult& result, LightMix mix, size_t group)
{
    mix.groups.resize(result.groups.size());
    for (size_t other = 0; other < mix.groups.size(); ++other)
        mix.groups[other].on = other == group;
    return mix;
}

Scene mixedScene(const BakeResult& result, const LightMix& mix, const LayerShape& shape)
{
    Scene scene = result.scene;
    for (size_t i = 0; i < scene.items.size(); ++i) {
        SceneItem& item = scene.items[i];
        if (!hasBakedVertices(result.items[i]))
            continue;
        StackedColors stacked(item.model->mesh);
        layOver(stacked, result, i, mix, shape, {});
        item.mixed = std::make_shared<const Buffer<glm::vec4>>(std::move(stacked.colors));
        item.content = stacked.content;
    }
    return scene;
}

}  // namespace claylight
