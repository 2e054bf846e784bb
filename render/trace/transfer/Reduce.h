#pragma once

#include "render/trace/transfer/Deviation.h"

namespace claylight {

struct Reduction {
    /// With the items, parts and materials of the full one, and its colours; not its UVs, normals or polygroups.
    Scene scene;
    /// From the full one, in its units.
    Deviation deviation;
};

/// Of the parts that are not removed.
size_t trianglesIn(const Scene& scene);

/// The parts that are not removed, in at most `triangles`, which should be fewer than they have. Closed parts stay
/// closed, and borders stay where they are. A point cloud stays as it is. Callable from any thread. Throws Cancelled,
/// or Error if that many cannot hold them.
Reduction reduceScene(const Scene& scene, size_t triangles, const Progress& progress = {});

}  // namespace claylight
