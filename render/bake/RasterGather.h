#pragma once

#include "render/bake/Gather.h"

namespace claylight {

/// Gathers by drawing the scene with OpenGL into a 32 x 32 wide-angle view from each site: each pixel is one ray.
/// `reach` is in ray space. Running it needs what OffscreenContext does. What `from` refers to must outlive it.
Gather rasterGather(const Viewpoints& from, float reach, uint32_t seed);

/// Roughly how long that takes with a software renderer, after faces are divided to `longestEdge` (0 for not at all).
double estimateRasterSeconds(const Scene& scene, float longestEdge);

/// A raster bake that may take longer than this deserves a warning.
inline constexpr double longRasterSeconds = 30;

}  // namespace claylight
