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
    model.flippedParts = original.flippedParts;
    return model;
}

ModelPtr withPartsFlipped(const Model& original, const std::vector<uint32_t>& parts, const Progress& progress)
{
    Mesh mesh = original.mesh;
    for (const uint32_t part : parts) {
        const Part& range = mesh.parts[part];
        parallelFor(range.faceCount, [&](size_t i) {
            // The first corner stays first, so that a quad keeps its diagonal.
            const size_t second = mesh.firstCorner(range.firstFace + i) + 1;
            const size_t end = mesh.firstCorner(range.firstFace + i + 1);
            std::reverse(mesh.corners.data() + second, mesh.corners.data() + end);
            if (!mesh.cornerUvs.empty())
                std::reverse(mesh.cornerUvs.data() + second, mesh.cornerUvs.data() + end);
        });
    }
    Model model = withMesh(original, std::move(mesh), progress);
    model.flippedParts.clear();
    std::ranges::set_symmetric_difference(original.flippedParts, parts, std::back_inserter(model.flippedParts));
    return std::make_shared<const Model>(std::move(model));
}

ModelPtr withPartFlipped(const Model& original, size_t part, const Progress& progress)
{
    return withPartsFlipped(original, {uint32_t(part)}, progress);
}

ModelPtr withFlips(ModelPtr model, const std::vector<uint32_t>& parts, const Progress& progress)
{
    std::vector<uint32_t> differing;
    std::ranges::set_symmetric_difference(model->flippedParts, parts, std::back_inserter(differing));
    std::erase_if(differing, [&](uint32_t part) { return part >= model->mesh.parts.size(); });
    return differing.empty() ? model : withPartsFlipped(*model, differing, progress);
}

}  // namespace claylight
