#include "tests/support/Meshes.h"

#include "render/io/mesh/Assembly.h"

namespace claylight::test {

Faces facesOf(const Mesh& mesh)
{
    Faces faces;
    for (size_t face = 0; face < mesh.faceCount(); ++face)
        faces.emplace_back(mesh.face(face).begin(), mesh.face(face).end());
    return faces;
}

Mesh meshOf(const std::vector<glm::vec3>& positions, const Faces& faces)
{
    Mesh mesh;
    mesh.positions.assign(positions.begin(), positions.end());
    for (const std::vector<uint32_t>& face : faces)
        appendFaces(mesh, {{face.begin(), face.end()}, {uint32_t(face.size())}}, 1);
    return mesh;
}

Mesh unitCube()
{
    return meshOf({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}, {0, 0, 1}, {1, 0, 1}, {0, 1, 1}, {1, 1, 1}},
                  {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}});
}

Scene loadScene(const QString& path)
{
    Scene scene;
    scene.add(loadModel(path));
    return scene;
}

ModelPtr loadBytes(const QString& name, const QByteArray& bytes, const LoadOptions& options)
{
    return loadModel(Scratch().write(name, bytes), options);
}

std::string refusalOf(const QString& name, const QByteArray& bytes)
{
    return errorOf([&] { loadBytes(name, bytes); });
}

double surfaceArea(const Model& model)
{
    double area = 0;
    for (const Triangle& t : model.triangles()) {
        const glm::dvec3 a = model.mesh.positions[t.x];
        area += glm::length(
            glm::cross(glm::dvec3(model.mesh.positions[t.y]) - a, glm::dvec3(model.mesh.positions[t.z]) - a));
    }
    return area / 2;
}

double signedVolume(const Model& model)
{
    const auto& positions = model.mesh.positions;
    double volume = 0;
    for (const Triangle& t : model.triangles())
        volume += glm::dot(positions[t.x], glm::cross(positions[t.y], positions[t.z]));
    return volume / 6;
}

}  // namespace claylight::test
