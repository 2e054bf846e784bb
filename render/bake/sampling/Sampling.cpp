#include "render/bake/sampling/Sampling.h"

#include "render/base/Parallel.h"

#include <algorithm>

namespace claylight {

Sampling::Sampling(const RayScene& scene, const VertexGraph& graph, float smooth)
    : m_scene(scene)
    , m_graph(graph)
    , m_smooth(smooth)
{
}

Gathered Sampling::gather(MakeGather makeGather, const GatherSettings& rays, VisibilityNeeds needs,
                          const LightSources& sources, const Progress& progress) const
{
    return gatherVisibility(gatherPoints(), makeGather, rays, needs, sources, progress);
}

ShadowPoints Sampling::shadowPoints(const Visibility& visibility, const LightSource&) const
{
    return {gatherPoints().origins, gatherPoints().normals, visibility.states};
}

DirectLight Sampling::combine(const Visibility& visibility, HemisphereLight hemispheres, NoisyField nextEvent,
                              const Progress& progress) const
{
    parallelFor(nextEvent.size(), [&](size_t point) { hemispheres.light[point] += nextEvent[point]; });
    return {{toNodes(visibility, std::move(hemispheres.light), progress)}};
}

Buffer<glm::vec3> Sampling::reconstruct(const Visibility&, NodeLight light, const Progress& progress) const
{
    return filterNoise(m_graph, std::move(light.total), m_smooth, progress);
}

int samplesFor(const Effort& effort, size_t points)
{
    if (effort.samples > 0)
        return effort.samples;
    // Rays come in whole packets of sixteen.
    const int good = 16 * int(std::clamp(std::round(300000.0 / double(std::max<size_t>(points, 1))), 1.0, 64.0));
    // On the densest meshes the filter has so many neighbours to draw on that fewer rays give the same error.
    if (effort.quality == Quality::Good)
        return points > 5'000'000 ? 14 : good;
    return effort.quality == Quality::Draft ? std::max(good / 4, 8) : std::clamp(16 * good, 256, 4096);
}

}  // namespace claylight
