#pragma once

#include "render/project/Project.h"

#include <QStringList>

namespace claylight {

/// Sums up the underpaint that the layer's light would bounce off now. 0 is none, or that none matters. Projects store
/// it.
uint64_t underpaintSum(const Project& project, const ColorLayer& layer);

/// Why a layer differs from what baking it again would give.
enum class Staleness { None, Mesh, Paint, Underpaint };
Staleness stalenessOf(const Project& project, const ColorLayer& layer);
/// The visible layers that are stale.
std::vector<LayerId> staleLayers(const Project& project);

/// A warning for each layer that belongs to an earlier state of a mesh.
QStringList outdatedLayerWarnings(const Project& project);

}  // namespace claylight
