#pragma once

#include "render/io/mesh/ExportPlan.h"
#include "render/io/mesh/FaceSelection.h"

namespace claylight {

/// Some faces of an item in glTF's terms: triangles, and vertices that have one UV, normal and colour each. The
/// vertices that the faces use come first, in the file's order; those split off at seams follow.
class GlbPrimitive {
public:
    /// With no ranges, the item is a point cloud. The item must outlive this object.
    GlbPrimitive(const ExportItem& item, std::span<const FaceRange> ranges);

    size_t vertexCount() const { return m_vertices.size() + m_splitFrom.size(); }
    /// The mesh's vertex that a vertex of the primitive comes from.
    uint32_t source(size_t vertex) const
    {
        return vertex < m_vertices.size() ? m_vertices.oldIndex(vertex) : m_splitFrom[vertex - m_vertices.size()];
    }
    glm::vec2 uv(size_t vertex) const;
    /// A unit normal in model space.
    glm::vec3 normal(size_t vertex) const;
    glm::vec4 color(size_t vertex) const;
    std::span<const Triangle> triangles() const
    {
        return m_triangles.empty() ? m_item.model->triangles() : m_triangles;
    }

private:
    /// What a vertex has from the first corner that reached it.
    struct Corner {
        glm::vec2 uv{0};
        glm::vec3 normal{0};
        uint32_t face = noIndex;
        uint32_t nextTwin = noIndex;
    };

    uint32_t vertexFor(size_t face, uint32_t source);

    const ExportItem& m_item;
    bool m_hardEdges;
    Renumbering m_vertices;
    Buffer<uint32_t> m_splitFrom;
    /// Empty if nothing can split a vertex.
    Buffer<Corner> m_corners;
    /// Empty if the model's own triangles will do.
    Buffer<Triangle> m_triangles;
};

}  // namespace claylight
