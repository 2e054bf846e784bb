#include "render/project/PartEdits.h"

#include "render/project/Looks.h"
#include "render/project/Stack.h"

namespace claylight {

void editParts(Project& project, const std::vector<PartIndex>& parts, const PartEdit& edit)
{
    for (size_t item = 0; item < project.files.size(); ++item) {
        ProjectFile& file = project.files[item];
        const Mesh& shown = shownModel(project, file)->mesh;
        std::vector<PartState> states = carryParts(file.model->mesh, file.parts, shown);
        for (const PartIndex& part : parts) {
            if (part.item == item)
                edit(states.at(part.part));
        }
        file.parts = carryParts(shown, states, file.model->mesh, file.parts);
    }
}

void editAllParts(Project& project, const PartEdit& edit)
{
    for (ProjectFile& file : project.files) {
        for (PartState& part : file.parts) {
            if (!part.removed)
                edit(part);
        }
    }
}

void selectParts(Project& project, const std::vector<PartIndex>& parts)
{
    editAllParts(project, [](PartState& part) { part.selected = false; });
    editParts(project, parts, [](PartState& part) { part.selected = true; });
}

void givePartMatcap(Project& project, const std::vector<PartIndex>& parts, const MatcapPtr& matcap)
{
    editParts(project, parts, [&](PartState& part) { part.look = withMatcap(part.look, matcap); });
    editAllParts(project, [&](PartState& part) {
        for (MatcapPtr* own : {&part.look.matcap, &part.look.specularMatcap}) {
            if (*own && matcap && !matcap->source.isEmpty() && (*own)->source == matcap->source)
                *own = matcap;
        }
    });
}

}  // namespace claylight
