#include "render/bake/sampling/CacheSampling.h"

#include "render/base/Parallel.h"
#include "render/image/Color.h"

#include <glm/matrix.hpp>

#include <algorithm>

namespace claylight {
namespace {

/// A gradient multiplies only small differences, so it need not be as clean as the light.
constexpr int gradientBlurs = 2;

/// Takes `values` by value, so that they are freed at once if they are not needed.
Buffer<glm::vec3> keptIf(bool needed, Buffer<glm::vec3> values)
{
    return needed ? std::move(values) : Buffer<glm::vec3>();
}

}  // namespace

CacheSampling::CacheSampling(const RayScene& scene, const VertexGraph& graph, Buffer<glm::vec3> origins,
                             std::span<const PointState> states, const Crowding& crowding, const Settings& settings,
                             const Progress& progress)
    : Sampling(scene, graph, settings.smooth)
    , m_ceiling(settings.ceiling)
    , m_openVertices(size_t(std::ranges::count(states, PointState::Open)))
    , m_cache({scene, origins, states, scene.mesh().normals}, graph, crowding, progress.slice(0, 0.6))
    , m_origins(keptIf(settings.sendsShadowRays, std::move(origins)))
    , m_detail(graph, m_cache, progress.slice(0.6, 1))
{
}

int CacheSampling::samples(const Effort& effort) const
{
    return samplesFor(effort, std::min(m_openVertices, size_t{1'000'000}));
}

NoisyField CacheSampling::toNodes(const Visibility& visibility, NoisyField values, const Progress&) const
{
    return fillBuried(m_cache.graph(), visibility.states, std::move(values));
}

Gathered CacheSampling::gather(MakeGather makeGather, const GatherSettings& rays, VisibilityNeeds needs,
                               const LightSources& sources, const Progress& progress) const
{
    needs.gradients = true;
    needs.nodes = m_cache.ofVertices();
    Gathered gathered = Sampling::gather(makeGather, rays, needs, sources, progress);
    if (Buffer<glm::vec4>& coverage = gathered.visibility.coverageGradients; needs.hits)
        coverage = blurred(m_cache.graph(), toNodes(gathered.visibility, std::move(coverage), progress), gradientBlurs,
                           progress);
    return gathered;
}

Buffer<PointState> CacheSampling::statesOfVertices(const Visibility& visibility) const
{
    Buffer<PointState> states(m_cache.ofVertices().size());
    parallelFor(states.size(),
                [&](size_t vertex) { states[vertex] = visibility.states[m_cache.ofVertices()[vertex]]; });
    return states;
}

ShadowPoints CacheSampling::shadowPoints(const Visibility& visibility, const LightSource& source) const
{
    // Pilot rays suit a lamp. They could all miss the small part of a sky or an emitter that lights a vertex.
    return {m_origins, scene().mesh().normals, statesOfVertices(visibility), source.isVisible() ? nullptr : &graph()};
}

DirectLight CacheSampling::combine(const Visibility& visibility, HemisphereLight hemispheres, NoisyField nextEvent,
                                   const Progress& progress) const
{
    DirectLight direct{{toNodes(visibility, std::move(hemispheres.light), progress)}};
    if (!nextEvent.empty())
        direct.atVertices = filterNoise(
            graph(), fillBuried(graph(), statesOfVertices(visibility), std::move(nextEvent)), smooth(), progress);
    if (!hemispheres.gradients.empty())
        direct.atNodes.gradients = gradientsOf(direct.atNodes.total, hemispheres.gradients, progress);
    return direct;
}

Buffer<IrradianceGradient> CacheSampling::gradientsOf(const NoisyField& light,
                                                      const Buffer<glm::vec3>& luminanceGradients,
                                                      const Progress& progress) const
{
    const NoisyField colors = blurred(m_cache.graph(), light, gradientBlurs, progress);
    const Buffer<glm::vec3> tilts = blurred(m_cache.graph(), luminanceGradients, gradientBlurs, progress);
    Buffer<IrradianceGradient> gradients(m_cache.size(), IrradianceGradient(0));
    parallelFor(gradients.size(), [&](size_t record) {
        if (const float level = luminance(colors[record]); level > 1e-20f)
            gradients[record] = glm::outerProduct(glm::vec3(colors[record]), glm::vec4(tilts[record] / level, -1));
    });
    return gradients;
}

void CacheSampling::addBouncedGradients(const Visibility& visibility, NodeLight& light, const Progress& progress) const
{
    // Whatever more of the surface comes into view is taken to be as bright as what is in view already.
    const NoisyField colors = blurred(m_cache.graph(), std::exchange(light.bounced, {}), gradientBlurs, progress);
    light.gradients.resize(m_cache.size(), IrradianceGradient(0));
    parallelFor(colors.size(), [&](size_t record) {
        if (const glm::vec4& covered = visibility.coverageGradients[record]; covered.w > 1e-6f)
            light.gradients[record] +=
                glm::outerProduct(glm::vec3(colors[record]) / covered.w, glm::vec4(glm::vec3(covered), 1 - covered.w));
    });
}

Buffer<glm::vec3> CacheSampling::reconstruct(const Visibility& visibility, NodeLight light,
                                             const Progress& progress) const
{
    if (!light.bounced.empty())
        addBouncedGradients(visibility, light, progress);
    // Until a lamp's light has bounced, none of it is at the records.
    if (light.gradients.empty())
        return Buffer<glm::vec3>(m_cache.ofVertices().size(), glm::vec3(0));
    Buffer<glm::vec3> values = m_detail.atVertices(std::move(light.total), light.gradients, smooth(), progress);
    if (m_ceiling < infinity)
        parallelFor(values.size(), [&](size_t vertex) { values[vertex] = glm::min(values[vertex], m_ceiling); });
    return values;
}

}  // namespace claylight
