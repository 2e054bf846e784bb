#include "render/gl/mesh/GroupSimplifier.h"

#include "render/base/LocalNumbers.h"
#include "render/base/Parallel.h"
#include "render/geometry/simplify/ShadedCollapse.h"

#include <algorithm>

namespace claylight {
namespace {

/// A group's triangles, joined across seams.
struct Patch {
    ShadedPatch shaded;
    /// The length of one unit of the patch, in model units.
    float unit = 1;
    /// The mesh's vertex for each patch vertex, and the mesh's original corners for each patch triangle.
    std::vector<uint32_t> meshVertices;
    std::vector<Triangle> meshTriangles;
};

Patch makePatch(const SplitMesh& mesh, const Level& level, std::span<const uint32_t> clusters)
{
    size_t count = 0;
    Bounds bounds;
    for (const uint32_t cluster : clusters) {
        count += level.clusters[cluster].count;
        bounds.add(level.clusters[cluster].bounds);
    }
    LocalNumbers numbers(3 * count);
    Patch patch{{}, std::max(bounds.diagonal() / 2, 1e-30f), {}, {}};
    const auto localOf = [&](uint32_t vertex) {
        const uint32_t local = numbers.of(mesh.model->welded(mesh.source(vertex)));
        if (local == patch.meshVertices.size())
            patch.meshVertices.push_back(vertex);
        return local;
    };
    patch.meshTriangles.reserve(count);
    patch.shaded.triangles.reserve(count);
    for (const uint32_t cluster : clusters) {
        const std::span<const uint32_t> indices = level.indices(mesh, level.clusters[cluster]);
        for (size_t i = 0; i < indices.size(); i += 3) {
            const Triangle t{localOf(indices[i]), localOf(indices[i + 1]), localOf(indices[i + 2])};
            if (t.x == t.y || t.y == t.z || t.z == t.x)
                continue;
            patch.shaded.triangles.push_back(t);
            patch.meshTriangles.emplace_back(indices[i], indices[i + 1], indices[i + 2]);
        }
    }
    const std::span<const glm::vec3> normals = mesh.normals();
    patch.shaded.positions.reserve(patch.meshVertices.size());
    patch.shaded.normals.reserve(patch.meshVertices.size());
    for (const uint32_t vertex : patch.meshVertices) {
        patch.shaded.positions.push_back((mesh.position(vertex) - bounds.center()) / patch.unit);
        patch.shaded.normals.push_back(normals[vertex]);
    }
    return patch;
}

struct KeptTriangle {
    Triangle vertices;
    glm::vec3 middle;
};

/// Halves the triangles across their longest side until each run is small enough, and adds the runs' lengths.
void cutIntoRuns(std::span<KeptTriangle> triangles, size_t most, std::vector<size_t>& lengths)
{
    if (triangles.size() <= most) {
        if (!triangles.empty())
            lengths.push_back(triangles.size());
        return;
    }
    Bounds box;
    for (const KeptTriangle& triangle : triangles)
        box.add(triangle.middle);
    const glm::vec3 size = box.size();
    const int axis = size.x >= std::max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    std::vector<float> keys(triangles.size());
    std::ranges::transform(triangles, keys.begin(),
                           [&](const KeptTriangle& triangle) { return triangle.middle[axis]; });
    const size_t runs = blockCount(triangles.size(), most);
    const size_t half = triangles.size() * (runs / 2) / runs;
    std::ranges::nth_element(keys, keys.begin() + std::ptrdiff_t(half));
    // Stable, since the file's order is usually kind to the vertex cache.
    std::stable_partition(triangles.begin(), triangles.end(),
                          [&](const KeptTriangle& triangle) { return triangle.middle[axis] < keys[half]; });
    cutIntoRuns(triangles.first(half), most, lengths);
    cutIntoRuns(triangles.subspan(half), most, lengths);
}

struct Simplified {
    std::vector<Triangle> triangles;
    std::vector<size_t> runs;
    float error = 0;
};

Simplified simplifyGroup(const SplitMesh& mesh, const Level& level, std::span<const uint32_t> clusters,
                         const Coarsening& coarsening)
{
    // This spares a coarse plinth that shares its file with a dense sculpt.
    constexpr size_t fewest = 32;
    Patch patch = makePatch(mesh, level, clusters);
    const std::vector<Triangle> before = patch.shaded.triangles;
    const float error =
        collapseByShading(patch.shaded, std::max(size_t(double(before.size()) * coarsening.share), fewest));
    std::vector<KeptTriangle> kept;
    for (size_t i = 0; i < before.size(); ++i) {
        const Triangle& t = patch.shaded.triangles[i];
        if (t.x == noIndex)
            continue;
        // A corner that has not moved stays on its own side of a hard edge.
        const auto vertexAt = [&](int corner) {
            return t[corner] == before[i][corner] ? patch.meshTriangles[i][corner] : patch.meshVertices[t[corner]];
        };
        const std::vector<glm::vec3>& at = patch.shaded.positions;
        kept.push_back({{vertexAt(0), vertexAt(1), vertexAt(2)}, at[t.x] + at[t.y] + at[t.z]});
    }
    // The error is what each restored triangle would gain.
    Simplified result{{}, {}, patch.unit * std::sqrt(error / float(std::max<size_t>(before.size() - kept.size(), 1)))};
    cutIntoRuns(kept, coarsening.clusterSize, result.runs);
    result.triangles.resize(kept.size());
    std::ranges::transform(kept, result.triangles.begin(), &KeptTriangle::vertices);
    return result;
}

}  // namespace

Level simplifyGroups(const SplitMesh& mesh, const Level& level, ClusterLists lists, const Coarsening& coarsening,
                     const Progress& progress)
{
    std::vector<Simplified> results(lists.size());
    parallelBlocks(lists.size(), 1, progress, [&](size_t index, size_t) {
        results[index] = simplifyGroup(mesh, level, lists[index], coarsening);
    });
    Level coarser;
    size_t triangles = 0;
    for (const Simplified& result : results)
        triangles += result.triangles.size();
    coarser.ownIndices.reserve(3 * triangles);
    for (size_t index = 0; index < lists.size(); ++index) {
        const Simplified result = std::move(results[index]);
        const auto first = uint32_t(coarser.clusters.size());
        for (const size_t count : result.runs)
            coarser.clusters.push_back({level.clusters[lists[index][0]].part, coarser.primitiveCount(), count, {}});
        coarser.groups.push_back({first, uint32_t(coarser.clusters.size()), std::move(lists[index]), result.error});
        for (const Triangle& t : result.triangles)
            coarser.ownIndices.insert(coarser.ownIndices.end(), {t.x, t.y, t.z});
    }
    fitBounds(mesh, coarser, progress.slice(1, 1));
    return coarser;
}

}  // namespace claylight
