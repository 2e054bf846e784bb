#pragma once

#include "render/scene/Model.h"

namespace claylight {

/// Tells one mesh from another, on any machine. Flipping parts does not change it.
struct Fingerprint {
    /// Of the vertices, the faces and the up axis: colours that suit one mesh suit another with this.
    uint64_t shape = 0;
    /// Of all the rest: paint, UVs, parts, groups and materials.
    uint64_t surface = 0;

    bool operator==(const Fingerprint&) const = default;
};

/// Reads the whole mesh once. Callable from any thread.
Fingerprint fingerprintOf(const Model& model);

}  // namespace claylight
