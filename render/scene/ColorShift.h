#pragma once

#include "render/base/Buffer.h"

#include <glm/vec4.hpp>

#include <cstdint>
#include <memory>

namespace claylight {

/// A mesh's vertices in small patches.
struct VertexGroups {
    /// The group of each vertex, or one past the last for a vertex in none.
    Buffer<uint32_t> ofVertices;
    /// A vertex of each group.
    Buffer<uint32_t> leaders;
};

/// What becomes of the colours of a vast mesh, patch by patch, to show a change before it has reached every vertex.
struct ColorShift {
    std::shared_ptr<const VertexGroups> groups;
    /// One for each group: a colour is multiplied by its alpha, and then its red, green and blue are added.
    Buffer<glm::vec4> amounts;
};

using ColorShiftPtr = std::shared_ptr<const ColorShift>;

}  // namespace claylight
