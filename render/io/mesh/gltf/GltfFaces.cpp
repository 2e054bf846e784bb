#include "render/io/mesh/gltf/GltfFaces.h"

namespace claylight {

GltfFaces joinVertices(GltfMode mode, Buffer<uint32_t> indices)
{
    GltfFaces joined;
    Buffer<uint32_t>& corners = joined.faces.corners;
    const size_t count = indices.size();
    switch (mode) {
    case GltfMode::Points:
        break;
    case GltfMode::Lines:
        joined.lines = count / 2;
        break;
    case GltfMode::LineLoop:
    case GltfMode::LineStrip:
        joined.lines = count < 2 ? 0 : count - (mode == GltfMode::LineStrip);
        break;
    case GltfMode::Triangles:
        corners = std::move(indices);
        corners.resize(count / 3 * 3);
        break;
    case GltfMode::TriangleStrip:
        for (size_t i = 0; i + 2 < count; ++i)
            corners.insert(corners.end(), {indices[i + i % 2], indices[i + 1 - i % 2], indices[i + 2]});
        break;
    case GltfMode::TriangleFan:
        for (size_t i = 0; i + 2 < count; ++i)
            corners.insert(corners.end(), {indices[0], indices[i + 1], indices[i + 2]});
        break;
    }
    joined.faces.sizes.assign(corners.size() / 3, 3);
    return joined;
}

FaceBatch joinFans(std::span<const uint32_t> triangles)
{
    FaceBatch faces;
    for (size_t i = 0; i + 2 < triangles.size(); i += 3) {
        if (i > 0 && triangles[i] == triangles[i - 3] && triangles[i + 1] == triangles[i - 1]) {
            faces.corners.push_back(triangles[i + 2]);
            ++faces.sizes.back();
        } else {
            faces.corners.insert(faces.corners.end(), {triangles[i], triangles[i + 1], triangles[i + 2]});
            faces.sizes.push_back(3);
        }
    }
    return faces;
}

}  // namespace claylight
