#pragma once

#include "render/scene/Model.h"

namespace claylight {

/// Tells one mesh from another, on any machine. Flipping parts does not change it.
struct Fingerprint {
    /// A hash of the vertices and faces. Vertex colours fit any mesh that has the same value.
    uint64_t shape = 0;
    /// A hash of the paint, UVs, parts, groups and materials.
    uint64_t surface = 0;

    bool operator==(const Fingerprint&) const = default;
};

/// Reads the whole mesh once. Callable from any thread.
Fingerprint fingerprintOf(const Model& model);

/// A hash of a mesh's shape and of which faces each part has. Flips fit any mesh that has the same value.
uint64_t layoutOf(const Mesh& mesh, uint64_t shape);

}  // namespace claylight
