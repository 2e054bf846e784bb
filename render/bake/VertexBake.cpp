#include "render/bake/VertexBake.h"

#include "render/bake/Backdrop.h"
#include "render/bake/Contacts.h"
#include "render/bake/RasterGather.h"
#include "render/bake/ShapeBakes.h"
#include "render/bake/SkyImage.h"
#include "render/bake/Solver.h"
#include "render/bake/Subdivide.h"
#include "render/scene/Error.h"
#include "render/scene/Parallel.h"

#include <algorithm>

namespace claylight {
namespace {

std::vector<BakedItem> bakedItems(const Scene& scene, const BakeMesh& mesh, bool selectedOnly)
{
    std::vector<BakedItem> items;
    for (size_t index = 0; index < scene.items.size(); ++index) {
        const SceneItem& item = scene.items[index];
        const Mesh& own = item.model->mesh;
        BakedItem baked{mesh.sites[index], shownSurfaces(item), {}};
        if (selectedOnly) {
            std::ranges::fill(baked.sites, noIndex);
            for (const Surface& surface : baked.surfaces) {
                const size_t end = item.parts[surface.part].selected ? own.firstCorner(surface.endFace) : 0;
                for (size_t corner = own.firstCorner(surface.firstFace); corner < end; ++corner)
                    baked.sites[own.corners[corner]] = mesh.sites[index][own.corners[corner]];
            }
        }
        items.push_back(std::move(baked));
    }
    return items;
}

void requireFaces(const Scene& scene, bool selectedOnly)
{
    for (const SceneItem& item : scene.items) {
        for (const Surface& surface : shownSurfaces(item)) {
            if (!selectedOnly || item.parts[surface.part].selected)
                return;
        }
    }
    if (selectedOnly)
        throw Error(Text::tr("There is nothing to bake: select a part that is shown."));
    throw Error(Text::tr("There is nothing to bake: no faces are shown, and a point cloud has none."));
}

Lighting lightingFor(const BakeRequest& request, const Scene& whole)
{
    Lighting lighting = request.settings.mode == BakeMode::Illumination ? request.lighting : Lighting{};
    const bool emits = request.settings.mode == BakeMode::Illumination && hasEmitters(whole);
    lighting.sky = settledSky(lighting.sky, emits ? OtherLight::Emitters : OtherLight::NoEmitters);
    return lighting;
}

/// The bakes that trace rays: prepared once, and solved at any number of samples.
class TracedBake {
public:
    /// Fills in the emitter channels of `result`, whose items must be there.
    TracedBake(const BakeRequest& request, const Scene& whole, BakeMesh mesh, BakeResult& result,
               const Progress& progress)
        : m_settings(request.settings)
        , m_bounces(isLit() ? m_settings.effort.bounces : 0)
        , m_scene(std::move(mesh), tracingFor(request, whole), progress.slice(0, 0.8))
        , m_graph(m_scene.mesh())
        , m_origins(rayOrigins(m_scene, m_graph, progress.slice(0.8, 0.85)))
        , m_states(m_origins.size(), m_bounces > 0 ? SiteState::Open : SiteState::Idle)
        , m_sources(makeLightSources(whole, m_scene.mesh(), lightingFor(request, whole)))
    {
        for (const BakedItem& item : result.items) {
            for (const uint32_t site : item.sites) {
                if (site != noIndex)
                    m_states[site] = SiteState::Open;
            }
        }
        if (fitsSurface(m_settings, result.scene))
            m_fit.emplace(m_scene, m_graph, m_states, result.items.size(), m_settings.effort, progress.slice(0.85, 1));
        else if (gathersLight(m_settings.mode))
            settleContacts(m_scene, m_graph, m_origins, progress.slice(0.85, 1));
        if (!isLit()) {
            m_sources.all.resize(1);
            return;
        }
        if (m_sources.all.empty())
            throw Error(Text::tr("There is no light to bake: choose a sky, add a light or mark a part as an emitter."));
        for (size_t patch = 0; patch < m_sources.ofPatch.size(); ++patch) {
            if (const size_t item = m_scene.mesh().patches[patch].item; item < result.items.size())
                result.items[item].emitterChannels.push_back(m_sources.ofPatch[patch]);
        }
        if (m_bounces > 0)
            findAlbedo(whole);
    }

    /// For each point that looks.
    int samples() const
    {
        const auto sites = size_t(std::ranges::count(m_states, SiteState::Open));
        const size_t points = m_fit ? m_fit->viewpoints().origins.size() : sites;
        if (!m_fit || m_settings.effort.samples == 0)
            return samplesFor(m_settings.effort, points);
        // Fewer could not tell that a point is buried.
        return int(std::clamp<size_t>(size_t(m_settings.effort.samples) * sites / std::max<size_t>(points, 1), 16,
                                      Effort::mostSamples));
    }

    std::vector<LightChannel> solve(int samples, BakeMethod method, Keep keep, const Progress& progress) const
    {
        const Viewpoints from = m_fit ? m_fit->viewpoints() : Viewpoints{m_scene, m_origins, m_states};
        const auto seed = uint32_t(m_settings.effort.seed);
        const RayGatherSettings rays{samples, seed, reach(), needsHits() ? HitDetail::Nearest : HitDetail::Any};
        std::vector<LightChannel> channels;
        if (m_settings.mode == BakeMode::Thickness) {
            channels.emplace_back().levels.push_back(bakeThickness(from, m_graph, rays, m_settings.smooth, progress));
            return channels;
        }
        // Each part's share of the time, roughly.
        std::vector<double> ends{method == BakeMethod::Raster ? 100.0 : 1.0};
        for (const auto& source : m_sources.all)
            ends.push_back(ends.back() + (source->aiming() == LightSource::Aiming::Sampled ? 0.6 : 0.1));
        Solver solver(from, m_graph, m_sources, {samples, seed, m_bounces > 0}, m_fit ? &*m_fit : nullptr);
        solver.look(method == BakeMethod::Raster ? rasterGather(from, rays.reach, seed) : rayGather(from, rays),
                    progress.slice(0, ends.front() / ends.back()));
        for (size_t source = 0; source < m_sources.all.size(); ++source) {
            const Progress part = progress.slice(ends[source] / ends.back(), ends[source + 1] / ends.back());
            LightChannel channel = solveChannel(solver, source, keep, part);
            if (keep != Keep::Sum || channels.empty()) {
                channels.push_back(std::move(channel));
                continue;
            }
            Buffer<glm::vec3>& sum = channels.front().levels.front();
            parallelFor(sum.size(), [&](size_t site) { sum[site] += channel.levels.front()[site]; });
        }
        return channels;
    }

private:
    static Tracing tracingFor(const BakeRequest& request, const Scene& whole)
    {
        size_t triangles = 0;
        for (const SceneItem& item : whole.items)
            triangles += item.model->mesh.triangleCount();
        const SkyKind sky = request.lighting.sky.kind;
        const bool evenSky = sky != SkyKind::File && sky != SkyKind::Builtin && sky != SkyKind::Recovered
                             && request.lighting.lights.empty();
        const bool even = request.settings.mode != BakeMode::Illumination || (evenSky && !hasEmitters(whole));
        return even && triangles > 100000 ? Tracing::Fast : Tracing::Watertight;
    }

    bool isLit() const { return m_settings.mode == BakeMode::Illumination; }

    bool needsHits() const
    {
        return m_bounces > 0
               || (isLit() && std::ranges::any_of(m_sources.ofPatch, [](uint32_t at) { return at != noIndex; }));
    }

    float reach() const
    {
        const BakeMesh& mesh = m_scene.mesh();
        if (!isLit() && m_settings.distance > 0)
            return std::clamp(m_settings.distance * mesh.space.scale, 1e-20f, 1e20f);
        const glm::vec3 size = mesh.bounds.size();
        return m_settings.mode == BakeMode::Thickness ? std::max({size.x, size.y, size.z, 1e-20f}) : infinity;
    }

    void findAlbedo(const Scene& whole)
    {
        if (m_settings.albedo) {
            m_albedo.assign(m_states.size(), *m_settings.albedo);
            return;
        }
        std::vector<VertexAlbedo> albedos;
        albedos.reserve(whole.items.size());
        for (const SceneItem& item : whole.items)
            albedos.emplace_back(item, m_settings.unpainted);
        m_albedo = atSites(m_scene.mesh(), [&](size_t item, size_t vertex) { return albedos[item].at(vertex); });
    }

    LightChannel solveChannel(Solver& solver, size_t source, Keep keep, const Progress& progress) const
    {
        LightChannel channel{m_sources.all[source]->id, m_sources.all[source]->label, {}};
        NoisyField total = solver.direct(source, progress.slice(0, 0.7));
        NoisyField latest;
        for (int bounce = 0; bounce < m_bounces; ++bounce) {
            const Progress part = progress.slice(0.7 + 0.2 * bounce / m_bounces, 0.7 + 0.2 * (bounce + 1) / m_bounces);
            if (keep == Keep::ChannelsAndBounces)
                channel.levels.push_back(filterNoise(m_graph, total, m_settings.smooth, part));
            latest = solver.bounce(bounce == 0 ? total : latest, m_albedo, part);
            parallelFor(total.size(), [&](size_t site) { total[site] += latest[site]; });
        }
        latest = NoisyField();
        channel.levels.push_back(filterNoise(m_graph, std::move(total), m_settings.smooth, progress.slice(0.9, 1)));
        return channel;
    }

    BakeSettings m_settings;
    int m_bounces;
    RayScene m_scene;
    SiteGraph m_graph;
    Buffer<glm::vec3> m_origins;
    Buffer<SiteState> m_states;
    LightSources m_sources;
    Buffer<glm::vec3> m_albedo;
    std::optional<SurfaceFit> m_fit;
};

void bakeTraced(const BakeRequest& request, const TracedBake& bake, BakeResult& result, const Progress& progress)
{
    const int samples = bake.samples();
    std::vector<int> rounds;
    for (int rough = std::max(samples / 8, 2); request.preview && samples >= 8 && rough >= 2; rough /= 8)
        rounds.insert(rounds.begin(), rough);
    double done = 0;
    for (const int rough : rounds) {
        progress.setStage(Text::tr("Rough pass"));
        const double share = 0.85 * rough / samples;
        result.channels = bake.solve(rough, BakeMethod::Rays, Keep::Sum, progress.slice(done, done + share));
        done += share;
        request.preview(mixedScene(result, {}, progress.slice(done, done)));
    }
    result.channels.clear();
    progress.setStage(Text::tr("Gathering light"));
    result.channels = bake.solve(samples, request.settings.method, request.keep, progress.slice(done, 1));
}

}  // namespace

bool fitsSurface(const BakeSettings& settings, const Scene& scene)
{
    if (settings.fit == Fit::Vertices || !gathersLight(settings.mode) || usesRaster(settings))
        return false;
    size_t triangles = 0;
    for (const SceneItem& item : scene.items)
        triangles += item.model->mesh.triangleCount();
    // A dense sculpt on a coarse stand would lose more than the stand gains.
    return settings.fit == Fit::Surface || (triangles < 500'000 && isCoarse(scene, 1.0 / 30));
}

int samplesFor(const Effort& effort, size_t vertices)
{
    if (effort.samples > 0)
        return effort.samples;
    // In whole packets of sixteen.
    const int good = 16 * int(std::clamp(std::round(300000.0 / double(std::max<size_t>(vertices, 1))), 1.0, 64.0));
    // On the densest meshes the filter has so many neighbours to draw on that fewer rays give the same error.
    if (effort.quality == Quality::Good)
        return vertices > 5'000'000 ? 14 : good;
    return effort.quality == Quality::Draft ? std::max(good / 4, 8) : std::clamp(16 * good, 256, 4096);
}

BakeResult bakeVertices(const BakeRequest& request, const Progress& progress)
{
    const BakeSettings& settings = request.settings;
    requireFaces(request.scene, settings.selectedOnly);
    progress.setStage(Text::tr("Preparing the mesh"));
    BakeResult result{request.scene, settings, {}, {}};
    if (settings.longestEdge > 0)
        result.scene = subdivided(request.scene, settings.longestEdge, progress.slice(0, 0.01));
    const bool lit = gathersLight(settings.mode);
    const Scene whole =
        lit ? withBackdrop(result.scene, request.occluders, settings, progress.slice(0, 0)) : result.scene;
    BakeMesh mesh = makeBakeMesh(whole, result.scene.items.size(), progress.slice(0.01, 0.02));
    result.items = bakedItems(result.scene, mesh, settings.selectedOnly);

    if (settings.mode == BakeMode::Curvature) {
        result.channels.emplace_back().levels.push_back(bakeCurvature(SiteGraph(mesh), settings.smooth, progress));
    } else if (settings.mode == BakeMode::Matcap) {
        result.channels.emplace_back().levels.push_back(bakeLook(mesh, request.look, request.camera, progress));
    } else {
        // Preparing costs about as much as two rays a vertex.
        const double prepared = 0.02 + 2.0 / (samplesFor(settings.effort, mesh.siteCount()) + 4);
        const TracedBake bake(request, whole, std::move(mesh), result, progress.slice(0.02, prepared));
        bakeTraced(request, bake, result, progress.slice(prepared, 1));
    }
    return result;
}

}  // namespace claylight
