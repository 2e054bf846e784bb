#pragma once

#include "render/scene/Mesh.h"
#include "render/scene/Progress.h"

namespace claylight {

/// Moves the vertices of a unit sphere onto a clay study of a head that faces +Z: broad planes, folds and tool marks,
/// which is what a matcap has to show. Throws Cancelled.
Mesh sculptHead(Mesh sphere, const Progress& progress);

}  // namespace claylight
