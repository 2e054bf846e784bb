#include "render/bake/sampling/ChooseSampling.h"

#include "render/bake/sampling/CacheSampling.h"
#include "render/bake/sampling/SurfaceSampling.h"
#include "render/bake/sampling/VertexSampling.h"
#include "render/geometry/Subdivide.h"
#include "render/trace/Contacts.h"

#include <algorithm>

namespace claylight {

bool fitsSurface(const BakeSettings& settings, const Scene& scene)
{
    if (settings.fit == Fit::Vertices || !settings.facts().gathersLight() || usesRaster(settings))
        return false;
    // Fitting would cost a dense sculpt more detail than it would gain for a coarse stand under it.
    return settings.fit == Fit::Surface || (triangleCountOf(scene) < 500'000 && isCoarse(scene, 1.0 / 30));
}

SamplingKind chooseSampling(const BakeSettings& settings, const Scene& baked, const TraceMesh& mesh)
{
    if (fitsSurface(settings, baked))
        return SamplingKind::Surface;
    // The best quality, an explicit ray count or no noise filter all call for rays from every vertex.
    const bool mayCache = settings.facts().gathersLight() && settings.method == BakeMethod::Rays && settings.smooth > 0
                          && settings.effort.samples == 0 && settings.effort.quality != Quality::Best
                          && mesh.vertexCount() > 200'000;
    // Occlusion that reaches only a few edges changes from vertex to vertex, so no record could serve several.
    const bool isShort = mayCache && settings.facts().hasReach() && settings.distance > 0
                         && settings.distance * mesh.space.scale < 50 * medianEdge(mesh);
    return mayCache && !isShort ? SamplingKind::Cache : SamplingKind::Vertices;
}

Tree chooseTree(SamplingKind kind, Tracing tracing, const TraceMesh& mesh)
{
    if (kind != SamplingKind::Cache)
        return Tree::Fine;
    if (mesh.quads.size() > 6'000'000)
        return Tree::Small;
    // A quick tree is slow to trace if some faces dwarf the rest, as a ground's do; and lamps take many more rays.
    const float most = mesh.bounds.diagonal() / 50;
    const auto isSmall = [&](const Quad& quad) {
        const glm::vec3 extent = glm::abs(mesh.positions[quad.x] - mesh.positions[quad.z])
                                 + glm::abs(mesh.positions[quad.y] - mesh.positions[quad.w]);
        return std::max({extent.x, extent.y, extent.z}) < most;
    };
    return tracing == Tracing::Fast && std::ranges::all_of(mesh.quads, isSmall) ? Tree::Quick : Tree::Fine;
}

std::unique_ptr<Sampling> makeSampling(const RayScene& scene, const VertexGraph& graph, const BakeSettings& settings,
                                       SamplingRequest request, const Progress& progress)
{
    if (request.kind == SamplingKind::Surface)
        return std::make_unique<SurfaceSampling>(scene, graph, settings.smooth, request.states, request.subjects,
                                                 settings.effort, progress);
    Buffer<glm::vec3> origins = rayOrigins(scene, graph, progress.slice(0, 0.25));
    if (request.kind == SamplingKind::Vertices) {
        if (settings.facts().gathersLight())
            settleContacts(scene, graph, origins, progress.slice(0.25, 1));
        return std::make_unique<VertexSampling>(scene, graph, settings.smooth, std::move(origins),
                                                std::move(request.states));
    }
    const Crowding crowding({scene, origins, request.states, scene.mesh().normals}, graph, progress.slice(0.25, 0.5));
    settleContacts(scene, graph, origins, progress.slice(0.5, 0.7),
                   [&](uint32_t vertex) { return crowding.isOverhung(vertex); });
    // The ceiling is 1 for occlusion, which cannot be lighter than the open sky.
    const CacheSampling::Settings own{settings.smooth, settings.facts().usesLighting ? infinity : 1,
                                      request.sendsShadowRays};
    return std::make_unique<CacheSampling>(scene, graph, std::move(origins), request.states, crowding, own,
                                           progress.slice(0.7, 1));
}

}  // namespace claylight
