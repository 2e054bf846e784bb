#pragma once

#include "render/gl/mesh/Sight.h"

namespace claylight {

/// A cluster that is in the picture.
struct SeenCluster {
    const GpuCluster* entry;
    float depth;
};

/// For each item, and each of its mesh's levels, the clusters to draw.
using Cut = std::vector<std::vector<std::vector<SeenCluster>>>;

/// Starts from the coarsest levels, and takes the sources of one group after another, by its error on the screen, for
/// as long as the budget of primitives lasts. A group gives way only after all the coarser ones that lie over it, so
/// the surface has no cracks.
Cut chooseCut(const Shot& shot, const View& view, const GpuMeshes& meshes, size_t budget);

}  // namespace claylight
