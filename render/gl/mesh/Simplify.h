#pragma once

#include "render/gl/mesh/Clusters.h"

namespace claylight {

// Simplified levels for drawing while the camera moves. Callable from any thread. Throw Cancelled.

/// A coarse stand-in, made in a fraction of the load time, to turn a large mesh until buildLevels is done.
/// Null for a mesh that any renderer draws in time.
LevelPtr roughLevel(const SplitMesh& mesh, const Level& full, const Progress& progress);

/// Builds levels from the full mesh, in compact clusters, down to a few thousand primitives. Each level's groups say
/// how it was made from the level before. Empty for a mesh too small to need levels.
std::vector<LevelPtr> buildLevels(const SplitMesh& mesh, const Level& full, const Progress& progress);

}  // namespace claylight
