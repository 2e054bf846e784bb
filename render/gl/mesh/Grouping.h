#pragma once

#include "render/gl/mesh/Clusters.h"

namespace claylight {

/// A level's clusters in lists to be simplified together. Each list has one part and at most `size` triangles.
using ClusterLists = std::vector<std::vector<uint32_t>>;

/// Groups consecutive clusters, for a level that has just been sorted in space.
ClusterLists groupInOrder(const Level& level, size_t size);

/// Joins the clusters that share the most vertices. Those are the borders that the last simplification had to keep, and
/// the next is then free to thin them.
ClusterLists groupNeighbours(const SplitMesh& mesh, const Level& level, size_t size);

}  // namespace claylight
