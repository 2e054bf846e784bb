#pragma once

#include "render/trace/transfer/NearSurface.h"

namespace claylight {

/// What brings a mesh onto another when their programs disagree about the up axis or the unit.
struct Alignment {
    /// About the X axis: -1, 0 or 1.
    int quarterTurns = 0;
    double scale = 1;

    bool operator==(const Alignment&) const = default;
};

/// No change, unless a quarter turn or the ratio of the units that both files state brings the model much nearer to the
/// surface. `frame` is the scene that the surface was built with as its frame.
Alignment findAlignment(const NearSurface& surface, const Scene& frame, const Model& model);

/// A copy with the same vertices and faces, or the model itself. Throws Cancelled.
ModelPtr aligned(const ModelPtr& model, const Alignment& alignment, const Progress& progress = {});

}  // namespace claylight
