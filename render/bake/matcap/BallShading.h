#pragma once

#include "render/bake/matcap/BallMap.h"
#include "render/bake/matcap/Recipe.h"
#include "render/base/Progress.h"
#include "render/scene/Matcap.h"

namespace claylight {

/// False for the check patterns, which need no light and have one layer.
bool isLit(MaterialStyle style);

/// The size of mirror that a matcap of `size` pixels needs to show this material at its sharpest.
int mirrorCellsFor(const BallMaterial& material, int size);

/// Both layers of a ball of this material in this light. Traces no rays. Callable from any thread. Throws Cancelled.
Matcap shadeBall(const BallLight& light, const BallMaterial& material, int size, const Progress& progress = {});

}  // namespace claylight
