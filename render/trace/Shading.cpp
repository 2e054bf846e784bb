#include "render/trace/Shading.h"

namespace claylight {
namespace {

/// Calls `take(welded, vertex)` for an item's vertices, the last first, so that the first at each position wins.
template <typename Take>
void forWelded(const TraceMesh& mesh, size_t item, const Take& take)
{
    const Buffer<uint32_t>& welded = mesh.weldedVertices[item];
    for (size_t vertex = welded.size(); vertex-- > 0;) {
        if (welded[vertex] != noIndex)
            take(welded[vertex], vertex);
    }
}

Buffer<glm::vec4> weldedColors(const Scene& scene, const TraceMesh& mesh, size_t item)
{
    const Buffer<glm::vec4> fromFaces = paintFromFaces(scene.items[item].model->mesh);
    const std::span<const glm::vec4> colors =
        scene.items[item].colors().empty() ? fromFaces : scene.items[item].colors();
    if (colors.empty())
        return {};
    const size_t first = mesh.firstVertices[item];
    const size_t end = item + 1 < scene.items.size() ? mesh.firstVertices[item + 1] : mesh.vertexCount();
    Buffer<glm::vec4> values(end - first);
    forWelded(mesh, item, [&](uint32_t welded, size_t vertex) { values[welded - first] = colors[vertex]; });
    return values;
}

}  // namespace

ShadedScene::ShadedScene(Scene scene, const TraceMesh& mesh)
    : m_scene(std::move(scene))
    , m_mesh(mesh)
{
    for (size_t item = 0; item < mesh.weldedVertices.size(); ++item)
        m_weldedColors.push_back(weldedColors(m_scene, mesh, item));
}

Shading ShadedScene::at(const SurfacePoint& point) const
{
    const Patch& patch = m_mesh.patchOf(point.quad());
    const glm::vec4 color = colorAt(patch.item, point);
    const glm::vec3 albedo = patch.surface.color * glm::vec3(color);
    const glm::vec3& first = m_mesh.positions[point.corners.x];
    const glm::vec3 normal = normalizedOr(
        glm::cross(m_mesh.positions[point.corners.y] - first, m_mesh.positions[point.corners.z] - first), glm::vec3(0));
    if (point.side == Side::Back)
        return {color, albedo, glm::vec3(0), -normal};
    return {color, albedo, m_mesh.emissionAt(patch, point.quad(), point.quadUv()), normal};
}

glm::vec4 ShadedScene::colorAt(uint32_t item, const SurfacePoint& point) const
{
    const SceneItem& own = m_scene.items[item];
    if (const Mesh& mesh = own.model->mesh; own.showsFaceColors() && !m_mesh.itemTriangles.empty())
        return mesh.faceColors[mesh.faceOfTriangle(m_mesh.itemTriangles[point.quad()])];
    const std::span<const glm::vec4> colors = m_weldedColors.empty() ? own.colors() : m_weldedColors[item];
    if (colors.empty())
        return glm::vec4(1);
    const Triangle at = point.corners - m_mesh.firstVertices[item];
    // In this form an even colour comes out exactly.
    return glm::max(colors[at.x] + (colors[at.y] - colors[at.x]) * point.weights.y
                        + (colors[at.z] - colors[at.x]) * point.weights.z,
                    0.0f);
}

Buffer<glm::vec3> albedoAtVertices(const Scene& scene, const TraceMesh& mesh, Unpainted unpainted)
{
    Buffer<glm::vec3> values(mesh.vertexCount());
    for (size_t item = 0; item < scene.items.size(); ++item) {
        const VertexAlbedo albedo(scene.items[item], unpainted);
        forWelded(mesh, item, [&](uint32_t welded, size_t vertex) { values[welded] = albedo.at(vertex); });
    }
    return values;
}

}  // namespace claylight
