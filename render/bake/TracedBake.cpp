#include "render/bake/TracedBake.h"

#include "render/bake/ShapeBakes.h"
#include "render/base/Error.h"
#include "render/base/Parallel.h"
#include "render/gl/RasterGather.h"
#include "render/light/SkyImage.h"
#include "render/trace/Contacts.h"

#include <algorithm>

namespace claylight {
namespace {

Tracing tracingFor(const BakeRequest& request, const Scene& whole)
{
    const SkyKind sky = request.lighting.sky.kind;
    const bool evenSky = sky != SkyKind::File && sky != SkyKind::Builtin && sky != SkyKind::Recovered
                         && request.lighting.lights.empty() && !request.keepRays;
    const bool even = request.settings.mode != BakeMode::Illumination || (evenSky && !hasEmitters(whole));
    return even && triangleCountOf(whole) > 100000 ? Tracing::Fast : Tracing::Watertight;
}

/// Whether the source of this id gives the same light under both.
bool isUnchanged(const QString& id, const Lighting& was, const Lighting& now)
{
    if (id == skyGroupId)
        return was.sky == now.sky;
    for (size_t index = 0; index < now.lights.size(); ++index) {
        if (id == lightGroupId(now, index))
            return index < was.lights.size() && was.lights[index] == now.lights[index];
    }
    return true;
}

}  // namespace

TracedBake::TracedBake(const BakeRequest& request, Scene whole, TraceMesh mesh, BakeResult& result,
                       const Progress& progress)
    : m_settings(request.settings)
    , m_bounces(isLit() ? m_settings.effort.bounces : 0)
    , m_whole(std::move(whole))
    , m_sharing(sharingFor(m_settings, result.scene, mesh))
    , m_scene(raysFor(std::move(mesh), m_sharing, tracingFor(request, m_whole), progress.slice(0, 0.6)))
    , m_graph(m_scene.mesh())
    , m_origins(rayOrigins(m_scene, m_graph, progress.slice(0.6, 0.7)))
    , m_states(m_origins.size(), m_bounces > 0 ? PointState::Open : PointState::Idle)
    , m_sources(sourcesFor(request.lighting, result))
{
    for (const BakedItem& item : result.items) {
        for (const uint32_t site : item.sites) {
            if (site != noIndex)
                m_states[site] = PointState::Open;
        }
    }
    if (fitsSurface(m_settings, result.scene))
        m_fit.emplace(m_scene, m_graph, m_states, result.items.size(), m_settings.effort, progress.slice(0.7, 1));
    else if (m_sharing == Sharing::InCells)
        makeCells(progress.slice(0.7, 1));
    else if (gathersLight(m_settings.mode))
        settleContacts(m_scene, m_graph, m_origins, progress.slice(0.7, 1));
    const auto isAimedAt = [](const auto& source) { return source->aiming() != LightSource::Aiming::Never; };
    if (m_cells && !request.keepRays && std::ranges::none_of(m_sources.all, isAimedAt))
        m_origins = Buffer<glm::vec3>();
    if (m_bounces > 0)
        findAlbedo();
}

TracedBake::Sharing TracedBake::sharingFor(const BakeSettings& settings, const Scene& baked, const TraceMesh& mesh)
{
    // Whoever asks for the best, for so many rays or for no filter gets each vertex's own.
    const bool shares = gathersLight(settings.mode) && settings.method == BakeMethod::Rays && settings.smooth > 0
                        && settings.effort.samples == 0 && settings.effort.quality != Quality::Best
                        && mesh.vertexCount() > 200'000 && !fitsSurface(settings, baked);
    // Occlusion that reaches only a few edges has no far part to share.
    const bool isShort = shares && settings.mode == BakeMode::Occlusion && settings.distance > 0
                         && settings.distance * mesh.space.scale < 50 * medianEdge(mesh);
    return shares && !isShort ? Sharing::InCells : Sharing::None;
}

Tree TracedBake::treeFor(Sharing sharing, Tracing tracing, const TraceMesh& mesh)
{
    if (sharing == Sharing::None)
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

RayScene TracedBake::raysFor(TraceMesh mesh, Sharing sharing, Tracing tracing, const Progress& progress)
{
    const Tree tree = treeFor(sharing, tracing, mesh);
    return {std::move(mesh), tracing, progress, tree};
}

void TracedBake::makeCells(const Progress& progress)
{
    const Crowding crowding(sites(), m_graph, progress.slice(0, 0.4));
    settleContacts(m_scene, m_graph, m_origins, progress.slice(0.4, 0.7),
                   [&](uint32_t site) { return crowding.isOverhung(site); });
    m_cells.emplace(sites(), m_graph, crowding, progress.slice(0.7, 1));
}

Lighting TracedBake::settled(Lighting lighting) const
{
    lighting.sky =
        settledSky(lighting.sky, isLit() && hasEmitters(m_whole) ? OtherLight::Emitters : OtherLight::NoEmitters);
    return lighting;
}

LightSources TracedBake::sourcesFor(const Lighting& lighting, BakeResult& result) const
{
    LightSources sources = makeLightSources(m_whole, m_scene.mesh(), settled(isLit() ? lighting : Lighting()));
    if (!isLit()) {
        sources.all.resize(1);
        return sources;
    }
    if (sources.all.empty())
        throw Error(Text::tr("There is no light to bake: choose a sky, add a light or mark a part as an emitter."));
    for (BakedItem& item : result.items)
        item.emitterGroups.clear();
    for (size_t patch = 0; patch < sources.ofPatch.size(); ++patch) {
        if (const size_t item = m_scene.mesh().patches[patch].item; item < result.items.size())
            result.items[item].emitterGroups.push_back(sources.ofPatch[patch]);
    }
    return sources;
}

void TracedBake::findAlbedo()
{
    if (m_settings.albedo) {
        m_albedo.assign(m_cells ? m_cells->size() : m_states.size(), *m_settings.albedo);
        return;
    }
    std::vector<VertexAlbedo> albedos;
    albedos.reserve(m_whole.items.size());
    for (const SceneItem& item : m_whole.items)
        albedos.emplace_back(item, m_settings.unpainted);
    m_albedo = atVertices(m_scene.mesh(), [&](size_t item, size_t vertex) { return albedos[item].at(vertex); });
    if (m_cells)
        m_albedo = m_cells->means(m_albedo);
}

int TracedBake::samples() const
{
    const auto open = size_t(std::ranges::count(m_states, PointState::Open));
    const size_t points = m_fit ? m_fit->viewpoints().origins.size() : open;
    if (m_cells)
        return samplesFor(m_settings.effort, std::min(points, size_t{1'000'000}));
    if (!m_fit || m_settings.effort.samples == 0)
        return samplesFor(m_settings.effort, points);
    // Fewer could not tell that a point is buried.
    return int(std::clamp<size_t>(size_t(m_settings.effort.samples) * open / std::max<size_t>(points, 1), 16,
                                  Effort::mostSamples));
}

SamplePoints TracedBake::viewpoints() const
{
    return m_fit ? m_fit->viewpoints() : m_cells ? m_cells->viewpoints() : sites();
}

RayGatherSettings TracedBake::raySettings(int samples) const
{
    const TraceMesh& mesh = m_scene.mesh();
    const glm::vec3 size = mesh.bounds.size();
    float reach = m_settings.mode == BakeMode::Thickness ? std::max({size.x, size.y, size.z, 1e-20f}) : infinity;
    if (!isLit() && m_settings.distance > 0)
        reach = std::clamp(m_settings.distance * mesh.space.scale, 1e-20f, 1e20f);
    const bool needsHits =
        m_bounces > 0 || (isLit() && std::ranges::any_of(m_sources.ofPatch, [](uint32_t at) { return at != noIndex; }));
    return {samples, uint32_t(m_settings.effort.seed), reach, needsHits ? HitDetail::Nearest : HitDetail::Any};
}

std::vector<LightGroup> TracedBake::solve(int samples, BakeMethod method, Keep keep, const Progress& progress) const
{
    if (m_settings.mode == BakeMode::Thickness) {
        std::vector<LightGroup> channels(1);
        channels[0].levels.push_back(
            bakeThickness(viewpoints(), m_graph, raySettings(samples), m_settings.smooth, progress));
        return channels;
    }
    Sight sight{makeSolver(samples)};
    return solveWith(sight, samples, method, keep, progress);
}

Solver TracedBake::makeSolver(int samples, bool relit) const
{
    return {viewpoints(),
            m_cells ? m_cells->graph() : m_graph,
            m_sources,
            {samples, uint32_t(m_settings.effort.seed), m_bounces > 0, relit,
             m_cells ? m_cells->ofSites() : std::span<const uint32_t>()},
            m_fit ? &*m_fit : nullptr};
}

std::vector<LightGroup> TracedBake::solveAndKeep(int samples, Keep keep, const Progress& progress)
{
    m_keep = keep;
    m_kept = std::make_unique<Sight>(Sight{makeSolver(samples, true)});
    return solveWith(*m_kept, samples, BakeMethod::Rays, keep, progress);
}

std::vector<LightGroup> TracedBake::solveWith(Sight& sight, int samples, BakeMethod method, Keep keep,
                                              const Progress& progress) const
{
    const RayGatherSettings rays = raySettings(samples);
    // Each part's share of the time, roughly.
    std::vector<double> ends{method == BakeMethod::Raster ? 100.0 : 1.0};
    for (const auto& source : m_sources.all)
        ends.push_back(ends.back() + (source->aiming() == LightSource::Aiming::Sampled ? 0.6 : 0.1));
    const SamplePoints from = viewpoints();
    Solver& solver = sight.solver;
    solver.look(method == BakeMethod::Raster ? rasterGather(from, rays.reach, rays.seed) : rayGather(from, rays),
                progress.slice(0, ends.front() / ends.back()));
    if (m_cells) {
        const SharedLight::Settings settings{samples, rays.seed, m_bounces, m_settings.smooth,
                                             keep == Keep::GroupsAndBounces};
        sight.shared.emplace(sites(), m_graph, *m_cells, solver, m_albedo, settings,
                             progress.slice(ends.front() / ends.back(), ends.front() / ends.back()));
    }
    std::vector<LightGroup> channels;
    for (size_t source = 0; source < m_sources.all.size(); ++source) {
        const Progress part = progress.slice(ends[source] / ends.back(), ends[source + 1] / ends.back());
        const LightSource& light = *m_sources.all[source];
        LightGroup channel =
            m_cells ? LightGroup{light.id, light.label, sight.shared->levelsOf(light, solver.seen(source), part)}
                    : channelOf(solver, light, solver.direct(source, part.slice(0, 0.7)), keep, part);
        if (keep != Keep::Sum || channels.empty()) {
            channels.push_back(std::move(channel));
            continue;
        }
        Buffer<glm::vec3>& sum = channels.front().levels.front();
        parallelFor(sum.size(), [&](size_t site) { sum[site] += channel.levels.front()[site]; });
    }
    if (m_cells && !isLit()) {
        Buffer<glm::vec3>& open = channels.front().levels.front();
        parallelFor(open.size(), [&](size_t site) { open[site] = glm::min(open[site], 1.0f); });
    }
    return channels;
}

LightGroup TracedBake::channelOf(const Solver& solver, const LightSource& source, NoisyField direct, Keep keep,
                                 const Progress& progress) const
{
    LightGroup channel{source.id, source.label, {}};
    NoisyField total = std::move(direct);
    NoisyField latest;
    for (int bounce = 0; bounce < m_bounces; ++bounce) {
        const Progress part = progress.slice(0.7 + 0.2 * bounce / m_bounces, 0.7 + 0.2 * (bounce + 1) / m_bounces);
        if (keep == Keep::GroupsAndBounces)
            channel.levels.push_back(filterNoise(m_graph, total, m_settings.smooth, part));
        latest = solver.bounce(bounce == 0 ? total : latest, m_albedo, part);
        parallelFor(total.size(), [&](size_t site) { total[site] += latest[site]; });
    }
    latest = NoisyField();
    channel.levels.push_back(filterNoise(m_graph, std::move(total), m_settings.smooth, progress.slice(0.9, 1)));
    return channel;
}

LightGroup TracedBake::channelAgain(const LightSource& source, const Progress& progress) const
{
    const Solver& solver = m_kept->solver;
    if (!m_cells)
        return channelOf(solver, source, solver.directOf(source, progress.slice(0, 0.7)), m_keep, progress);
    return {source.id, source.label,
            m_kept->shared->levelsOf(source, solver.seenOf(source, progress.slice(0, 0.1)), progress.slice(0.1, 1))};
}

bool TracedBake::isRoughInCells() const
{
    return m_cells && 4 * m_cells->size() < m_states.size();
}

LightGroup TracedBake::roughChannel(const LightSource& source, const LightGroup* before, Change change,
                                    const Progress& progress) const
{
    const NoisyField direct = change == Change::None ? NoisyField() : m_kept->solver.roughDirectOf(source, progress);
    LightGroup channel{source.id, source.label, {}};
    const bool inCells = isRoughInCells();
    Buffer<glm::vec3>& light = channel.levels.emplace_back(inCells ? m_cells->size() : m_states.size());
    const bool bounced = before && before->levels.size() > 1;
    parallelFor(light.size(), [&](size_t place) {
        const size_t site = inCells ? m_cells->leader(place) : place;
        if (change == Change::None) {
            light[place] = before->levels.back()[site];
            return;
        }
        light[place] = direct[m_cells && !inCells ? m_cells->ofSites()[site] : place];
        if (bounced)
            light[place] += glm::max(before->levels.back()[site] - before->levels.front()[site], 0.0f);
    });
    return channel;
}

BakeResult TracedBake::relit(const BakeResult& before, const Lighting& was, const Lighting& now, RelightDetail detail,
                             const Progress& progress) const
{
    BakeResult result{before.scene, before.settings, before.items, {}};
    const LightSources sources = sourcesFor(now, result);
    const auto count = double(sources.all.size());
    for (const std::unique_ptr<LightSource>& source : sources.all) {
        const auto done = double(result.channels.size());
        const Progress part = progress.slice(done / count, (done + 1) / count);
        const auto found = std::ranges::find(before.channels, source->id, &LightGroup::id);
        const LightGroup* old = found == before.channels.end() ? nullptr : &*found;
        const Change change = old && isUnchanged(source->id, was, now) ? Change::None : Change::Some;
        result.channels.push_back(detail == RelightDetail::Rough ? roughChannel(*source, old, change, part)
                                  : change == Change::None       ? *old
                                                                 : channelAgain(*source, part));
    }
    if (detail == RelightDetail::Rough && isRoughInCells()) {
        for (BakedItem& item : result.items) {
            parallelFor(item.sites.size(), [&](size_t vertex) {
                if (uint32_t& site = item.sites[vertex]; site != noIndex)
                    site = m_cells->ofSites()[site];
            });
        }
    }
    return result;
}

}  // namespace claylight
