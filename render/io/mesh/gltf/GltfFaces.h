#pragma once

#include "render/io/mesh/Assembly.h"

namespace claylight {

enum class GltfMode { Points, Lines, LineLoop, LineStrip, Triangles, TriangleStrip, TriangleFan };

/// How one glTF primitive joins its vertices.
struct GltfFaces {
    FaceBatch faces;
    size_t lines = 0;
};

GltfFaces joinVertices(GltfMode mode, Buffer<uint32_t> indices);

/// FB_ngon_encoding: triangles that follow each other in a fan about their first corner were one polygon.
FaceBatch joinFans(std::span<const uint32_t> triangles);

}  // namespace claylight
