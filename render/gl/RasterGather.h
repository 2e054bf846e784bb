#pragma once

#include "render/trace/Gather.h"

namespace claylight {

/// Gathers by drawing the scene with OpenGL into a 32 x 32 wide-angle view from each vertex: each pixel is one ray,
/// whatever number the settings ask for. `from` are the mesh's own vertices, and must outlive the result. Running the
/// gather makes an OffscreenContext.
Gather rasterGather(const SamplePoints& from, const GatherSettings& settings);

struct RasterSpeed {
    double secondsPerView = 0;
    /// For each triangle in each view.
    double secondsPerTriangle = 0;
};

/// Times a few views on this computer, in a fraction of a second. Makes an OffscreenContext.
RasterSpeed measureRasterSpeed(const Progress& progress = {});

/// Roughly how long a gather takes, after faces are divided to `longestEdge` (0 for not at all).
double estimateRasterSeconds(const Scene& scene, float longestEdge, const RasterSpeed& speed);

/// A raster bake that may take longer than this deserves a warning.
inline constexpr double longRasterSeconds = 30;

}  // namespace claylight
