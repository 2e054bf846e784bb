#pragma once

#include "render/scene/Buffer.h"

#include <QString>

#include <cstdint>
#include <map>
#include <string>

namespace claylight {

/// How one glTF primitive joins its vertices. assimp is not told, since from 5.3 on it would number them anew and drop
/// those that no face uses.
struct GltfFaces {
    /// For a part whose node has no name.
    QString name;
    Buffer<uint32_t> triangles;
    size_t lines = 0;
};

/// By the name of the mesh that assimp makes of each primitive.
using GltfFacesByMesh = std::map<std::string, GltfFaces>;

enum class GltfMode { Points, Lines, LineLoop, LineStrip, Triangles, TriangleStrip, TriangleFan };

GltfFaces joinVertices(GltfMode mode, Buffer<uint32_t> indices);

}  // namespace claylight
