#pragma once

#include "render/base/Progress.h"
#include "render/scene/Mesh.h"

#include <algorithm>

namespace claylight {

struct VertexRange {
    uint32_t first = noIndex;
    uint32_t last = 0;

    bool has(uint32_t vertex) const { return vertex - first <= last - first; }
    bool meets(const VertexRange& other) const { return first <= other.last && other.first <= last; }
};

/// Lets a thread own a range of welded vertices and visit, in order, the faces that may touch it. Work split that way
/// needs no atomics and no adjacency lists, and its result does not depend on how the ranges were cut.
class FaceIndex {
public:
    /// `weld` is Model::weld.
    FaceIndex(const Mesh& mesh, std::span<const uint32_t> weld);

    /// Calls `visit(face)`. Throws Cancelled.
    template <typename Visit>
    void forFacesNear(const VertexRange& range, const Progress& progress, const Visit& visit) const
    {
        for (size_t block = 0; block < m_blocks.size(); ++block) {
            if (!m_blocks[block].meets(range))
                continue;
            for (size_t face = block * blockSize, end = std::min(m_faces, face + blockSize); face < end; ++face)
                visit(face);
            progress.check();
        }
    }

private:
    static constexpr size_t blockSize = 2048;

    size_t m_faces;
    /// The vertices that each block of faces uses.
    std::vector<VertexRange> m_blocks;
};

}  // namespace claylight
