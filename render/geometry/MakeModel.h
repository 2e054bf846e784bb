#pragma once

#include "render/base/Progress.h"
#include "render/scene/Model.h"

namespace claylight {

/// Derives everything that follows from the mesh. A mesh with no parts gets one. Throws Cancelled.
Model makeModel(Mesh mesh, const Progress& progress = {});

}  // namespace claylight
