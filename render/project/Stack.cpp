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

/// The layers that the colours are mixed from.
std::vector<const ColorLayer*> mixedLayers(const Project& project)
{
    std::vector<const ColorLayer*> layers = shownLayers(project);
    if (const ColorLayer* alone = project.solo ? project.activeLayer() : nullptr) {
        std::erase_if(layers, [&](const ColorLayer* layer) { return layer >= alone || !layer->isUnderpaint(); });
        layers.push_back(alone);
    }
    return layers;
}

/// Each with the place of the file among its items.
using UsedLayers = std::vector<std::pair<const ColorLayer*, size_t>>;

UsedLayers layersOn(const Project& project, const ProjectFile& file)
{
    UsedLayers used;
    for (const ColorLayer* layer : mixedLayers(project)) {
        if (const std::optional<size_t> item = fittingMesh(project, *layer, file);
            item && touchesItem(*layer->bake, *item))
            used.emplace_back(layer, *item);
    }
    return used;
}

bool hidesPaintOf(const Project& project, const ProjectFile& file)
{
    return !project.paintVisible && file.model->mesh.hasColors();
}

std::optional<glm::vec3> inPlaceOfPaint(const Project& project, const ProjectFile& file, const BakeSettings& settings)
{
    return hidesPaintOf(project, file) && !settings.albedo ? std::optional(clayColor) : std::nullopt;
}

void stackOn(StackedColors& stacked, const Project& project, const ProjectFile& file, const Progress& progress)
{
    const ColorLayer* alone = project.solo ? project.activeLayer() : nullptr;
    if (alone || hidesPaintOf(project, file))
        stacked.clear(alone ? neutralOf(alone->shape.blend) : 1);
    Underpaint underpaint;
    for (const auto& [layer, item] : layersOn(project, file)) {
        underpaint.base = inPlaceOfPaint(project, file, layer->bake->settings);
        LayerShape shape = layer->shape;
        shape.channel = alone ? ColorChannel::Rgb : shape.channel;
        if (!alone || layer == alone)
            layOver(stacked, *layer->bake, item, layer->mix, shape, underpaint, progress);
        if (layer->isUnderpaint())
            underpaint.layers.push_back({layer->bake, item, layer->shape});
    }
}

VertexShares openSkyOf(const UsedLayers& used, size_t vertices)
{
    Buffer<float> shares;
    for (const auto& [layer, item] : used) {
        if (knowsOpenSky(*layer->bake)) {
            shares.resize(vertices, 1);
            limitToOpenSky(shares, *layer->bake, item);
        }
    }
    return shares.empty() ? nullptr : std::make_shared<const Buffer<float>>(std::move(shares));
}

MixedColors::Item mixFile(const Project& project, const ProjectFile& file, ColorRole role, const Progress& progress)
{
    const UsedLayers used = layersOn(project, file);
    const ModelPtr& model = shownModel(project, file);
    if (used.empty() && !hidesPaintOf(project, file))
        return {model, nullptr, {}};
    StackedColors stacked(*model, role);
    stackOn(stacked, project, file, progress);
    return {model, std::make_shared<const Buffer<glm::vec4>>(std::move(stacked.colors)), stacked.content,
            project.look.show == Show::Lit ? openSkyOf(used, model->mesh.positions.size()) : nullptr};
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

bool bakesAllOf(const BakeResult& upper, const BakeResult& lower)
{
    const auto covers = [](const SceneItem& now, const SceneItem& then) {
        return std::ranges::equal(now.parts, then.parts,
                                  [](const PartState& a, const PartState& b) { return a.selected || !b.selected; });
    };
    return !upper.settings.selectedOnly
           || (lower.settings.selectedOnly && std::ranges::equal(upper.scene.items, lower.scene.items, covers));
}

bool onSameMeshes(const ColorLayer& a, const ColorLayer& b)
{
    return std::ranges::all_of(a.meshes, [&](const LayerMesh& mesh) {
        const auto other = std::ranges::find(b.meshes, mesh.file, &LayerMesh::file);
        return other == b.meshes.end() || other->baked.shape == mesh.baked.shape;
    });
}

bool isMixed(const Project& project)
{
    return !mixedLayers(project).empty()
           || std::ranges::any_of(project.files, [&](const ProjectFile& file) { return hidesPaintOf(project, file); });
}

bool isCovered(const Project& project, const ColorLayer& layer)
{
    for (const ColorLayer* upper : shownLayers(project)) {
        if (upper <= &layer)
            continue;
        const ColorChannel own = layer.shape.channel;
        const bool replaces = upper->shape.blend == Blend::Replace && bakesAllOf(*upper->bake, *layer.bake)
                              && (upper->shape.channel == own || (upper->shape.covers() && own != ColorChannel::Alpha));
        // A bake of light shows the underpaint in itself.
        const bool lightsIt =
            layer.isUnderpaint() && upper->bake->settings.facts().usesLighting && !upper->bake->settings.lightOnly;
        if (replaces && !lightsIt)
            return true;
    }
    return false;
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
    project.solo = false;
    for (auto layer = project.layers.rbegin(); layer != project.layers.rend(); ++layer) {
        project.active = layer->id;
        if (layer->visible && (outdated == OutdatedLayers::Taken || !layer->outdated())
            && fitsShownMeshes(project, *layer))
            return project;
    }
    project.active = {};
    return project;
}

std::vector<Underpaint> underpaintAt(const Project& project, size_t place, const BakeSettings& settings)
{
    std::vector<Underpaint> all;
    for (const ProjectFile& file : project.files) {
        Underpaint& underpaint = all.emplace_back(Underpaint{inPlaceOfPaint(project, file, settings)});
        for (const ColorLayer& layer : std::span(project.layers).first(place)) {
            const auto mesh = std::ranges::find(layer.meshes, file.id, &LayerMesh::file);
            if (layer.visible && layer.isUnderpaint() && mesh != layer.meshes.end() && !mesh->outdated)
                underpaint.layers.push_back({layer.bake, size_t(mesh - layer.meshes.begin()), layer.shape});
        }
    }
    return all;
}

LayerState stateOf(const ColorLayer& layer)
{
    return {layer.key, layer.mix, layer.shape};
}

StackState stateOf(const Project& project)
{
    StackState state{{}, project.paintVisible, project.solo && project.activeLayer(), project.look.show == Show::Lit};
    for (const ColorLayer* layer : mixedLayers(project))
        state.layers.push_back(stateOf(*layer));
    return state;
}

bool MixedColors::fit(const Project& project) const
{
    return std::ranges::equal(items, project.files, [&](const Item& item, const ProjectFile& file) {
        return item.model.lock() == shownModel(project, file);
    });
}

bool MixedColors::areOf(const Project& project) const
{
    return fit(project) && state == stateOf(project);
}

MixedColors mixColors(const Project& project, const Progress& progress, ColorRole role)
{
    MixedColors colors{stateOf(project), {}};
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
    stackOn(stacked, project, file, progress);
    return std::move(stacked.colors);
}

Scene sceneWith(const Project& project, const MixedColors& colors)
{
    const bool colored = isMixed(project);
    Scene scene;
    for (const ProjectFile& file : project.files) {
        const ModelPtr& model = shownModel(project, file);
        const size_t index = scene.items.size();
        const bool fits = colored && index < colors.items.size() && colors.items[index].model.lock() == model;
        scene.items.push_back(
            {model, carryParts(file.model->mesh, file.parts, model->mesh), fits ? colors.items[index].colors : nullptr,
             fits ? colors.items[index].content : ColorContent(), fits ? colors.items[index].openSky : nullptr});
    }
    return scene;
}

Scene coloredScene(const Project& project, const MixedColors& known, const Progress& progress)
{
    return sceneWith(project, known.areOf(project) ? known : mixColors(project, progress));
}

}  // namespace claylight
