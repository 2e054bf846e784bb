#pragma once

#include "render/base/Progress.h"
#include "render/project/LayerPlan.h"

namespace claylight {

/// The layers of the project at this path; of a setup, its recipe, or else one layer of its settings. Only a project of
/// version 3 or earlier has to be opened whole for that. Callable from any thread. Throws Error or Cancelled.
StackRecipe openRecipe(const QString& path, const Progress& progress = {});

}  // namespace claylight
