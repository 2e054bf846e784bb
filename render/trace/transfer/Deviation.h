#pragma once

#include "render/trace/transfer/NearSurface.h"

namespace claylight {

/// How far two surfaces are apart, in scene units.
struct Deviation {
    /// The mean distance from the first surface's vertices to the second surface.
    double mean = 0;
    /// The largest distance either way: from the first's vertices, and from the second's vertices and face centres.
    double largest = 0;
};

/// Both surfaces must have been built with the same frame. Throws Cancelled.
Deviation measureDeviation(const NearSurface& first, const NearSurface& second, const Progress& progress);

}  // namespace claylight
