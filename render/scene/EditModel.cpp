#include "render/scene/EditModel.h"

#include "render/scene/Parallel.h"

#include <algorithm>

namespace claylight {

Model withMesh(const Model& original, Mesh mesh, const Progress& progress)
{
    Model model = makeModel(std::move(mesh), progress);
    model.path = original.path;
    model.name = original.name;
    model.warnings = original.warnings;
    model.materialStatements = original.materialStatements;
    model.materialLibraries = original.materialLibraries;
    model.unitInCentimetres = original.unitInCentimetres;
    return model;
}

ModelPtr withPartFlipped(const Model& original, size_t part, const Progress& progress)
{
    Mesh mesh = original.mesh;
    const Part& range = mesh.parts[part];
    parallelFor(range.faceCount, [&](size_t i) {
        // The first corner stays first, so that a quad keeps its diagonal.
        const size_t second = mesh.firstCorner(range.firstFace + i) + 1;
        const size_t end = mesh.firstCorner(range.firstFace + i + 1);
        std::reverse(mesh.corners.data() + second, mesh.corners.data() + end);
        if (!mesh.cornerUvs.empty())
            std::reverse(mesh.cornerUvs.data() + second, mesh.cornerUvs.data() + end);
    });
    return std::make_shared<const Model>(withMesh(original, std::move(mesh), progress));
}

}  // namespace claylight
