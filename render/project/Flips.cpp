#include "render/project/Flips.h"

#include "render/geometry/EditModel.h"
#include "render/project/Stack.h"

#include <algorithm>
#include <map>

namespace claylight {
namespace {

bool samePartNames(const Model& a, const Model& b)
{
    return std::ranges::equal(a.mesh.parts, b.mesh.parts, {}, &Part::name, &Part::name);
}

}  // namespace

void flipParts(Project& project, const std::vector<PartIndex>& parts, const Progress& progress)
{
    for (const auto& [item, part] : parts) {
        ProjectFile& file = project.files.at(item);
        const LayerMesh* standIn = standInFor(project, file);
        // An earlier state of the mesh has parts of its own, and is flipped alone.
        const bool alone = standIn && (standIn->outdated || !samePartNames(*standIn->model, *file.model));
        const ModelPtr shown = shownModel(project, file);
        std::map<ModelPtr, ModelPtr> flipped;
        const auto flip = [&, index = part](ModelPtr& model) {
            ModelPtr& result = flipped[model];
            if (!result)
                result = index < model->mesh.parts.size() ? withPartFlipped(*model, index, progress) : model;
            model = result;
        };
        if (!alone)
            flip(file.model);
        for (ColorLayer& layer : project.layers) {
            for (LayerMesh& mesh : layer.meshes) {
                if (mesh.file == file.id
                    && (alone ? mesh.model == shown : !mesh.outdated && samePartNames(*mesh.model, *shown)))
                    flip(mesh.model);
            }
        }
    }
}

void takeFlips(Project& project, const Project& before, const Project& flipped)
{
    for (size_t index = 0; index < before.files.size(); ++index) {
        const auto file = std::ranges::find(project.files, before.files[index].id, &ProjectFile::id);
        if (file != project.files.end() && file->model == before.files[index].model)
            file->model = flipped.files[index].model;
    }
    for (ColorLayer& layer : project.layers) {
        if (const ColorLayer* was = before.layer(layer.id); was && was->meshes == layer.meshes)
            layer.meshes = flipped.layer(layer.id)->meshes;
    }
}

void followFlips(const Project& project, ColorLayer& layer)
{
    for (LayerMesh& mesh : layer.meshes) {
        const auto file = std::ranges::find(project.files, mesh.file, &ProjectFile::id);
        if (file != project.files.end() && mesh.standsIn() && !mesh.outdated
            && samePartNames(*mesh.model, *file->model))
            mesh.model = withFlips(mesh.model, file->model->flippedParts);
    }
}

}  // namespace claylight
