#pragma once

#include "render/io/mesh/Assembly.h"
#include "render/io/mesh/FbxFacts.h"
#include "render/io/mesh/GltfFaces.h"

struct aiMaterial;  // NOLINT(readability-identifier-naming)
struct aiMesh;      // NOLINT(readability-identifier-naming)

namespace claylight {

/// The meshes of one of assimp's nodes, which it splits by material, joined again in the node's own space.
struct NodeMesh {
    Buffer<glm::vec3> points;
    /// To add to each point; or empty.
    Buffer<glm::vec3> remainders;
    /// For each point, as in the file; or empty.
    Buffer<glm::vec4> colors;
    /// For each point while `cornerUvs` is empty; or empty.
    Buffer<glm::vec2> uvs;
    Buffer<uint32_t> cornerUvs;
    FaceBatch faces;
    size_t lines = 0;

    /// `material` may be null; `path` is for messages. Throws Error.
    void add(const aiMesh& mesh, const aiMaterial* material, const QString& path);
    /// For the points from `firstPoint` on. Throws Error.
    void addFaces(const GltfFaces& given, size_t firstPoint, const QString& path);
    /// glTF primitives may share their vertices, which assimp copies for each. Drops the points from `firstPoint` on if
    /// they repeat those just before, and renumbers the corners from `firstCorner` on.
    void dropRepeatedPoints(size_t firstPoint, size_t firstCorner);
    /// Merges the points that agree in position and colour. If one of the lists holds them all, they take its order,
    /// and a second colour at a position gets a vertex after it.
    void weld(std::span<const VertexList> lists);
    void reverseFaces();
};

}  // namespace claylight
