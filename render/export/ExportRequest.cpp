#include "render/export/ExportRequest.h"

#include "render/base/Text.h"
#include "render/export/ExportScene.h"
#include "render/io/mesh/LoadModel.h"

namespace claylight {

ExportSource exportSourceOf(const Project& project, const MixedColors& known, const Progress& progress)
{
    ExportSource source = exportSourceOf(coloredScene(project, known, progress));
    source.project = project;
    return source;
}

ExportSource exportSourceOf(const Scene& scene)
{
    return {{},
            scene,
            contentsOf(scene, {}),
            hasSelection(scene) ? contentsOf(scene, {.colors = {}, .selectedOnly = true}) : ExportContents()};
}

LayerId layerToSplit(const Project& project)
{
    LayerId topmost{};
    for (const ColorLayer* layer : shownLayers(project))
        topmost = layer->bake->groups.size() > 1 ? layer->id : topmost;
    return topmost;
}

ModelPtr loadLowPoly(const QString& path, std::optional<UpAxis> up, const Progress& progress)
{
    ModelPtr model = loadModel(path, {}, progress);
    // The formats that state a unit also state their axes.
    return up && !model->statesUnit && model->mesh.up != up ? loadModel(path, {.up = up}, progress.slice(1, 1)) : model;
}

Scene lowPolyScene(const Scene& source, const ExportRequest& request, Buffer<glm::vec4> colors)
{
    Scene scene;
    scene.add(request.lowPoly()->model);
    SceneItem& low = scene.items.front();
    low.mixed = std::make_shared<const Buffer<glm::vec4>>(std::move(colors));
    for (const SceneItem& item : source.items) {
        low.content.data |= item.mixed && item.content.data;
        low.content.light |= item.mixed && item.content.light;
        low.content.albedo |= !item.mixed || item.content.albedo;
    }
    // Where the format does not multiply by a material, that stays as the artist made it.
    low.content.albedo &= factsOf(request.format).multipliesMaterials;
    return scene;
}

ExportOptions optionsToWrite(const ExportRequest& request)
{
    ExportOptions options = request.options;
    options.selectedOnly &= !request.lowPoly();
    return options;
}

QString whySceneCannotBeKept(const Scene& scene, const ExportRequest& request)
{
    if (request.reduced())
        return Text::tr("the scene cannot be kept, since reducing makes another mesh");
    return whySceneCannotBeKept(request.lowPoly() ? lowPolyScene(scene, request, {}) : scene, request.format,
                                optionsToWrite(request));
}

ExportRequest keepingSceneIfPossible(const Scene& scene, ExportRequest request)
{
    request.options.keepScene |= whySceneCannotBeKept(scene, request).isEmpty();
    return request;
}

}  // namespace claylight
