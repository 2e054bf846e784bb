#include "render/io/mesh/GltfFaces.h"

namespace claylight {

GltfFaces joinVertices(GltfMode mode, Buffer<uint32_t> indices)
{
    GltfFaces faces;
    const size_t count = indices.size();
    switch (mode) {
    case GltfMode::Points:
        break;
    case GltfMode::Lines:
        faces.lines = count / 2;
        break;
    case GltfMode::LineLoop:
    case GltfMode::LineStrip:
        faces.lines = count < 2 ? 0 : count - (mode == GltfMode::LineStrip);
        break;
    case GltfMode::Triangles:
        faces.triangles = std::move(indices);
        faces.triangles.resize(count / 3 * 3);
        break;
    case GltfMode::TriangleStrip:
        for (size_t i = 0; i + 2 < count; ++i)
            faces.triangles.insert(faces.triangles.end(), {indices[i + i % 2], indices[i + 1 - i % 2], indices[i + 2]});
        break;
    case GltfMode::TriangleFan:
        for (size_t i = 0; i + 2 < count; ++i)
            faces.triangles.insert(faces.triangles.end(), {indices[0], indices[i + 1], indices[i + 2]});
        break;
    }
    return faces;
}

}  // namespace claylight
