#include "render/project/Stack.h"

#include <algorithm>

namespace claylight {
namespace {

/// Which of the layer's meshes has the vertices that show for the file.
std::optional<size_t> fittingMesh(const Project& project, const ColorLayer& layer, const ProjectFile& file)
{
    const auto mesh = std::ranges::find(layer.meshes, file.id, &LayerMesh::file);
    const LayerMesh* standIn = standInFor(project, file);
    if (mesh == layer.meshes.end() || (standIn ? mesh->baked.shape != standIn->baked.shape : mesh->standsIn())
        || mesh->model->mesh.positions.size() != shownModel(project, file)->mesh.positions.size())
        return std::nullopt;
    return size_t(mesh - layer.meshes.begin());
}

/// Each with the place of the file among its items.
using UsedLayers = std::vector<std::pair<const ColorLayer*, size_t>>;

UsedLayers layersOn(const Project& project, const ProjectFile& file)
{
    UsedLayers used;
    for (const ColorLayer* layer : shownLayers(project)) {
        if (const std::optional<size_t> item = fittingMesh(project, *layer, file);
            item && touchesItem(*layer->bake, *item))
            used.emplace_back(layer, *item);
    }
    return used;
}

MixedColors::Item mixFile(const Project& project, const ProjectFile& file, ColorRole role, const Progress& progress)
{
    const UsedLayers used = layersOn(project, file);
    const ModelPtr& model = shownModel(project, file);
    if (used.empty())
        return {model, nullptr, {}};
    StackedColors stacked(*model, role);
    for (const auto& [layer, item] : used)
        layOver(stacked, *layer->bake, item, layer->mix, layer->shape, progress);
    return {model, std::make_shared<const Buffer<glm::vec4>>(std::move(stacked.colors)), stacked.content};
}

std::vector<LayerState> shownStates(const Project& project)
{
    std::vector<LayerState> states;
    for (const ColorLayer* layer : shownLayers(project))
        states.push_back(stateOf(*layer));
    return states;
}

}  // namespace

const LayerMesh* standInFor(const Project& project, const ProjectFile& file)
{
    const ColorLayer* layer = project.activeLayer();
    if (!layer)
        return nullptr;
    const auto mesh = std::ranges::find(layer->meshes, file.id, &LayerMesh::file);
    return mesh != layer->meshes.end() && mesh->standsIn() ? &*mesh : nullptr;
}

const ModelPtr& shownModel(const Project& project, const ProjectFile& file)
{
    const LayerMesh* standIn = standInFor(project, file);
    return standIn ? standIn->model : file.model;
}

bool fitsShownMeshes(const Project& project, const ColorLayer& layer)
{
    return std::ranges::any_of(project.files,
                               [&](const ProjectFile& file) { return fittingMesh(project, layer, file).has_value(); });
}

std::vector<const ColorLayer*> shownLayers(const Project& project)
{
    std::vector<const ColorLayer*> shown;
    for (const ColorLayer& layer : project.layers) {
        if (project.activeLayer() && layer.visible && fitsShownMeshes(project, layer))
            shown.push_back(&layer);
    }
    return shown;
}

bool showsLight(const Project& project)
{
    bool lit = false;
    for (const ColorLayer* layer : shownLayers(project)) {
        const bool shaded = layer->bake->settings.facts().looksLit();
        lit = (lit && !layer->shape.covers()) || (shaded && layer->shape.channel == ColorChannel::Rgb);
    }
    return lit;
}

Project asExported(Project project, OutdatedLayers outdated)
{
    for (auto layer = project.layers.rbegin(); layer != project.layers.rend(); ++layer) {
        project.active = layer->id;
        if (layer->visible && (outdated == OutdatedLayers::Taken || !layer->outdated())
            && fitsShownMeshes(project, *layer))
            return project;
    }
    project.active = {};
    return project;
}

std::vector<LayerId> staleLayers(const Project& project)
{
    std::vector<LayerId> stale;
    for (const ColorLayer& layer : project.layers) {
        if (layer.visible && (layer.outdated() || layer.holdsEarlierPaint()))
            stale.push_back(layer.id);
    }
    return stale;
}

LayerState stateOf(const ColorLayer& layer)
{
    return {layer.id, layer.mix, layer.shape};
}

bool MixedColors::fit(const Project& project) const
{
    return std::ranges::equal(items, project.files, [&](const Item& item, const ProjectFile& file) {
        return item.model.lock() == shownModel(project, file);
    });
}

bool MixedColors::areOf(const Project& project) const
{
    return fit(project) && layers == shownStates(project);
}

MixedColors mixColors(const Project& project, const Progress& progress, ColorRole role)
{
    MixedColors colors{shownStates(project), {}};
    const auto count = double(project.files.size());
    for (const ProjectFile& file : project.files) {
        const auto done = double(colors.items.size());
        colors.items.push_back(mixFile(project, file, role, progress.slice(done / count, (done + 1) / count)));
    }
    return colors;
}

Buffer<glm::vec4> mixColorsAt(const Project& project, const ProjectFile& file, std::span<const uint32_t> vertices,
                              const Progress& progress)
{
    StackedColors stacked(shownModel(project, file)->mesh, vertices);
    for (const auto& [layer, item] : layersOn(project, file))
        layOver(stacked, *layer->bake, item, layer->mix, layer->shape, progress);
    return std::move(stacked.colors);
}

Scene sceneWith(const Project& project, const MixedColors& colors)
{
    const bool colored = !shownLayers(project).empty();
    Scene scene;
    for (const ProjectFile& file : project.files) {
        const ModelPtr& model = shownModel(project, file);
        const size_t index = scene.items.size();
        const bool fits = colored && index < colors.items.size() && colors.items[index].model.lock() == model;
        scene.items.push_back({model, carryParts(file.model->mesh, file.parts, model->mesh),
                               fits ? colors.items[index].colors : nullptr,
                               fits ? colors.items[index].content : ColorContent()});
    }
    return scene;
}

Scene coloredScene(const Project& project, const MixedColors& known, const Progress& progress)
{
    return sceneWith(project, known.areOf(project) ? known : mixColors(project, progress));
}

}  // namespace claylight
