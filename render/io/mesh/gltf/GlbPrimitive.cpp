#include "render/io/mesh/gltf/GlbPrimitive.h"

namespace claylight {

GlbPrimitive::GlbPrimitive(const ExportItem& item, std::span<const FaceRange> ranges)
    : m_item(item)
    , m_hardEdges(item.ownNormals && !item.mesh().cornerNormals.empty())
    , m_vertices(renumberVertices(item.mesh(), ranges))
{
    const Mesh& mesh = item.mesh();
    size_t count = 0;
    for (const FaceRange& range : ranges)
        count += mesh.firstTriangle(range.end) - mesh.firstTriangle(range.begin);
    if (m_hardEdges || !mesh.cornerUvs.empty() || (item.colors.empty() && !item.faceColors.empty()))
        m_corners.resize(m_vertices.size());
    else if (count == mesh.triangleCount())
        return;
    m_triangles.reserve(count);
    const std::span<const Triangle> all = item.model->triangles();
    for (const FaceRange& range : ranges) {
        for (size_t face = range.begin; face < range.end; ++face) {
            for (const Triangle& own : all.subspan(mesh.firstTriangle(face), mesh.face(face).size() - 2))
                m_triangles.push_back({vertexFor(face, own.x), vertexFor(face, own.y), vertexFor(face, own.z)});
        }
    }
}

uint32_t GlbPrimitive::vertexFor(size_t face, uint32_t source)
{
    uint32_t vertex = m_vertices.newIndex(source);
    if (m_corners.empty())
        return vertex;
    const Mesh& mesh = m_item.mesh();
    const size_t corner = mesh.cornerAt(face, source);
    const Corner wanted{mesh.uvAtCorner(corner), m_hardEdges ? m_item.model->ownNormal(corner) : glm::vec3(0),
                        uint32_t(face)};
    if (m_corners[vertex].face == noIndex)
        m_corners[vertex] = wanted;
    const bool byFace = m_item.colors.empty() && !m_item.faceColors.empty();
    while (m_corners[vertex].uv != wanted.uv || m_corners[vertex].normal != wanted.normal
           || (byFace && color(vertex) != m_item.faceColors[face])) {
        if (m_corners[vertex].nextTwin == noIndex) {
            m_corners[vertex].nextTwin = uint32_t(m_corners.size());
            m_corners.push_back(wanted);
            m_splitFrom.push_back(source);
        }
        vertex = m_corners[vertex].nextTwin;
    }
    return vertex;
}

glm::vec2 GlbPrimitive::uv(size_t vertex) const
{
    return m_corners.empty() ? m_item.mesh().uvs[source(vertex)] : m_corners[vertex].uv;
}

glm::vec3 GlbPrimitive::normal(size_t vertex) const
{
    return m_hardEdges && m_corners[vertex].face != noIndex ? m_corners[vertex].normal
                                                            : m_item.normalOfVertex(source(vertex));
}

glm::vec4 GlbPrimitive::color(size_t vertex) const
{
    if (!m_item.colors.empty())
        return m_item.colors[source(vertex)];
    return m_corners[vertex].face == noIndex ? glm::vec4(1) : m_item.faceColors[m_corners[vertex].face];
}

}  // namespace claylight
