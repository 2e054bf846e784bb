#pragma once

#include "render/io/mesh/gltf/GltfMaterials.h"

namespace claylight {

/// How one node deforms its mesh.
struct GltfPose {
    /// For each morph target.
    std::vector<double> weights;
    /// For each joint of its skin, from the mesh's space to the scene's. With any, the piece is in the scene's space.
    std::vector<glm::dmat4> joints;
    /// For the vertices of a skin that no joint moves.
    glm::dmat4 sceneFromNode{1};
};

/// What the meshes of one file are read with.
struct GltfContext {
    GltfData& data;
    GltfMaterials& materials;
    SceneBuilder& builder;
    const ReadOptions& options;
};

struct GltfPiece : Piece {
    /// Vertex ranges relative to the piece; their `mesh` is not set.
    std::vector<GltfVertices> vertices;
};

/// All of a mesh's primitives, with the file's vertices in the file's order. Throws Error or Cancelled.
GltfPiece readGltfMesh(const GltfContext& context, const QJsonObject& mesh, const GltfPose& pose);

}  // namespace claylight
