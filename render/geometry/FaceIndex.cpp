#include "render/geometry/FaceIndex.h"

#include "render/base/Parallel.h"

namespace claylight {

FaceIndex::FaceIndex(const Mesh& mesh, std::span<const uint32_t> weld)
    : m_faces(mesh.faceCount())
    , m_blocks(blockCount(m_faces, blockSize))
{
    parallelBlocks(m_faces, blockSize, [&](size_t begin, size_t end) {
        VertexRange range;
        for (size_t corner = mesh.firstCorner(begin), stop = mesh.firstCorner(end); corner < stop; ++corner) {
            const uint32_t vertex = weld.empty() ? mesh.corners[corner] : weld[mesh.corners[corner]];
            range = {std::min(range.first, vertex), std::max(range.last, vertex)};
        }
        m_blocks[begin / blockSize] = range;
    });
}

}  // namespace claylight
