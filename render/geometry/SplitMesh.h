#pragma once

#include "render/scene/Model.h"

namespace claylight {

/// A model as the GPU needs it. One GPU vertex has one normal and one colour, so the model's vertices are followed by
/// copies of those that lie on a hard edge, or between faces of different colours or polygroups.
struct SplitMesh {
    ModelPtr model;
    /// How many of the model's vertices come first: all of them, or none in a subset.
    size_t originals = 0;
    /// For each copy, the model's vertex.
    Buffer<uint32_t> copies;
    /// For each vertex and copy, one of its faces. Empty unless the faces have colours or groups.
    Buffer<uint32_t> faces;
    /// When not empty, these replace the model's normals and triangles.
    Buffer<glm::vec3> ownNormals;
    Buffer<Triangle> ownTriangles;

    size_t vertexCount() const { return originals + copies.size(); }
    uint32_t source(size_t vertex) const { return vertex < originals ? uint32_t(vertex) : copies[vertex - originals]; }
    const glm::vec3& position(size_t vertex) const { return model->mesh.positions[source(vertex)]; }
    std::span<const glm::vec3> normals() const { return ownNormals.empty() ? model->normals : ownNormals; }
    std::span<const Triangle> triangles() const { return ownTriangles.empty() ? model->triangles() : ownTriangles; }
    bool isPointCloud() const { return model->triangles().empty(); }
};

using SplitMeshPtr = std::shared_ptr<const SplitMesh>;

/// Callable from any thread. Throws Cancelled.
SplitMeshPtr splitHardEdges(ModelPtr model, const Progress& progress);

}  // namespace claylight
