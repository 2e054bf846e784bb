#include "render/gl/Simplify.h"

#include "render/scene/Parallel.h"

#include <meshoptimizer.h>

#include <algorithm>
#include <atomic>
#include <bit>

namespace claylight {
namespace {

constexpr size_t fewestPrimitives = 12'000;
constexpr size_t smallestForRoughLevel = 400'000;
constexpr size_t groupSize = 32768;

/// Some triangles with vertices of their own, joined across seams, in units of the model's size.
struct Patch {
    std::vector<uint32_t> indices;
    std::vector<glm::vec3> positions;
    std::vector<uint32_t> meshVertices;
};

Patch makePatch(const DisplayMesh& mesh, std::span<const uint32_t> indices)
{
    struct Slot {
        uint32_t welded = noIndex;
        uint32_t local = 0;
    };
    std::vector<Slot> table(std::bit_ceil(indices.size() + 1));
    const size_t mask = table.size() - 1;
    const Bounds& bounds = mesh.model->bounds;
    const float size = bounds.diagonal();
    Patch patch;
    patch.indices.reserve(indices.size());
    for (const uint32_t vertex : indices) {
        const uint32_t welded = mesh.model->welded(mesh.source(vertex));
        size_t place = (welded * 0x9e3779b97f4a7c15ull >> 40) & mask;
        while (table[place].welded != welded && table[place].welded != noIndex)
            place = (place + 1) & mask;
        if (table[place].welded == noIndex) {
            table[place] = {welded, uint32_t(patch.positions.size())};
            patch.positions.push_back((mesh.position(vertex) - bounds.min) / size);
            patch.meshVertices.push_back(vertex);
        }
        patch.indices.push_back(table[place].local);
    }
    return patch;
}

/// Joins neighbouring clusters, since the fewer borders are locked, the better the rest simplifies.
std::vector<Cluster> groupClusters(const std::vector<Cluster>& clusters)
{
    std::vector<Cluster> groups;
    for (const Cluster& cluster : clusters) {
        if (groups.empty() || groups.back().part != cluster.part || groups.back().count + cluster.count > groupSize)
            groups.push_back(cluster);
        else
            groups.back().count += cluster.count;
    }
    return groups;
}

/// About the length of an edge when a whole model has this many triangles, as a fraction of its size.
float typicalEdge(size_t triangles)
{
    return 1.5f / std::sqrt(float(triangles));
}

/// Each group keeps its border, so the pieces still fit; the next level's groups have their borders elsewhere.
Level simplifyTriangles(const DisplayMesh& mesh, const Level& level, size_t target, const Progress& progress)
{
    const std::vector<Cluster> groups = groupClusters(level.clusters);
    const double share = double(target) / double(level.primitiveCount());
    // The limit spares a coarse plinth that shares its file with a dense sculpt.
    const float errorLimit = typicalEdge(target) / 2;
    Level coarser = rewriteClusters(groups, Primitive::Triangle, progress, [&](size_t index) {
        const Patch patch = makePatch(mesh, level.indices(mesh, groups[index]));
        const float* positions = &patch.positions.data()->x;
        const size_t vertices = patch.positions.size();
        const float extent = std::max(meshopt_simplifyScale(positions, vertices, sizeof(glm::vec3)), 1e-20f);
        std::vector<uint32_t> kept(patch.indices.size());
        kept.resize(meshopt_simplify(kept.data(), patch.indices.data(), patch.indices.size(), positions, vertices,
                                     sizeof(glm::vec3), 3 * size_t(double(groups[index].count) * share),
                                     std::min(errorLimit / extent, 0.2f), meshopt_SimplifyLockBorder, nullptr));
        meshopt_optimizeVertexCacheFifo(kept.data(), kept.data(), kept.size(), vertices, 16);
        for (uint32_t& vertex : kept)
            vertex = patch.meshVertices[vertex];
        kept.shrink_to_fit();
        return kept;
    });
    coarser.error = errorLimit * mesh.model->bounds.diagonal();
    return coarser;
}

/// Wound against the normals at its corners. It would be taken for a back face, and show as a speck.
bool isFolded(const DisplayMesh& mesh, const Triangle& t)
{
    const glm::dvec3 corner = mesh.position(t.x);
    const glm::dvec3 area =
        glm::cross(glm::dvec3(mesh.position(t.y)) - corner, glm::dvec3(mesh.position(t.z)) - corner);
    const std::span<const glm::vec3> normals = mesh.normals();
    return glm::dot(area, glm::dvec3(normals[t.x] + normals[t.y] + normals[t.z])) < 0;
}

/// Merges all the vertices in each cell of a grid. It needs no connectivity, so it also copes with loose triangles.
/// meshopt_simplifySloppy does the same, but on one core and in several passes: ten times as long.
Level mergeOnGrid(const DisplayMesh& mesh, const Level& level, size_t target, const Progress& progress)
{
    const Bounds& bounds = mesh.model->bounds;
    const float cellSize = std::max(typicalEdge(target) * bounds.diagonal(), 1e-30f);
    const glm::uvec3 cells = glm::uvec3(bounds.size() / cellSize) + 1u;
    std::vector<std::atomic<uint32_t>> leaders(size_t(cells.x) * cells.y * cells.z);
    Buffer<uint32_t> merged(mesh.vertexCount());
    parallelFor(merged.size(), [&](size_t vertex) {
        const glm::uvec3 cell = glm::min(glm::uvec3((mesh.position(vertex) - bounds.min) / cellSize), cells - 1u);
        std::atomic<uint32_t>& leader = leaders[(size_t(cell.z) * cells.y + cell.y) * cells.x + cell.x];
        // One more than the vertex, so that zero is an empty cell.
        uint32_t found = leader.load(std::memory_order_relaxed);
        if (found == 0 && leader.compare_exchange_strong(found, uint32_t(vertex + 1)))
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
Level thinPoints(const DisplayMesh& mesh, const Level& level, size_t target, const Progress& progress)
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

/// The next size down. The steps are the same for every mesh, and are finest where slow renderers choose among them.
size_t nextTarget(size_t count)
{
    size_t target = fewestPrimitives;
    for (size_t larger = target; larger * 3 < count * 2; larger *= larger < 300'000 ? 2 : 4)
        target = larger;
    return target;
}

Level coarserLevel(const DisplayMesh& mesh, const Level& level, size_t target, const Progress& progress)
{
    if (level.primitive == Primitive::Point)
        return thinPoints(mesh, level, target, progress);
    Level coarser = simplifyTriangles(mesh, level, target, progress);
    const bool stalled = coarser.primitiveCount() > 2 * target && target < 300'000;
    return stalled ? mergeOnGrid(mesh, coarser, target, progress) : std::move(coarser);
}

}  // namespace

LevelPtr roughLevel(const DisplayMesh& mesh, const Level& full, const Progress& progress)
{
    constexpr size_t target = 60'000;
    if (full.primitiveCount() < smallestForRoughLevel)
        return nullptr;
    const Level rough = mesh.isPointCloud() ? thinPoints(mesh, full, target, progress.slice(0, 0.9))
                                            : mergeOnGrid(mesh, full, target, progress.slice(0, 0.9));
    return std::make_shared<Level>(sortedLevel(mesh, rough, 0, progress.slice(0.9, 1)));
}

std::vector<LevelPtr> buildLevels(const DisplayMesh& mesh, const Level& full, const Progress& progress)
{
    std::vector<LevelPtr> levels;
    if (full.primitiveCount() < 3 * fewestPrimitives)
        return levels;
    levels.push_back(std::make_shared<Level>(sortedLevel(mesh, full, 0, progress.slice(0, 0.1))));
    const auto done = [&](size_t count) { return 1 - 0.9 * double(count) / double(full.primitiveCount()); };
    for (size_t count = full.primitiveCount(); count > fewestPrimitives && levels.back()->primitiveCount() > 0;) {
        const size_t target = nextTarget(count);
        const Progress step = progress.slice(done(count), done(target));
        const Level coarser = coarserLevel(mesh, *levels.back(), target, step);
        levels.push_back(std::make_shared<Level>(sortedLevel(mesh, coarser, int(levels.size()), step.slice(1, 1))));
        count = target;
    }
    return levels;
}

}  // namespace claylight
