#include "render/project/Fingerprint.h"

#include "render/project/file/Checksum.h"
#include "render/project/file/MeshRecords.h"

#include <algorithm>

namespace claylight {
namespace {

/// Adds one value for each corner, as they were before any part was flipped.
void addCorners(const RecordWriter& out, const Model& model, const Buffer<uint32_t>& values)
{
    const Mesh& mesh = model.mesh;
    std::vector<uint32_t> face;
    for (uint32_t index = 0; !values.empty() && index < mesh.parts.size(); ++index) {
        const size_t firstFace = mesh.parts[index].firstFace;
        const size_t endFace = firstFace + mesh.parts[index].faceCount;
        if (!std::ranges::binary_search(model.flippedParts, index)) {
            const size_t first = mesh.firstCorner(firstFace);
            out.values<uint32_t>(std::span(values).subspan(first, mesh.firstCorner(endFace) - first));
            continue;
        }
        for (size_t at = firstFace; at < endFace; ++at) {
            face.assign(values.data() + mesh.firstCorner(at), values.data() + mesh.firstCorner(at + 1));
            std::reverse(face.begin() + 1, face.end());
            out.values<uint32_t>(face);
        }
    }
}

}  // namespace

Fingerprint fingerprintOf(const Model& model)
{
    const Mesh& mesh = model.mesh;
    Checksum shape;
    const RecordWriter toShape = shape.records();
    toShape.value<glm::dvec3>(mesh.origin);
    toShape.list<glm::vec3>(mesh.positions);
    toShape.value<uint64_t>(mesh.faceCount());
    toShape.list<uint32_t>(mesh.faceStarts);
    addCorners(toShape, model, mesh.corners);
    Checksum surface;
    const RecordWriter toSurface = surface.records();
    toSurface.list<glm::vec2>(mesh.uvs);
    writeSurface(toSurface, mesh);
    if (hasMaps(mesh))
        writeMaps(toSurface, mesh);
    addCorners(toSurface, model, mesh.cornerUvs);
    return {shape.value(), surface.value()};
}

uint64_t layoutOf(const Mesh& mesh, uint64_t shape)
{
    Checksum layout;
    const RecordWriter out = layout.records();
    out.value<uint64_t>(shape);
    for (const Part& part : mesh.parts)
        out.value<glm::uvec2>({part.firstFace, part.faceCount});
    return layout.value();
}

}  // namespace claylight
