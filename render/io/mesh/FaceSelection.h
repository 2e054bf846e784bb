#pragma once

#include "render/scene/Mesh.h"

namespace claylight {

struct FaceRange {
    size_t begin = 0;
    size_t end = 0;
    uint32_t group = noIndex;
    uint32_t material = noIndex;
};

/// The part's faces, cut wherever the group or the material changes.
std::vector<FaceRange> rangesOfPart(const Mesh& mesh, const Part& part);

/// The entries of a list that some faces use, numbered afresh in their old order.
class Renumbering {
public:
    /// `indices` has an entry for each corner, which may be noIndex. If the ranges cover every face, then all `count`
    /// entries are kept, used or not.
    Renumbering(const Mesh& mesh, std::span<const FaceRange> ranges, std::span<const uint32_t> indices, size_t count);

    size_t size() const { return m_size; }
    uint32_t oldIndex(size_t index) const { return m_old.empty() ? uint32_t(index) : m_old[index]; }
    uint32_t newIndex(uint32_t old) const { return m_new.empty() || old == noIndex ? old : m_new[old - m_lowest]; }

    /// Empty if `all` is.
    template <typename T>
    Buffer<T> pick(std::span<const T> all) const
    {
        Buffer<T> picked(all.empty() ? 0 : m_size);
        for (size_t i = 0; i < picked.size(); ++i)
            picked[i] = all[oldIndex(i)];
        return picked;
    }

private:
    size_t m_size;
    uint32_t m_lowest = noIndex;
    Buffer<uint32_t> m_old;
    Buffer<uint32_t> m_new;
};

Renumbering renumberVertices(const Mesh& mesh, std::span<const FaceRange> ranges);
/// Renumbers mesh.uvs, whether they are per vertex or per corner.
Renumbering renumberUvs(const Mesh& mesh, std::span<const FaceRange> ranges);
/// Renumbers mesh.normals, whether they are per vertex or per corner.
Renumbering renumberNormals(const Mesh& mesh, std::span<const FaceRange> ranges);

/// The entry in mesh.normals for a corner, or noIndex.
inline uint32_t normalOfCorner(const Mesh& mesh, size_t corner)
{
    if (mesh.normalAtCorner(corner) == glm::vec3(0))
        return noIndex;
    return mesh.cornerNormals.empty() ? mesh.corners[corner] : mesh.cornerNormals[corner];
}

/// The entry in mesh.uvs for a corner, or noIndex.
inline uint32_t uvOfCorner(const Mesh& mesh, size_t corner)
{
    return mesh.uvs.empty() ? noIndex : mesh.cornerUvs.empty() ? mesh.corners[corner] : mesh.cornerUvs[corner];
}

}  // namespace claylight
