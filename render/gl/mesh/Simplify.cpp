#include "render/gl/mesh/Simplify.h"

#include "render/base/Parallel.h"
#include "render/gl/mesh/GroupSimplifier.h"

#include <algorithm>
#include <atomic>

namespace claylight {
namespace {

constexpr size_t fewestPrimitives = 12'000;
constexpr size_t fewestTriangles = 2'000;
/// The full level is most of the work, and a group of this many triangles stays in the processor's cache.
constexpr size_t firstGroupSize = 6144;
constexpr size_t smallestForRoughLevel = 400'000;

/// About the length of an edge when a whole model has this many triangles, as a fraction of its size.
float typicalEdge(size_t triangles)
{
    return 1.5f / std::sqrt(float(triangles));
}

/// Whether the triangle is wound against its vertex normals. It would be taken for a back face, and show as a speck.
bool isFolded(const SplitMesh& mesh, const Triangle& t)
{
    const glm::dvec3 corner = mesh.position(t.x);
    const glm::dvec3 area =
        glm::cross(glm::dvec3(mesh.position(t.y)) - corner, glm::dvec3(mesh.position(t.z)) - corner);
    const std::span<const glm::vec3> normals = mesh.normals();
    return glm::dot(area, glm::dvec3(normals[t.x] + normals[t.y] + normals[t.z])) < 0;
}

/// Merges all the vertices in each cell of a grid. It needs no connectivity, so it also copes with loose triangles.
/// meshopt_simplifySloppy does the same, but on one core and in several passes: ten times as long.
Level mergeOnGrid(const SplitMesh& mesh, const Level& level, size_t target, const Progress& progress)
{
    const Bounds& bounds = mesh.model->bounds;
    const float cellSize = std::max(typicalEdge(target) * bounds.diagonal(), 1e-30f);
    const glm::uvec3 cells = glm::uvec3(bounds.size() / cellSize) + 1u;
    std::vector<std::atomic<uint32_t>> representatives(size_t(cells.x) * cells.y * cells.z);
    Buffer<uint32_t> merged(mesh.vertexCount());
    parallelFor(merged.size(), [&](size_t vertex) {
        const glm::uvec3 cell = glm::min(glm::uvec3((mesh.position(vertex) - bounds.min) / cellSize), cells - 1u);
        std::atomic<uint32_t>& representative = representatives[(size_t(cell.z) * cells.y + cell.y) * cells.x + cell.x];
        // One more than the vertex, so that zero is an empty cell.
        uint32_t found = representative.load(std::memory_order_relaxed);
        if (found == 0 && representative.compare_exchange_strong(found, uint32_t(vertex + 1)))
            found = uint32_t(vertex + 1);
        merged[vertex] = found - 1;
    });
    Level coarser = rewriteClusters(level.clusters, Primitive::Triangle, progress, [&](size_t index) {
        const auto indices = level.indices(mesh, level.clusters[index]);
        std::vector<uint32_t> kept;
        for (size_t i = 0; i < indices.size(); i += 3) {
            const Triangle t(merged[indices[i]], merged[indices[i + 1]], merged[indices[i + 2]]);
            if (t.x == t.y || t.y == t.z || t.z == t.x)
                continue;
            if (isFolded(mesh, t))
                kept.insert(kept.end(), {t.x, t.z, t.y});
            else
                kept.insert(kept.end(), {t.x, t.y, t.z});
        }
        return kept;
    });
    coarser.error = cellSize / 2;
    return coarser;
}

/// Fewer and larger balls, which cover as much.
Level thinPoints(const SplitMesh& mesh, const Level& level, size_t target, const Progress& progress)
{
    const double share = double(target) / double(level.primitiveCount());
    Level coarser = rewriteClusters(level.clusters, Primitive::Point, progress, [&](size_t index) {
        const auto points = level.indices(mesh, level.clusters[index]);
        std::vector<uint32_t> kept;
        for (size_t i = 0; i < points.size(); ++i) {
            if (glm::fract(double(i) * std::numbers::phi) < share)
                kept.push_back(points[i]);
        }
        return kept;
    });
    coarser.pointRadius = level.pointRadius / float(std::sqrt(share));
    coarser.error = coarser.pointRadius;
    return coarser;
}

/// Halving gives a view the finest choice, but the densest levels are most of the work and are seldom part of a cut.
double shareToKeep(const Level& level)
{
    return level.primitiveCount() > 1'500'000 ? 0.25 : 0.5;
}

Level coarserTriangles(const SplitMesh& mesh, const Level& level, const Progress& progress)
{
    const size_t count = level.primitiveCount();
    const double share = shareToKeep(level);
    const size_t clusterSize = std::clamp<size_t>(count / 16384, 256, 1024);
    const auto groupSize = size_t(double(clusterSize) * 4.5 / share);
    ClusterLists lists =
        level.groups.empty() ? groupInOrder(level, firstGroupSize) : groupNeighbours(mesh, level, groupSize);
    Level coarser = simplifyGroups(mesh, level, std::move(lists), {share, clusterSize}, progress);
    coarser.error = typicalEdge(coarser.primitiveCount() + 1) / 2 * mesh.model->bounds.diagonal();
    return coarser;
}

/// Returns nothing once there is little to gain.
std::optional<Level> coarserLevel(const SplitMesh& mesh, const Level& level, const Progress& progress)
{
    const size_t count = level.primitiveCount();
    if (level.primitive == Primitive::Point) {
        if (count <= fewestPrimitives)
            return std::nullopt;
        const size_t target = std::max(count / (count > 300'000 ? 4 : 2), fewestPrimitives / 2);
        return sortedLevel(mesh, thinPoints(mesh, level, target, progress), progress.slice(1, 1));
    }
    if (count <= fewestTriangles)
        return std::nullopt;
    Level coarser = coarserTriangles(mesh, level, progress);
    if (5 * coarser.primitiveCount() < 4 * count)
        return coarser;
    // What is left is loose triangles, or borders.
    for (size_t target = std::min<size_t>(count / 2, 300'000);
         target >= fewestPrimitives / 2 && count > 2 * fewestPrimitives; target /= 2) {
        coarser = mergeOnGrid(mesh, level, target, progress.slice(1, 1));
        if (coarser.primitiveCount() > 0 && 5 * coarser.primitiveCount() < 4 * count)
            return sortedLevel(mesh, coarser, progress.slice(1, 1));
    }
    return std::nullopt;
}

/// Raises each group's error to at least that of its sources, so that errors never fall towards coarser levels.
void inheritErrors(const Level& finer, Level& coarser)
{
    for (ClusterGroup& group : coarser.groups) {
        for (const uint32_t source : group.sources) {
            const auto maker = std::ranges::upper_bound(finer.groups, source, {}, &ClusterGroup::endCluster);
            group.error = std::max(group.error, maker == finer.groups.end() ? finer.error : maker->error);
        }
    }
}

}  // namespace

LevelPtr roughLevel(const SplitMesh& mesh, const Level& full, const Progress& progress)
{
    constexpr size_t target = 60'000;
    if (full.primitiveCount() < smallestForRoughLevel)
        return nullptr;
    const Level rough = mesh.isPointCloud() ? thinPoints(mesh, full, target, progress.slice(0, 0.9))
                                            : mergeOnGrid(mesh, full, target, progress.slice(0, 0.9));
    return std::make_shared<Level>(sortedLevel(mesh, rough, progress.slice(0.9, 1)));
}

std::vector<LevelPtr> buildLevels(const SplitMesh& mesh, const Level& full, const Progress& progress)
{
    std::vector<LevelPtr> levels;
    if (full.primitiveCount() < 3 * fewestPrimitives)
        return levels;
    levels.push_back(std::make_shared<Level>(sortedLevel(mesh, full, progress.slice(0, 0.1))));
    const auto done = [&](size_t count) { return 1 - 0.9 * double(count) / double(full.primitiveCount()); };
    while (true) {
        const Level& finer = *levels.back();
        const size_t count = finer.primitiveCount();
        std::optional<Level> coarser =
            coarserLevel(mesh, finer, progress.slice(done(count), done(size_t(double(count) * shareToKeep(finer)))));
        if (!coarser)
            return levels;
        inheritErrors(finer, *coarser);
        levels.push_back(std::make_shared<Level>(std::move(*coarser)));
    }
}

}  // namespace claylight
