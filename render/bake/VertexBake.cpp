#include "render/bake/VertexBake.h"

#include "render/bake/Backdrop.h"
#include "render/bake/Relighter.h"
#include "render/bake/ShapeBakes.h"
#include "render/bake/TracedBake.h"
#include "render/base/Error.h"
#include "render/geometry/Subdivide.h"
#include "render/system/Memory.h"
#include "render/trace/ProxyMesh.h"

#include <algorithm>
#include <cassert>

namespace claylight {
namespace {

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

std::vector<BakedItem> bakedItems(const Scene& scene, const TraceMesh& mesh, bool selectedOnly)
{
    std::vector<BakedItem> items;
    for (size_t index = 0; index < scene.items.size(); ++index) {
        const SceneItem& item = scene.items[index];
        const Mesh& own = item.model->mesh;
        BakedItem baked{mesh.weldedVertices[index], shownSurfaces(item), {}};
        if (selectedOnly) {
            std::ranges::fill(baked.weldedVertices, noIndex);
            for (const Surface& surface : baked.surfaces) {
                const size_t end = item.parts[surface.part].selected ? own.firstCorner(surface.endFace) : 0;
                for (size_t corner = own.firstCorner(surface.firstFace); corner < end; ++corner)
                    baked.weldedVertices[own.corners[corner]] = mesh.weldedVertices[index][own.corners[corner]];
            }
        }
        items.push_back(std::move(baked));
    }
    return items;
}

/// The scene as rays will meet it.
struct PreparedScene {
    /// The result so far, with no light groups.
    BakeResult result;
    /// The result's scene, and then the backdrop.
    Scene whole;
    TraceMesh mesh;
};

PreparedScene prepareScene(const BakeRequest& request, const Progress& progress)
{
    const BakeSettings& settings = request.settings;
    requireFaces(request.scene, settings.selectedOnly);
    progress.setStage(Text::tr("Preparing the mesh"));
    const Scene scene = settings.longestEdge > 0
                            ? subdivided(request.scene, settings.longestEdge, progress.slice(0, 0.5))
                            : request.scene;
    Scene whole = settings.facts().gathersLight()
                      ? withBackdrop(scene, request.occluders, settings, progress.slice(0.5, 0.5))
                      : scene;
    TraceMesh mesh = makeTraceMesh(whole, scene.items.size(), progress.slice(0.5, 1));
    std::vector<BakedItem> items = bakedItems(scene, mesh, settings.selectedOnly);
    return {{scene, settings, std::move(items), {}}, std::move(whole), std::move(mesh)};
}

BakeOutcome bakeWithoutRays(const BakeRequest& request, PreparedScene prepared, const Progress& progress)
{
    const auto values = [&]() -> Buffer<glm::vec3> {
        switch (request.settings.mode) {
        case BakeMode::Matcap:
            return bakeLook(prepared.mesh, prepared.whole, request.look, request.camera, progress);
        case BakeMode::Curvature:
            return bakeCurvature(VertexGraph(prepared.mesh), request.settings.smooth, progress);
        case BakeMode::Height:
            return bakeHeight(prepared.mesh);
        default:
            // A fill is white, and gets its colour from its layer's levels.
            return Buffer<glm::vec3>(prepared.mesh.vertexCount(), glm::vec3(1));
        }
    };
    prepared.result.groups.emplace_back().byBounce.push_back(values());
    return {std::move(prepared.result)};
}

/// A preview is the same bake with fewer rays, on a proxy mesh or on the full one.
struct Previews {
    /// The fewest rays that a preview of the full mesh may have. The default allows no such preview.
    int fewestSamples = Effort::mostSamples;
    bool usesProxy = false;
    std::function<void(BakeResult)> show{};
};

constexpr int proxySamples = 8;

/// A proxy mesh previews a dense one, which takes seconds to prepare for rays. It would lose small emitters and maps.
bool suitsProxy(const PreparedScene& prepared)
{
    return prepared.result.settings.facts().gathersLight() && prepared.mesh.vertexCount() > 500'000
           && prepared.mesh.uvs.empty() && !hasEmitters(prepared.whole);
}

BakeResult previewOf(const TracedBake& bake, BakeResult result, int samples, Keep keep, const Progress& progress)
{
    result.groups = bake.solve({.samples = samples, .keep = std::min(keep, Keep::Groups)}, progress).groups;
    return result;
}

BakeResult proxyPreview(BakeRequest request, const PreparedScene& prepared, const Progress& progress)
{
    request.settings.effort.samples = proxySamples;
    request.settings.fit = Fit::Vertices;
    request.settings.smooth = 2;
    TraceMesh proxy = proxyOf(prepared.mesh);
    const Scene& scene = prepared.result.scene;
    BakeResult result{scene, request.settings, bakedItems(scene, proxy, request.settings.selectedOnly), {}};
    const TracedBake bake(request, result, prepared.whole, std::move(proxy), progress.slice(0, 0.3));
    return previewOf(bake, std::move(result), proxySamples, request.keep, progress.slice(0.3, 1));
}

/// The ray count of each preview, fewest first. Each has an eighth of the rays of the next pass.
std::vector<int> previewSamples(int samples, int fewest)
{
    std::vector<int> rounds;
    for (int fewer = std::max(samples / 8, 2); samples >= 8 && fewer >= fewest; fewer /= 8)
        rounds.insert(rounds.begin(), fewer);
    return rounds;
}

BakeOutcome bakeWithRays(const BakeRequest& request, PreparedScene prepared, const Previews& previews,
                         const Progress& progress)
{
    // Preparing costs about as much as five rays a vertex.
    const double preparing = 5.0 / (samplesFor(request.settings.effort, prepared.mesh.vertexCount()) + 6);
    const double start = previews.usesProxy ? preparing / 5 : 0;
    if (previews.usesProxy)
        previews.show(proxyPreview(request, prepared, progress.slice(0, start)));
    BakeResult& result = prepared.result;
    const auto bake = std::make_shared<const TracedBake>(request, result, std::move(prepared.whole),
                                                         std::move(prepared.mesh), progress.slice(start, preparing));
    result.items = withEmitterGroups(std::move(result.items), bake->mesh(), bake->sources());
    const int samples = bake->samples();
    double done = preparing;
    for (const int fewer : previewSamples(samples, previews.fewestSamples)) {
        progress.setStage(Text::tr("Rough pass"));
        const double before = std::exchange(done, done + (1 - preparing) * 0.85 * fewer / samples);
        previews.show(previewOf(*bake, result, fewer, request.keep, progress.slice(before, done)));
    }
    progress.setStage(Text::tr("Gathering light"));
    const bool relit = request.relighting == Relighting::WherePossible && request.keep != Keep::Sum
                       && canBeRelit(request.settings, request.scene);
    const MakeGather gather = usesRaster(request.settings) ? request.rasterGather : rayGather;
    assert(gather);
    TracedBake::Solution solution = bake->solve({samples, gather, request.keep, relit, true}, progress.slice(done, 1));
    result.groups = std::move(solution.groups);
    result.openSky = std::move(solution.openSky);
    return {std::move(result),
            relit ? std::make_shared<const Relighter>(bake, std::move(solution.visibility), request.keep) : nullptr};
}

}  // namespace

BakeOutcome bakeVertices(const BakeRequest& request, const Progress& progress)
{
    PreparedScene prepared = prepareScene(request, progress.slice(0, 0.02));
    if (!request.settings.facts().isTraced())
        return bakeWithoutRays(request, std::move(prepared), progress.slice(0.02, 1));
    return bakeWithRays(request, std::move(prepared), {}, progress.slice(0.02, 1));
}

BakeOutcome bakeWithPreviews(const BakeRequest& request, const std::function<void(BakeResult)>& show,
                             const Progress& progress)
{
    if (!request.settings.facts().isTraced())
        return bakeVertices(request, progress);
    PreparedScene prepared = prepareScene(request, progress.slice(0, 0.02));
    const bool usesProxy = suitsProxy(prepared);
    return bakeWithRays(request, std::move(prepared), {usesProxy ? proxySamples : 2, usesProxy, show},
                        progress.slice(0.02, 1));
}

bool canBeRelit(const BakeSettings& settings, const Scene& scene)
{
    constexpr size_t bytesPerTriangle = 160;
    constexpr size_t mostBytes = 4'000'000'000;
    return settings.facts().usesLighting && settings.method == BakeMethod::Rays
           && triangleCountOf(scene) * bytesPerTriangle
                  <= std::min(mostBytes, installedMemory().value_or(mostBytes) / 4);
}

}  // namespace claylight
