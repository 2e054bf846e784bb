#pragma once

#include "render/gl/mesh/Grouping.h"

namespace claylight {

struct Coarsening {
    /// The share of each group's triangles to keep.
    double share = 0.5;
    size_t clusterSize = 256;
};

/// Simplifies each list inside its border, and cuts what is left into the clusters of one group. Throws Cancelled.
Level simplifyGroups(const SplitMesh& mesh, const Level& level, ClusterLists lists, const Coarsening& coarsening,
                     const Progress& progress);

}  // namespace claylight
