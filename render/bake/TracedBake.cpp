#include "render/bake/TracedBake.h"

#include "render/bake/ShapeBakes.h"
#include "render/base/Error.h"
#include "render/base/Parallel.h"
#include "render/light/SkyImage.h"
#include "render/trace/Shading.h"

#include <algorithm>

namespace claylight {
namespace {

/// A ray that slips between two triangles is invisible under a uniform sky, so a large mesh may then trace faster.
Tracing chooseTracing(const BakeRequest& request, const Scene& whole)
{
    const SkyKind sky = request.lighting.sky.kind;
    const bool evenSky = sky != SkyKind::File && sky != SkyKind::Builtin && sky != SkyKind::Recovered
                         && request.lighting.lights.empty() && request.relighting == Relighting::Off;
    const bool even = !request.settings.facts().usesLighting || (evenSky && !hasEmitters(whole));
    return even && triangleCountOf(whole) > 100000 ? Tracing::Fast : Tracing::Watertight;
}

RayScene makeRayScene(TraceMesh mesh, SamplingKind kind, Tracing tracing, const Progress& progress)
{
    const Tree tree = chooseTree(kind, tracing, mesh);
    return {std::move(mesh), tracing, progress, tree};
}

/// The vertices that are baked are open, and the rest have the state `others`.
Buffer<PointState> vertexStates(const TraceMesh& mesh, const BakeResult& baked, PointState others)
{
    Buffer<PointState> states(mesh.vertexCount(), others);
    for (const BakedItem& item : baked.items) {
        for (const uint32_t vertex : item.weldedVertices) {
            if (vertex != noIndex)
                states[vertex] = PointState::Open;
        }
    }
    return states;
}

bool takesShadowRays(const std::unique_ptr<LightSource>& source)
{
    return source->shadowRays() != LightSource::ShadowRays::None;
}

}  // namespace

TracedBake::TracedBake(const BakeRequest& request, const BakeResult& baked, Scene whole, TraceMesh mesh,
                       const Progress& progress)
    : m_settings(request.settings)
    , m_whole(std::move(whole))
    , m_kind(chooseSampling(m_settings, baked.scene, mesh))
    , m_rays(makeRayScene(std::move(mesh), m_kind, chooseTracing(request, m_whole), progress.slice(0, 0.6)))
    , m_graph(m_rays.mesh())
    , m_sources(sourcesUnder(request.lighting))
    , m_keepsOpenSky(m_settings.facts().usesLighting && request.keep != Keep::Sum)
{
    if (m_keepsOpenSky)
        m_sources.all.push_back(std::move(whiteSky().all.front()));
    // Light also bounces off the vertices that are not baked.
    SamplingRequest wanted{
        m_kind, vertexStates(m_rays.mesh(), baked, bounces() > 0 ? PointState::Open : PointState::Idle),
        baked.items.size(),
        request.relighting != Relighting::Off || std::ranges::any_of(m_sources.all, takesShadowRays)};
    m_sampling = makeSampling(m_rays, m_graph, m_settings, std::move(wanted), progress.slice(0.6, 1));
    if (bounces() > 0)
        m_albedo = m_sampling->meansAtNodes(vertexAlbedo(request.underpaint));
}

Buffer<glm::vec3> TracedBake::vertexAlbedo(const std::vector<Underpaint>& underpaint) const
{
    Buffer<glm::vec3> albedo = m_settings.albedo ? Buffer<glm::vec3>(mesh().vertexCount(), *m_settings.albedo)
                                                 : albedoAtVertices(m_whole, mesh(), m_settings.unpainted);
    if (std::ranges::all_of(underpaint, &Underpaint::empty))
        return albedo;
    const Buffer<glm::vec3> own = albedo;
    for (size_t item = 0; item < underpaint.size(); ++item) {
        const Buffer<uint32_t>& welded = mesh().weldedVertices[item];
        const Underpaint fitting = underpaint[item].forVertices(welded.size());
        for (size_t vertex = 0; vertex < welded.size(); ++vertex) {
            if (welded[vertex] != noIndex)
                albedo[welded[vertex]] = fitting.over(own[welded[vertex]], vertex);
        }
    }
    return albedo;
}

LightSources TracedBake::whiteSky() const
{
    LightSources sources = makeLightSources(m_whole, mesh(), {settledSky({}, OtherLight::NoEmitters), {}});
    sources.all.resize(1);
    sources.ofPatch.clear();
    return sources;
}

LightSources TracedBake::sourcesUnder(Lighting lighting) const
{
    // Occlusion is the light of a white sky alone.
    if (!m_settings.facts().usesLighting)
        return whiteSky();
    lighting.sky = settledSky(lighting.sky, hasEmitters(m_whole) ? OtherLight::Emitters : OtherLight::NoEmitters);
    LightSources sources = makeLightSources(m_whole, mesh(), lighting);
    if (sources.all.empty())
        throw Error(Text::tr("There is no light to bake: choose a sky, add a light or mark a part as an emitter."));
    return sources;
}

TransportSettings TracedBake::transportSettings(Keep keep) const
{
    return {bounces(), keep == Keep::GroupsAndBounces, m_albedo};
}

GatherSettings TracedBake::gatherSettings(int samples) const
{
    const ModeFacts facts = m_settings.facts();
    const glm::vec3 size = mesh().bounds.size();
    float reach = facts.rays == RayDirection::Inward ? std::max({size.x, size.y, size.z, 1e-20f}) : infinity;
    if (facts.hasReach() && m_settings.distance > 0)
        reach = std::clamp(m_settings.distance * mesh().space.scale, 1e-20f, 1e20f);
    const bool needsHits =
        bounces() > 0 || std::ranges::any_of(m_sources.ofPatch, [](uint32_t at) { return at != noIndex; });
    return {samples, uint32_t(m_settings.effort.seed), reach, needsHits ? HitDetail::Nearest : HitDetail::Any};
}

TracedBake::Solution TracedBake::solve(const Pass& pass, const Progress& progress) const
{
    const GatherSettings rays = gatherSettings(pass.samples);
    std::vector<LightGroup> groups;
    if (m_settings.facts().rays == RayDirection::Inward) {
        groups.emplace_back().byBounce.push_back(
            bakeThickness(m_sampling->gatherPoints(), m_graph, rays, m_settings.smooth, progress));
        return {std::move(groups)};
    }
    // For progress: the relative times at which the gather, and then each source, will roughly end.
    std::vector<double> ends{pass.gather == rayGather ? 1.0 : 100.0};
    for (const std::unique_ptr<LightSource>& source : m_sources.all)
        ends.push_back(ends.back() + (source->shadowRays() == LightSource::ShadowRays::Many ? 0.6 : 0.1));
    Gathered gathered = m_sampling->gather(pass.gather, rays, {.hits = bounces() > 0, .escapes = pass.forRelighting},
                                           m_sources, progress.slice(0, ends.front() / ends.back()));
    for (size_t source = 0; source < m_sources.all.size() - size_t(m_keepsOpenSky); ++source) {
        LightGroup group = transportLight(*m_sampling, gathered.visibility, *m_sources.all[source],
                                          std::move(gathered.hemispheres[source]), transportSettings(pass.keep),
                                          progress.slice(ends[source] / ends.back(), ends[source + 1] / ends.back()));
        if (pass.keep != Keep::Sum || groups.empty()) {
            groups.push_back(std::move(group));
            continue;
        }
        Buffer<glm::vec3>& sum = groups.front().byBounce.front();
        parallelFor(sum.size(), [&](size_t vertex) { sum[vertex] += group.byBounce.front()[vertex]; });
    }
    Buffer<float> openSky;
    if (m_keepsOpenSky && pass.isFinal) {
        const LightGroup open = transportLight(*m_sampling, gathered.visibility, *m_sources.all.back(),
                                               std::move(gathered.hemispheres.back()), {0, false, {}},
                                               progress.slice(ends.rbegin()[1] / ends.back(), 1));
        openSky.resize(mesh().vertexCount());
        parallelFor(openSky.size(), [&](size_t vertex) { openSky[vertex] = open.byBounce.front()[vertex].x; });
    }
    return {std::move(groups), std::move(gathered.visibility), std::move(openSky)};
}

std::vector<BakedItem> withEmitterGroups(std::vector<BakedItem> items, const TraceMesh& mesh,
                                         const LightSources& sources)
{
    for (BakedItem& item : items)
        item.emitterGroups.clear();
    for (size_t patch = 0; patch < sources.ofPatch.size(); ++patch) {
        if (const size_t item = mesh.patches[patch].item; item < items.size())
            items[item].emitterGroups.push_back(sources.ofPatch[patch]);
    }
    return items;
}

}  // namespace claylight
