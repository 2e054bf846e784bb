#include "render/bake/VertexBake.h"

#include "render/bake/Backdrop.h"
#include "render/bake/ShapeBakes.h"
#include "render/bake/TracedBake.h"
#include "render/base/Error.h"
#include "render/geometry/Subdivide.h"
#include "render/system/Memory.h"
#include "render/trace/ProxyMesh.h"

#include <algorithm>

namespace claylight {
namespace {

std::vector<BakedItem> bakedItems(const Scene& scene, const TraceMesh& mesh, bool selectedOnly)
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

bool keepsRays(const BakeRequest& request)
{
    return request.keepRays && request.keep != Keep::Sum && canBeRelit(request.settings, request.scene);
}

/// Preparing a dense mesh for rays takes seconds, so its rough light comes from a sketch. That would lose a small
/// emitter, and the maps.
bool isSketched(const BakeRequest& request, const Scene& whole, const TraceMesh& mesh)
{
    return request.preview && gathersLight(request.settings.mode) && mesh.vertexCount() > 500'000 && mesh.uvs.empty()
           && !hasEmitters(whole);
}

void previewSketch(BakeRequest request, const Scene& baked, const Scene& whole, const TraceMesh& mesh,
                   const Progress& progress)
{
    constexpr int samples = 8;
    request.settings.effort.samples = samples;
    request.settings.fit = Fit::Vertices;
    request.settings.smooth = 2;
    TraceMesh sketch = proxyOf(mesh);
    BakeResult rough{baked, request.settings, bakedItems(baked, sketch, request.settings.selectedOnly), {}};
    rough.channels = TracedBake(request, whole, std::move(sketch), rough, progress.slice(0, 0.3))
                         .solve(samples, BakeMethod::Rays, Keep::Sum, progress.slice(0.3, 0.8));
    request.preview(mixedScene(rough, {}, progress.slice(0.8, 1)));
}

/// The samples of each rough pass, the fewest first.
std::vector<int> roughRounds(int samples)
{
    std::vector<int> rounds;
    for (int rough = std::max(samples / 8, 2); samples >= 8 && rough >= 2; rough /= 8)
        rounds.insert(rounds.begin(), rough);
    return rounds;
}

void bakeTraced(const BakeRequest& request, TracedBake& bake, BakeResult& result, std::span<const int> rounds,
                const Progress& progress)
{
    const int samples = bake.samples();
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
    result.channels = keepsRays(request)
                          ? bake.solveAndKeep(samples, request.keep, progress.slice(done, 1))
                          : bake.solve(samples, request.settings.method, request.keep, progress.slice(done, 1));
}

}  // namespace

bool fitsSurface(const BakeSettings& settings, const Scene& scene)
{
    if (settings.fit == Fit::Vertices || !gathersLight(settings.mode) || usesRaster(settings))
        return false;
    // A dense sculpt on a coarse stand would lose more than the stand gains.
    return settings.fit == Fit::Surface || (triangleCountOf(scene) < 500'000 && isCoarse(scene, 1.0 / 30));
}

bool canBeRelit(const BakeSettings& settings, const Scene& scene)
{
    constexpr size_t bytesPerTriangle = 160;
    constexpr size_t mostBytes = 4'000'000'000;
    return settings.mode == BakeMode::Illumination && settings.method == BakeMethod::Rays
           && triangleCountOf(scene) * bytesPerTriangle
                  <= std::min(mostBytes, installedMemory().value_or(mostBytes) / 4);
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
    TraceMesh mesh = makeTraceMesh(whole, result.scene.items.size(), progress.slice(0.01, 0.02));
    result.items = bakedItems(result.scene, mesh, settings.selectedOnly);

    if (settings.mode == BakeMode::Curvature) {
        result.channels.emplace_back().levels.push_back(bakeCurvature(VertexGraph(mesh), settings.smooth, progress));
    } else if (settings.mode == BakeMode::Matcap) {
        result.channels.emplace_back().levels.push_back(bakeLook(mesh, whole, request.look, request.camera, progress));
    } else {
        // Preparing costs about as much as five rays a vertex.
        const double prepared = 0.02 + 5.0 / (samplesFor(settings.effort, mesh.vertexCount()) + 6);
        const bool sketched = isSketched(request, whole, mesh);
        const double start = sketched ? 0.02 + (prepared - 0.02) / 5 : 0.02;
        if (sketched)
            previewSketch(request, result.scene, whole, mesh, progress.slice(0.02, start));
        const auto bake =
            std::make_shared<TracedBake>(request, whole, std::move(mesh), result, progress.slice(start, prepared));
        std::vector<int> rounds = request.preview ? roughRounds(bake->samples()) : std::vector<int>();
        std::erase_if(rounds, [&](int samples) { return sketched && samples < 8; });
        bakeTraced(request, *bake, result, rounds, progress.slice(prepared, 1));
        if (keepsRays(request))
            request.keepRays(bake);
    }
    return result;
}

}  // namespace claylight
