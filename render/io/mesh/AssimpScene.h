#pragma once

#include "render/io/mesh/FbxFacts.h"
#include "render/io/mesh/GltfFaces.h"
#include "render/io/mesh/MeshFile.h"

struct aiScene;  // NOLINT(readability-identifier-naming)

namespace claylight {

/// What a format means by the numbers that assimp hands on.
struct Conventions {
    /// glTF's vertices arrive as they are in the file, its colours tint its textures, and its skins place their meshes.
    /// For other formats assimp makes each corner a vertex, and they are welded again.
    bool isGltf = false;
    ColorSpace colorSpace = ColorSpace::Srgb;
    UpAxis up = UpAxis::Y;
    glm::dvec3 scale{1};
    /// After scaling.
    double unitInCentimetres = 100;
    /// A node whose points all lie in one of these lists takes its vertices from it, in its order.
    std::span<const VertexList> vertexLists;
    /// The faces of the meshes that assimp knows only as points; or null.
    const GltfFacesByMesh* gltfFaces = nullptr;
};

/// One mesh, with a part for each node, placed and facing outward. `path` is for messages. Throws Error.
MeshFile flattenScene(const aiScene& scene, const Conventions& conventions, const QString& path);

}  // namespace claylight
