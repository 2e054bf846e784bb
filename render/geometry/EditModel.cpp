#include "render/geometry/EditModel.h"

#include "render/base/Parallel.h"
#include "render/geometry/MakeModel.h"
#include "render/geometry/OwnNormals.h"

#include <algorithm>

namespace claylight {

Model withMesh(const Model& original, Mesh mesh, const Progress& progress)
{
    Model model = makeModel(std::move(mesh), progress);
    model.path = original.path;
    model.name = original.name;
    model.warnings = original.warnings;
    model.materialStatements = original.materialStatements;
    model.byteNames = original.byteNames;
    model.inputs = original.inputs;
    model.unitInCentimetres = original.unitInCentimetres;
    model.statesUnit = original.statesUnit;
    model.extras = original.extras;
    model.flippedParts = original.flippedParts;
    if (original.normalSource == NormalSource::File)
        useOwnNormals(model);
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
            for (Buffer<uint32_t>* indices : {&mesh.corners, &mesh.cornerUvs, &mesh.cornerNormals}) {
                if (!indices->empty())
                    std::reverse(indices->data() + second, indices->data() + end);
            }
        });
        followWinding(mesh, range);
    }
    settleNormals(mesh);
    Model model = withMesh(original, std::move(mesh), progress);
    model.gltf = original.gltf;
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
