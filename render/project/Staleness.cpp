#include "render/project/Staleness.h"

#include "render/base/Text.h"
#include "render/project/Stack.h"
#include "render/project/file/Checksum.h"
#include "render/project/file/Records.h"

#include <algorithm>

namespace claylight {

uint64_t underpaintSum(const Project& project, const ColorLayer& layer)
{
    const BakeSettings& settings = layer.bake->settings;
    if (!settings.facts().usesLighting || settings.effort.bounces == 0)
        return 0;
    const std::vector<Underpaint> bare = underpaintAt(project, 0, settings);
    const bool hidesPaint = !std::ranges::all_of(bare, &Underpaint::empty);
    bool isAny = hidesPaint;
    Checksum sum;
    const RecordWriter out = sum.records();
    out.value<uint32_t>(hidesPaint);
    for (const ColorLayer* lower = project.layers.data(); lower != &layer; ++lower) {
        if (!lower->visible || !lower->isUnderpaint() || !onSameMeshes(*lower, layer))
            continue;
        isAny = true;
        const LayerShape& shape = lower->shape;
        out.text(lower->key);
        out.text(nameOf(blendNames, shape.blend));
        for (const glm::vec3& three :
             {shape.dark, shape.light, glm::vec3(shape.strength, shape.contrast, shape.invert)})
            out.value<glm::vec3>(three);
    }
    return isAny ? sum.value() : 0;
}

Staleness stalenessOf(const Project& project, const ColorLayer& layer)
{
    return layer.outdated()                                    ? Staleness::Mesh
           : layer.holdsEarlierPaint()                         ? Staleness::Paint
           : layer.underpaint != underpaintSum(project, layer) ? Staleness::Underpaint
                                                               : Staleness::None;
}

std::vector<LayerId> staleLayers(const Project& project)
{
    std::vector<LayerId> stale;
    for (const ColorLayer& layer : project.layers) {
        if (layer.visible && stalenessOf(project, layer) != Staleness::None)
            stale.push_back(layer.id);
    }
    return stale;
}

QStringList outdatedLayerWarnings(const Project& project)
{
    QStringList warnings;
    for (const ColorLayer& layer : project.layers) {
        if (const auto mesh = std::ranges::find_if(layer.meshes, &LayerMesh::outdated); mesh != layer.meshes.end())
            warnings << Text::tr("%1 has changed since the layer \"%2\" was baked. The layer is kept, and shows only "
                                 "on the mesh as it was then")
                            .arg(mesh->model->name, layer.name);
        else if (layer.holdsEarlierPaint())
            warnings << Text::tr("the paint has changed since the layer \"%1\" was baked").arg(layer.name);
    }
    return warnings;
}

}  // namespace claylight
