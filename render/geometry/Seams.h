#pragma once

#include "render/scene/Model.h"

namespace claylight {

/// Which of a model's coincident vertices share one baked value.
struct Seams {
    /// For each vertex, the one that stands for it. Empty when each stands for itself.
    Buffer<uint32_t> representatives;
    /// Valid at the representatives. Empty when the model's own normals serve.
    Buffer<glm::vec3> normals;

    uint32_t representative(uint32_t vertex) const
    {
        return representatives.empty() ? vertex : representatives[vertex];
    }
};

/// Vertices at one position are joined, except across the edges of a hard-surface shell: one that is split mostly where
/// it is sharp, as a box or a room is. A shell split along UV seams or at every face is joined throughout. With the
/// file's own normals, vertices are joined where those normals agree.
Seams joinSeams(const Model& model);

}  // namespace claylight
