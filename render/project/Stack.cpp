#include "render/project/Stack.h"

#include "render/base/Parallel.h"

#include <algorithm>
#include <bit>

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

/// Runs of weldedVertices, which lie together, of the topmost bake that has the vertex.
std::shared_ptr<const VertexGroups> groupsOf(const UsedLayers& used, size_t vertexCount)
{
    const auto groups = std::make_shared<VertexGroups>();
    groups->ofVertices.assign(vertexCount, noIndex);
    const auto bits = int(std::bit_width(vertexCount / 100'000));
    for (auto one = used.rbegin(); one != used.rend(); ++one) {
        const Buffer<uint32_t>& weldedVertices = one->first->bake->items[one->second].weldedVertices;
        std::vector<uint32_t> ofRuns;
        for (uint32_t vertex = 0; vertex < weldedVertices.size(); ++vertex) {
            if (weldedVertices[vertex] == noIndex || groups->ofVertices[vertex] != noIndex)
                continue;
            const size_t run = weldedVertices[vertex] >> bits;
            if (run >= ofRuns.size())
                ofRuns.resize(2 * run + 1, noIndex);
            if (ofRuns[run] == noIndex) {
                ofRuns[run] = uint32_t(groups->leaders.size());
                groups->leaders.push_back(vertex);
            }
            groups->ofVertices[vertex] = ofRuns[run];
        }
    }
    std::ranges::replace(groups->ofVertices, noIndex, uint32_t(groups->leaders.size()));
    return groups;
}

/// `now` are the leaders' colours. The more they have changed, the less is kept of the detail within each group, which
/// would otherwise leave the ghost of a light that has been dimmed.
ColorShiftPtr shiftBetween(const Buffer<glm::vec4>& before, Buffer<glm::vec4> now,
                           const std::shared_ptr<const VertexGroups>& groups)
{
    Buffer<glm::vec3> old(now.size());
    parallelFor(old.size(), [&](size_t group) { old[group] = before[groups->leaders[group]]; });
    double changes = 0;
    double levels = 0;
    for (size_t group = 0; group < now.size(); ++group) {
        const double change = glm::distance(glm::vec3(now[group]), old[group]);
        changes += change * change;
        levels += change * glm::length(glm::max(glm::vec3(now[group]), old[group]));
    }
    const float kept = levels > 0 ? std::max(1 - 3 * float(changes / levels), 0.0f) : 1;
    for (size_t group = 0; group < now.size(); ++group) {
        const float own = glm::vec3(now[group]) == old[group] ? 1 : kept;
        now[group] = {glm::vec3(now[group]) - old[group] * own, own};
    }
    return std::make_shared<const ColorShift>(ColorShift{groups, std::move(now)});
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

std::vector<LayerState> shownStates(const Project& project)
{
    std::vector<LayerState> states;
    for (const ColorLayer* layer : shownLayers(project))
        states.push_back(stateOf(*layer));
    return states;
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

bool canBeShifted(const MixedColors& known, const Project& project)
{
    // Face colours are spread to the vertices only all at once.
    const auto hasFaceColors = [&](const ProjectFile& file) {
        return !shownModel(project, file)->mesh.faceColors.empty();
    };
    const auto isAlike = [](const LayerState& a, const LayerState& b) {
        return a.id == b.id && a.shape.blend == b.shape.blend && a.shape.channel == b.shape.channel;
    };
    return known.fit(project) && std::ranges::equal(known.layers, shownStates(project), isAlike)
           && std::ranges::none_of(project.files, hasFaceColors);
}

MixedColors shiftedTowards(MixedColors known, const Project& project, const Progress& progress)
{
    for (size_t index = 0; index < project.files.size(); ++index) {
        MixedColors::Item& mixed = known.items[index];
        const UsedLayers used = layersOn(project, project.files[index]);
        if (used.empty() || !mixed.colors)
            continue;
        const std::shared_ptr<const VertexGroups> groups =
            mixed.shift ? mixed.shift->groups : groupsOf(used, mixed.colors->size());
        mixed.shift =
            shiftBetween(*mixed.colors, mixColorsAt(project, project.files[index], groups->leaders, progress), groups);
    }
    return known;
}

Scene unshifted(Scene shown, const Project& project, const Progress& progress)
{
    if (std::ranges::none_of(shown.items, [](const SceneItem& item) { return item.shift != nullptr; }))
        return shown;
    const Scene exact = coloredScene(project, {}, progress);
    for (size_t i = 0; i < std::min(shown.items.size(), exact.items.size()); ++i) {
        if (shown.items[i].shift && shown.items[i].model == exact.items[i].model) {
            shown.items[i].mixed = exact.items[i].mixed;
            shown.items[i].shift = nullptr;
        }
    }
    return shown;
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
