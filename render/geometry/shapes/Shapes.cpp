#include "render/geometry/shapes/Shapes.h"

#include "render/geometry/MakeModel.h"

#include <array>
#include <map>

namespace claylight {

Mesh makeGrid(const glm::vec3& corner, const glm::vec3& u, const glm::vec3& v, int divisions)
{
    Mesh mesh;
    mesh.uniformFaceSize = 4;
    const auto side = uint32_t(divisions + 1);
    for (uint32_t row = 0; row < side; ++row) {
        for (uint32_t column = 0; column < side; ++column) {
            mesh.positions.push_back(corner + u * float(column) / float(divisions) + v * float(row) / float(divisions));
            const uint32_t here = row * side + column;
            if (row > 0 && column > 0)
                mesh.corners.insert(mesh.corners.end(), {here - side - 1, here - side, here, here - 1});
        }
    }
    return mesh;
}

Mesh makeBox(const Bounds& box, int divisions)
{
    Mesh mesh;
    for (int axis = 0; axis < 3; ++axis) {
        glm::vec3 u(0);
        glm::vec3 v(0);
        u[(axis + 1) % 3] = box.size()[(axis + 1) % 3];
        v[(axis + 2) % 3] = box.size()[(axis + 2) % 3];
        appendShape(mesh, makeGrid(box.min, v, u, divisions));
        appendShape(mesh, makeGrid(box.corner(1 << axis), u, v, divisions));
    }
    return mesh;
}

Mesh makeSphere(int divisions)
{
    // On a box of whole numbers, the sides' shared vertices are exactly equal.
    const auto size = float(divisions);
    Mesh mesh = makeBox({glm::vec3(0), glm::vec3(size)}, divisions);
    const Buffer<glm::vec3> lattice = std::exchange(mesh.positions, {});
    std::map<std::array<float, 3>, uint32_t> onEdges;
    Buffer<uint32_t> merged;
    for (const glm::vec3& point : lattice) {
        const glm::vec3 onCube = point / size * 2.0f - 1.0f;
        const glm::vec3 outer = glm::floor(glm::abs(onCube));
        const auto next = uint32_t(mesh.positions.size());
        const bool shared = outer.x + outer.y + outer.z > 1;
        merged.push_back(shared ? onEdges.try_emplace({point.x, point.y, point.z}, next).first->second : next);
        if (merged.back() == next)
            mesh.positions.push_back(glm::normalize(glm::tan(onCube * (pi / 4))));
    }
    for (uint32_t& corner : mesh.corners)
        corner = merged[corner];
    return mesh;
}

void appendShape(Mesh& mesh, const Mesh& shape)
{
    const auto base = uint32_t(mesh.positions.size());
    mesh.uniformFaceSize = 4;
    mesh.positions.insert(mesh.positions.end(), shape.positions.begin(), shape.positions.end());
    for (const uint32_t corner : shape.corners)
        mesh.corners.push_back(base + corner);
}

Scene sceneOf(Mesh mesh, const QString& name)
{
    Model model = makeModel(std::move(mesh));
    model.name = name;
    Scene scene;
    scene.add(std::make_shared<const Model>(std::move(model)));
    return scene;
}

}  // namespace claylight
