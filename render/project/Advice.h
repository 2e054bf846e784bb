#pragma once

#include "render/project/Project.h"

#include <array>

namespace claylight {

struct RasterSpeed;

/// What takes a pass over the meshes to find out.
struct MeshFindings {
    float suggestedEdge = 0;
    /// The names of the shown parts that are inside out.
    QStringList insideOut;
    /// Where the albedo comes from, for each kind of Unpainted.
    std::array<AlbedoSources, 2> albedo{};
};

/// Callable from any thread. Throws Cancelled.
MeshFindings inspectForBake(const Scene& scene, const Progress& progress = {});

/// What would spoil a bake, or make it very long. The window and the commands each say it in their own terms.
struct BakeAdvice {
    /// The longest edge to subdivide to, if the faces are too large to show shadows; otherwise 0.
    float longestEdge = 0;
    /// The names of the first few parts that are inside out, joined; or empty.
    QString insideOut;
    /// How long the raster method may take, in words; empty unless that is long.
    QString slowRaster;
    /// What the raster method cannot do here, as a clause; or empty.
    QString rasterLimit;
};

/// Where a bake of light takes the surface's colour from, if nothing is under it: "the paint and clay".
QString describeAlbedo(const MeshFindings& findings, const BakeSettings& settings);

/// `speed` matters only to the raster method.
BakeAdvice adviceFor(const MeshFindings& findings, const Scene& scene, const BakeSettings& settings,
                     const RasterSpeed& speed);

}  // namespace claylight
