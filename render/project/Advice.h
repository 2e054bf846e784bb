#pragma once

#include "render/project/Project.h"

namespace claylight {

/// What takes a pass over the meshes to find out.
struct MeshFindings {
    float suggestedEdge = 0;
    /// The names of shown parts.
    QStringList insideOut;
};

/// Callable from any thread. Throws Cancelled.
MeshFindings inspectForBake(const Scene& scene, const Progress& progress = {});

/// What would spoil a bake, or make it very long. The window and the commands each say it in their own terms.
struct BakeAdvice {
    /// The faces are too large to show shadows, and this edge would do; or 0.
    float longestEdge = 0;
    /// The first few, joined; or empty.
    QString insideOut;
    /// How long the raster method may take, in words; empty unless that is long.
    QString slowRaster;
};

BakeAdvice adviceFor(const MeshFindings& findings, const Scene& scene, const BakeSettings& settings);

}  // namespace claylight
