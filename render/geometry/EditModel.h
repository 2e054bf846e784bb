#pragma once

#include "render/scene/Model.h"

namespace claylight {

// A model never changes, so an edit makes a new one. Callable from any thread. Each throws Cancelled.

/// A model of another mesh that keeps the original's name, warnings and material statements.
Model withMesh(const Model& original, Mesh mesh, const Progress& progress = {});

/// Reverses the winding of one part's faces. Vertices keep their order, so colour layers still fit.
ModelPtr withPartFlipped(const Model& original, size_t part, const Progress& progress = {});
/// Reverses the winding of several parts, which must be listed in rising order.
ModelPtr withPartsFlipped(const Model& original, const std::vector<uint32_t>& parts, const Progress& progress = {});
/// The model with exactly these parts flipped.
ModelPtr withFlips(ModelPtr model, const std::vector<uint32_t>& parts, const Progress& progress = {});

}  // namespace claylight
