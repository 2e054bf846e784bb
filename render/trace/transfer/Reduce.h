#pragma once

#include "render/trace/transfer/Deviation.h"

namespace claylight {

struct Reduction {
    /// Has the items, parts, materials and colours of the full scene, but not its UVs, normals or polygroups.
    Scene scene;
    /// The distance from the full scene, in its units.
    Deviation deviation;
};

/// The number of triangles in the parts that are not removed.
size_t trianglesIn(const Scene& scene);

/// The parts that are not removed, in at most `triangles`, which should be fewer than they have. Closed parts stay
/// closed, and borders stay where they are. A point cloud stays as it is. Callable from any thread. Throws Cancelled,
/// or Error if that many cannot hold them.
Reduction reduceScene(const Scene& scene, size_t triangles, const Progress& progress = {});

}  // namespace claylight
