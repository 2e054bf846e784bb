#include "render/trace/transfer/Alignment.h"

#include "render/geometry/EditModel.h"

#include <glm/mat3x3.hpp>

namespace claylight {
namespace {

/// From the coordinates of a file to those of its aligned copy, which has Y up.
glm::dmat3 matrixOf(const Alignment& alignment, UpAxis up)
{
    glm::dmat3 matrix(1);
    for (int axis = 0; axis < 3; ++axis) {
        const glm::vec3 upright = Placement{up}.direction(matrix[axis]);
        const Placement turn{alignment.quarterTurns == 0 ? UpAxis::Y : UpAxis::Z};
        matrix[axis] = alignment.quarterTurns > 0 ? turn.inverseDirection(upright) : turn.direction(upright);
    }
    return matrix * alignment.scale;
}

/// The median distance of some of the model's vertices from the surface, as a share of the smaller mesh's size.
double misfitOf(const NearSurface& surface, const Scene& frame, const Model& model, const Alignment& alignment)
{
    constexpr size_t mostSamples = 101;
    const Mesh& mesh = model.mesh;
    const glm::dmat3 matrix = matrixOf(alignment, mesh.up);
    Mesh empty;
    empty.origin = matrix * mesh.origin;
    const Placement placement = worldFromModel(frame, empty);
    std::vector<float> distances;
    for (size_t i = 0; i < mesh.corners.size(); i += mesh.corners.size() / mostSamples + 1) {
        const glm::vec3 point =
            surface.mesh().space.point(placement.point(matrix * glm::dvec3(mesh.positions[mesh.corners[i]])));
        distances.push_back(glm::length(point) < 1e6f ? surface.nearest({point, glm::vec3(0), 0.5f}).distance
                                                      : infinity);
    }
    const auto middle = distances.begin() + std::ssize(distances) / 2;
    std::ranges::nth_element(distances, middle);
    const double size = std::min(double(worldBounds(frame).diagonal()), model.bounds.diagonal() * alignment.scale);
    return *middle / (size * surface.mesh().space.scale);
}

}  // namespace

Alignment findAlignment(const NearSurface& surface, const Scene& frame, const Model& model)
{
    constexpr double closeFit = 0.01;
    const Model& first = *frame.items.front().model;
    const double asItIs = model.mesh.corners.empty() ? 0 : misfitOf(surface, frame, model, {});
    Alignment best;
    if (!(asItIs > closeFit / 2))
        return best;
    double least = std::min(asItIs / 4, closeFit);
    const double ratio = model.statesUnit && first.statesUnit ? model.unitInCentimetres / first.unitInCentimetres : 1;
    for (const double scale : {1.0, ratio}) {
        for (const int turns : {0, 1, -1}) {
            if (const double misfit = misfitOf(surface, frame, model, {turns, scale}); misfit < least) {
                // A turn has to be much better again, since a round thing fits any way up.
                least = misfit / (turns == 0 ? 4 : 1);
                best = {turns, scale};
            }
        }
    }
    return best;
}

ModelPtr aligned(const ModelPtr& model, const Alignment& alignment, const Progress& progress)
{
    if (alignment == Alignment())
        return model;
    Mesh mesh = model->mesh;
    const glm::dmat3 matrix = matrixOf(alignment, std::exchange(mesh.up, UpAxis::Y));
    mesh.origin = matrix * mesh.origin;
    for (glm::vec3& position : mesh.positions)
        position = matrix * glm::dvec3(position);
    for (glm::vec3& normal : mesh.normals)
        normal = matrix * glm::dvec3(normal) / alignment.scale;
    return std::make_shared<const Model>(withMesh(*model, std::move(mesh), progress));
}

}  // namespace claylight
