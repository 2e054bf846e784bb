#include "render/scene/Model.h"

namespace claylight {

Model makeModel(Mesh mesh, const Progress& progress)
{
    Model model;
    if (mesh.parts.empty())
        mesh.parts.push_back({{}, 0, uint32_t(mesh.faceCount())});
    for (const glm::vec3& position : mesh.positions)
        model.bounds.add(position);
    if (mesh.triangleCount() != mesh.faceCount()) {
        for (size_t face = 0; face < mesh.faceCount(); ++face) {
            const auto corners = mesh.face(face);
            for (size_t i = 2; i < corners.size(); ++i)
                model.triangulation.emplace_back(corners[0], corners[i - 1], corners[i]);
        }
    }
    model.mesh = std::move(mesh);
    const auto& positions = model.mesh.positions;
    model.normals.assign(model.triangles().empty() ? 0 : positions.size(), glm::vec3(0));
    for (const Triangle& t : model.triangles()) {
        const glm::vec3 normal = glm::cross(positions[t.y] - positions[t.x], positions[t.z] - positions[t.x]);
        for (int i = 0; i < 3; ++i)
            model.normals[t[i]] += normal;
    }
    for (glm::vec3& normal : model.normals)
        normal = normalizedOr(normal, {0, 0, 1});
    progress.report(1);
    return model;
}

}  // namespace claylight
