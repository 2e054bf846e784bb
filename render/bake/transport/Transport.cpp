#include "render/bake/transport/Transport.h"

#include "render/bake/transport/NextEvent.h"
#include "render/base/Parallel.h"

namespace claylight {
namespace {

DirectLight directLight(const Sampling& sampling, const Visibility& visibility, const LightSource& source,
                        HemisphereLight hemispheres, const Progress& progress)
{
    NoisyField nextEvent;
    if (source.shadowRays() != LightSource::ShadowRays::None) {
        const ShadowPoints from = sampling.shadowPoints(visibility, source);
        nextEvent =
            nextEventLight({sampling.gatherPoints().scene, from.origins, from.states, from.normals}, source,
                           {visibility.rays.samples, visibility.rays.seed, from.neighbours}, progress.slice(0, 0.9));
    }
    return sampling.combine(visibility, std::move(hemispheres), std::move(nextEvent), progress.slice(0.9, 1));
}

/// The radiance that leaves each node under the direct light.
Buffer<glm::vec3> reflectDirect(const Sampling& sampling, const DirectLight& direct, std::span<const glm::vec3> albedo)
{
    Buffer<glm::vec3> leaving = direct.atVertices.empty() ? Buffer<glm::vec3>(albedo.size(), glm::vec3(0))
                                                          : sampling.meansAtNodes(direct.atVertices);
    parallelFor(leaving.size(), [&](size_t node) {
        leaving[node] = (leaving[node] + glm::vec3(direct.atNodes.total[node])) * albedo[node];
    });
    return leaving;
}

}  // namespace

LightGroup transportLight(const Sampling& sampling, const Visibility& visibility, const LightSource& source,
                          HemisphereLight hemispheres, const TransportSettings& settings, const Progress& progress)
{
    const double start = source.shadowRays() == LightSource::ShadowRays::None ? 0.05 : 0.7;
    const double step = (1 - start) / (settings.bounces + 1);
    DirectLight direct = directLight(sampling, visibility, source, std::move(hemispheres), progress.slice(0, start));
    NodeLight& light = direct.atNodes;
    LightGroup group{source.id, source.label, {}};
    const auto keep = [&](NodeLight kept, const Progress& part) {
        Buffer<glm::vec3>& values =
            group.byBounce.emplace_back(sampling.reconstruct(visibility, std::move(kept), part));
        parallelFor(direct.atVertices.size(), [&](size_t vertex) { values[vertex] += direct.atVertices[vertex]; });
    };
    Buffer<glm::vec3> leaving =
        settings.bounces > 0 ? reflectDirect(sampling, direct, settings.albedo) : Buffer<glm::vec3>();
    for (int count = 0; count < settings.bounces; ++count) {
        const Progress part = progress.slice(start + step * count, start + step * (count + 1));
        if (settings.keepsEachBounce)
            keep(light, part.slice(0, 0.6));
        const NoisyField arriving =
            sampling.toNodes(visibility, bounce(visibility, leaving, part.slice(0.6, 1)), part.slice(1, 1));
        light.bounced.resize(visibility.needs.gradients ? arriving.size() : 0, glm::vec4(0));
        parallelFor(arriving.size(), [&](size_t node) {
            leaving[node] = glm::vec3(arriving[node]) * settings.albedo[node];
            light.total[node] += arriving[node];
            if (!light.bounced.empty())
                light.bounced[node] += arriving[node];
        });
    }
    // The noise filter needs the most memory, so everything else is freed first.
    leaving = Buffer<glm::vec3>();
    keep(std::move(light), progress.slice(1 - step, 1));
    return group;
}

}  // namespace claylight
