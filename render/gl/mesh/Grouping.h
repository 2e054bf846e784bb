#pragma once

#include "render/gl/mesh/Clusters.h"

namespace claylight {

/// Sorts the clusters of a level into lists of at most `size` triangles of one part, to be simplified together.
using ClusterLists = std::vector<std::vector<uint32_t>>;

/// As they come, for a level that has just been sorted in space.
ClusterLists groupInOrder(const Level& level, size_t size);

/// Joins the clusters that share the most vertices. Those are the borders that the last simplification had to keep, and
/// the next is then free to thin them.
ClusterLists groupNeighbours(const SplitMesh& mesh, const Level& level, size_t size);

}  // namespace claylight
