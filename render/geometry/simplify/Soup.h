#pragma once

#include "render/scene/Model.h"

namespace claylight {

/// The triangles of a whole scene while they are being reduced, joined at every seam. None repeats a point.
struct Soup {
    /// Near the origin, and about one unit across. Some may be unused.
    Buffer<glm::vec3> points;
    Buffer<Triangle> triangles;
    /// For each triangle, a number for its part and material. Borders between regions are kept, as open ones are.
    Buffer<uint32_t> regions;
};

// Neither function changes the topology or flips a face. Both are deterministic on any number of threads, and throw
// Cancelled.

/// Quickly removes most of the surplus triangles with meshoptimizer. Leaves at least `target` triangles, and moves no
/// point.
void thinOut(Soup& soup, size_t target, const Progress& progress);

/// Collapses edges one by one, each to its best place, until at most `target` triangles are left or no more can go.
/// meshoptimizer can only keep points where they are, which strays twice as far, and may pinch thin parts.
void collapseEdges(Soup& soup, size_t target, const Progress& progress);

}  // namespace claylight
