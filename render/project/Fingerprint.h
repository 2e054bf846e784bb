#pragma once

#include "render/scene/Model.h"

namespace claylight {

/// Tells one mesh from another, on any machine. Flipping parts does not change it.
struct Fingerprint {
    /// Of the vertices and the faces: colours that suit one mesh suit another with this.
    uint64_t shape = 0;
    /// Of the paint, UVs, parts, groups and materials.
    uint64_t surface = 0;

    bool operator==(const Fingerprint&) const = default;
};

/// Reads the whole mesh once. Callable from any thread.
Fingerprint fingerprintOf(const Model& model);

/// Of a mesh's shape, and of which faces each part has: flips that suit one mesh suit another with this.
uint64_t layoutOf(const Mesh& mesh, uint64_t shape);

}  // namespace claylight
