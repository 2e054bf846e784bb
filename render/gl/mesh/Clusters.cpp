#include "render/gl/mesh/Clusters.h"

#include "render/base/Bits.h"
#include "render/base/Parallel.h"

#include <algorithm>
#include <bit>
#include <numeric>

namespace claylight {
namespace {

constexpr size_t largestCluster = 8192;
constexpr int deepestSort = 3;

/// Small clusters let a close view leave out more, but each has to be looked at for each frame.
size_t clusterSizeFor(size_t primitives)
{
    return std::clamp<size_t>(primitives / 4096, 512, largestCluster);
}

void addClusters(std::vector<Cluster>& clusters, uint32_t part, size_t first, size_t count,
                 size_t clusterSize = largestCluster)
{
    for (size_t done = 0; done < count; done += clusterSize)
        clusters.push_back({part, first + done, std::min(clusterSize, count - done), {}});
}

/// A counting sort along a Morton curve. It is stable, so the file's order, which is usually kind to the vertex cache,
/// survives within each cell.
struct SpatialSort {
    const SplitMesh& mesh;
    Level& result;
    uint32_t part;
    size_t clusterSize;
    const Progress& progress;

    /// Writes `source`, sorted, to the result from primitive `first` on.
    void sort(std::span<const uint32_t> source, size_t first, int depth) const
    {
        const size_t arity = result.arity();
        const size_t count = source.size() / arity;
        uint32_t* sorted = result.ownIndices.data() + first * arity;
        if (count <= clusterSize || depth == deepestSort) {
            std::ranges::copy(source, sorted);
            addClusters(result.clusters, part, first, count, clusterSize);
            return;
        }
        const int bits = std::clamp(int(std::bit_width(count)) / 2 - 5, 2, 6);
        const Buffer<uint32_t> cells = cellsOf(source, bits);
        std::vector<size_t> starts((size_t{1} << 3 * bits) + 1);
        for (const uint32_t cell : cells)
            ++starts[cell + 1];
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        std::vector<size_t> next = starts;
        for (size_t i = 0; i < count; ++i) {
            uint32_t* place = sorted + next[cells[i]]++ * arity;
            for (size_t corner = 0; corner < arity; ++corner)
                place[corner] = source[i * arity + corner];
        }
        progress.check();
        divide(starts, first, depth);
    }

    Buffer<uint32_t> cellsOf(std::span<const uint32_t> source, int bits) const
    {
        const size_t arity = result.arity();
        Buffer<uint32_t> cells(source.size() / arity);
        Bounds box;
        for (size_t i = 0; i < cells.size(); i += cells.size() / 4096 + 1)
            box.add(mesh.position(source[i * arity]));
        const float side = std::max({box.size().x, box.size().y, box.size().z, 1e-30f});
        const auto steps = float(1 << bits);
        const float scale = steps / side;
        parallelFor(cells.size(), [&](size_t i) {
            const glm::uvec3 cell(glm::clamp((mesh.position(source[i * arity]) - box.min) * scale, 0.0f, steps - 1));
            cells[i] = uint32_t(mortonCode(cell));
        });
        return cells;
    }

    /// Halves a range of cells until each half is small enough. `starts` has one more entry than there are cells.
    void divide(std::span<const size_t> starts, size_t first, int depth) const
    {
        const size_t count = starts.back() - starts.front();
        if (count <= clusterSize) {
            addClusters(result.clusters, part, first + starts.front(), count, clusterSize);
        } else if (starts.size() > 2) {
            divide(starts.first(starts.size() / 2 + 1), first, depth);
            divide(starts.subspan(starts.size() / 2), first, depth);
        } else {
            const uint32_t* crowded = result.ownIndices.data() + (first + starts.front()) * result.arity();
            sort(Buffer<uint32_t>(crowded, crowded + count * result.arity()), first + starts.front(), depth + 1);
        }
    }
};

/// The typical distance from a point to its fourth neighbour, which on a scanned surface is the gap between rows.
float pointSpacing(const SplitMesh& mesh, const Level& level)
{
    constexpr size_t probes = 101;
    std::vector<float> gaps;
    std::vector<float> distances;
    for (size_t probe = 0; probe < probes; ++probe) {
        const auto points = level.indices(mesh, level.clusters[probe * level.clusters.size() / probes]);
        const glm::dvec3 from = mesh.position(points[probe * 7919 % points.size()]);
        distances.clear();
        for (const uint32_t point : points) {
            if (const auto distance = float(glm::distance(from, glm::dvec3(mesh.position(point)))); distance > 0)
                distances.push_back(distance);
        }
        if (distances.empty())
            continue;
        const auto fourth = distances.begin() + std::min<ptrdiff_t>(3, std::ssize(distances) - 1);
        std::nth_element(distances.begin(), fourth, distances.end());
        gaps.push_back(*fourth);
    }
    std::ranges::sort(gaps);
    return gaps.empty() ? 0 : gaps[gaps.size() / 2];
}

Level allPoints(const SplitMesh& mesh, const Progress& progress)
{
    Level level;
    level.primitive = Primitive::Point;
    level.ownIndices.resize(mesh.vertexCount());
    if (level.ownIndices.empty())
        return level;
    std::iota(level.ownIndices.begin(), level.ownIndices.end(), 0);
    addClusters(level.clusters, 0, 0, mesh.vertexCount());
    level = sortedLevel(mesh, level, progress);
    // Balls just meet across the diagonal of a square grid, but stay dots in a cloud of a few points.
    level.pointRadius = std::min(0.72f * pointSpacing(mesh, level), 0.02f * mesh.model->bounds.diagonal());
    if (level.pointRadius == 0)
        level.pointRadius = 0.02f;
    return level;
}

}  // namespace

std::span<const uint32_t> Level::indices(const SplitMesh& mesh, const Cluster& cluster) const
{
    const uint32_t* all = ownIndices.empty() ? &mesh.triangles().data()->x : ownIndices.data();
    return {all + cluster.first * arity(), cluster.count * arity()};
}

void fitBounds(const SplitMesh& mesh, Level& level, const Progress& progress)
{
    parallelBlocks(level.clusters.size(), 1, progress, [&](size_t index, size_t) {
        Bounds bounds;
        for (const uint32_t vertex : level.indices(mesh, level.clusters[index]))
            bounds.add(mesh.position(vertex));
        level.clusters[index].bounds = bounds;
    });
}

std::vector<Cluster> clustersInFileOrder(const Mesh& mesh)
{
    std::vector<Cluster> clusters;
    for (uint32_t part = 0; part < mesh.parts.size(); ++part) {
        const size_t first = mesh.firstTriangle(mesh.parts[part].firstFace);
        const size_t end = mesh.firstTriangle(mesh.parts[part].firstFace + mesh.parts[part].faceCount);
        addClusters(clusters, part, first, end - first);
    }
    return clusters;
}

Level fullLevel(const SplitMesh& mesh, const Progress& progress)
{
    if (mesh.isPointCloud())
        return allPoints(mesh, progress);
    Level level;
    level.clusters = clustersInFileOrder(mesh.model->mesh);
    fitBounds(mesh, level, progress);
    return level;
}

Level sortedLevel(const SplitMesh& mesh, const Level& level, const Progress& progress)
{
    Level sorted{
        level.primitive, {}, Buffer<uint32_t>(level.primitiveCount() * level.arity()), level.error, level.pointRadius};
    for (auto cluster = level.clusters.begin(); cluster != level.clusters.end();) {
        Cluster whole = *cluster;
        while (++cluster != level.clusters.end() && cluster->part == whole.part)
            whole.count += cluster->count;
        const SpatialSort sorter{mesh, sorted, whole.part, clusterSizeFor(level.primitiveCount()), progress};
        sorter.sort(level.indices(mesh, whole), whole.first, 0);
    }
    fitBounds(mesh, sorted, progress);
    return sorted;
}

Level rewriteClusters(std::vector<Cluster> clusters, Primitive primitive, const Progress& progress,
                      const ClusterRewrite& rewrite)
{
    std::vector<std::vector<uint32_t>> pieces(clusters.size());
    parallelBlocks(clusters.size(), 1, progress, [&](size_t cluster, size_t) { pieces[cluster] = rewrite(cluster); });
    Level level;
    level.primitive = primitive;
    for (size_t i = 0; i < clusters.size(); ++i) {
        clusters[i].first = level.primitiveCount();
        clusters[i].count = pieces[i].size() / level.arity();
        if (clusters[i].count > 0)
            level.clusters.push_back(clusters[i]);
    }
    level.ownIndices.reserve(level.primitiveCount() * level.arity());
    for (const std::vector<uint32_t>& piece : pieces)
        level.ownIndices.insert(level.ownIndices.end(), piece.begin(), piece.end());
    return level;
}

}  // namespace claylight
