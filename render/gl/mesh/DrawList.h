#pragma once

#include "render/gl/mesh/GpuMesh.h"

namespace claylight {

/// The visible clusters of one level of one scene item: by buffer, by part, and then nearest first.
struct Batch {
    size_t item = 0;
    std::shared_ptr<const GpuMesh> mesh;
    GpuLevelPtr level;
    std::vector<const GpuCluster*> clusters;
    size_t primitives = 0;
};

/// What one picture draws: surfaces and points, then wires.
struct DrawList {
    std::vector<Batch> batches;
    bool fullDetail = true;

    size_t primitives() const;
};

inline constexpr size_t everyPrimitive = std::numeric_limits<size_t>::max();

/// Chooses everything in sight if that fits the budget of primitives. Otherwise chooses the cut through the levels that
/// fits with the least screen error, or else the coarsest. Every model of the shot must be drawable.
DrawList chooseDraws(const Shot& shot, const View& view, const GpuMeshes& meshes, size_t budget = everyPrimitive);

/// The shot's view at its own size, with clip planes that enclose the scene.
View viewOf(const Shot& shot, const GpuMeshes& meshes);

}  // namespace claylight
