#pragma once

#include "render/bake/LayerShape.h"

#include <memory>
#include <optional>
#include <vector>

namespace claylight {

struct BakeResult;

/// What lies under a bake of light on one mesh, and so gives the surface its colour, both in the result and in the
/// bounces: fills, gradients, and clay in place of paint that is hidden.
struct Underpaint {
    struct Layer {
        std::shared_ptr<const BakeResult> bake;
        /// The mesh's place among the bake's items.
        size_t item = 0;
        LayerShape shape;
    };

    /// Replaces the mesh's own albedo.
    std::optional<glm::vec3> base{};
    /// From the bottom up. All have the mesh's vertices.
    std::vector<Layer> layers{};

    bool empty() const { return !base && layers.empty(); }
    /// The albedo at a vertex whose own is `albedo`.
    glm::vec3 over(const glm::vec3& albedo, size_t vertex) const;
    /// Without the layers of another division of the mesh.
    Underpaint forVertices(size_t count) const;
};

}  // namespace claylight
