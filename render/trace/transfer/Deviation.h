#pragma once

#include "render/trace/transfer/NearSurface.h"

namespace claylight {

/// How far two surfaces are apart, in scene units.
struct Deviation {
    /// From the vertices of the first.
    double mean = 0;
    /// From those, and from the vertices and the middles of the faces of the second.
    double largest = 0;
};

/// They must have one frame. Throws Cancelled.
Deviation measureDeviation(const NearSurface& first, const NearSurface& second, const Progress& progress);

}  // namespace claylight
