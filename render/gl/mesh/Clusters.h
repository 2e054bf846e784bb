#pragma once

#include "render/geometry/SplitMesh.h"

namespace claylight {

/// The value is the number of indices in one primitive.
enum class Primitive { Point = 1, Line = 2, Triangle = 3 };

/// A run of primitives of one part, culled and drawn together.
struct Cluster {
    uint32_t part = 0;
    /// In primitives.
    size_t first = 0;
    size_t count = 0;
    /// In the model's space.
    Bounds bounds;
};

/// Some clusters of a level, and those of the next finer level that they were simplified from. The two have one border,
/// so either can be drawn without a crack.
struct ClusterGroup {
    uint32_t firstCluster = 0;
    uint32_t endCluster = 0;
    std::vector<uint32_t> sources;
    /// How much is gained by drawing the sources instead, as a length in the model's units.
    float error = 0;
};

/// The whole of a SplitMesh at one level of detail. All levels index the same vertices, so colours show on each.
struct Level {
    Primitive primitive = Primitive::Triangle;
    std::vector<Cluster> clusters;
    /// Empty when the clusters refer to the mesh's own triangles.
    Buffer<uint32_t> ownIndices;
    /// The size of what this level leaves out, in the model's units; 0 for every primitive.
    float error = 0;
    /// The radius of the balls of a point cloud.
    float pointRadius = 0;
    /// The groups, in cluster order. A level without any can replace the finer level only as a whole.
    std::vector<ClusterGroup> groups{};

    size_t arity() const { return size_t(primitive); }
    size_t primitiveCount() const { return clusters.empty() ? 0 : clusters.back().first + clusters.back().count; }
    std::span<const uint32_t> indices(const SplitMesh& mesh, const Cluster& cluster) const;
};

using LevelPtr = std::shared_ptr<const Level>;

/// Runs of each part's triangles, without their bounds.
std::vector<Cluster> clustersInFileOrder(const Mesh& mesh);

/// Every triangle in the file's order, which costs next to nothing; or every point, sorted.
Level fullLevel(const SplitMesh& mesh, const Progress& progress);

/// The same primitives in compact clusters, and with no groups.
Level sortedLevel(const SplitMesh& mesh, const Level& level, const Progress& progress);

/// Replaces the primitives of each cluster by what `rewrite` returns for it, on all cores, and drops the empty ones.
/// The bounds are left as they were.
using ClusterRewrite = std::function<std::vector<uint32_t>(size_t cluster)>;
Level rewriteClusters(std::vector<Cluster> clusters, Primitive primitive, const Progress& progress,
                      const ClusterRewrite& rewrite);

void fitBounds(const SplitMesh& mesh, Level& level, const Progress& progress);

}  // namespace claylight
