#include "render/project/Fingerprint.h"

#include "render/io/mesh/MeshTransfer.h"
#include "render/project/Checksum.h"

#include <algorithm>

namespace claylight {
namespace {

/// Adds one value for each corner, as they were before any part was flipped.
void addCorners(Checksum& sum, const Model& model, const Buffer<uint32_t>& values)
{
    const Mesh& mesh = model.mesh;
    std::vector<uint32_t> face;
    for (uint32_t index = 0; !values.empty() && index < mesh.parts.size(); ++index) {
        const size_t firstFace = mesh.parts[index].firstFace;
        const size_t endFace = firstFace + mesh.parts[index].faceCount;
        if (!std::ranges::binary_search(model.flippedParts, index)) {
            const size_t first = mesh.firstCorner(firstFace);
            transferArray(sum, values.data() + first, mesh.firstCorner(endFace) - first);
            continue;
        }
        for (size_t at = firstFace; at < endFace; ++at) {
            face.assign(values.data() + mesh.firstCorner(at), values.data() + mesh.firstCorner(at + 1));
            std::reverse(face.begin() + 1, face.end());
            transferArray(sum, face.data(), face.size());
        }
    }
}

}  // namespace

Fingerprint fingerprintOf(const Model& model)
{
    const Mesh& mesh = model.mesh;
    const uint64_t faces = mesh.faceCount();
    Checksum shape;
    transferAll(shape, mesh.origin, mesh.positions, faces, mesh.faceStarts);
    addCorners(shape, model, mesh.corners);
    Checksum surface;
    transferAll(surface, mesh.uvs, mesh.paint, mesh.faceColors, mesh.parts, mesh.runs, mesh.groups, mesh.materials);
    writeMaps(surface, mesh);
    addCorners(surface, model, mesh.cornerUvs);
    return {shape.value(), surface.value()};
}

uint64_t layoutOf(const Mesh& mesh, uint64_t shape)
{
    Checksum layout;
    transfer(layout, shape);
    for (const Part& part : mesh.parts)
        transferAll(layout, part.firstFace, part.faceCount);
    return layout.value();
}

}  // namespace claylight
