#pragma once

#include "render/gl/mesh/Clusters.h"

namespace claylight {

/// The edges of the artist's polygons, without the diagonals that triangulation adds.
struct Wire {
    Level lines;
    /// For each of the model's vertices, the mean length of its edges, by which dense wires fade.
    Buffer<float> spacing;
    /// For each cluster, the greatest spacing in it.
    std::vector<float> widest;
};

using WirePtr = std::shared_ptr<const Wire>;

/// Callable from any thread. Throws Cancelled.
WirePtr makeWire(const SplitMesh& mesh, const Progress& progress);

}  // namespace claylight
