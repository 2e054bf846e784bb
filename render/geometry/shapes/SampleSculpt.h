#pragma once

#include "render/base/Progress.h"
#include "render/scene/Mesh.h"

namespace claylight {

/// Moves the vertices of a unit sphere onto a clay study of a head that faces +Z: broad planes, folds and tool marks,
/// which is what a matcap has to show. Throws Cancelled.
Mesh sculptHead(Mesh sphere, const Progress& progress);

}  // namespace claylight
