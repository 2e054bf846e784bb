#include "render/project/Layers.h"

#include "render/base/Text.h"
#include "render/geometry/EditModel.h"
#include "render/gl/RasterGather.h"
#include "render/project/Looks.h"

#include <QUuid>

#include <algorithm>
#include <map>

namespace claylight {
namespace {

bool samePartNames(const Model& a, const Model& b)
{
    return std::ranges::equal(a.mesh.parts, b.mesh.parts, {}, &Part::name, &Part::name);
}

/// A bake builds on the active layer, unless that layer subdivided a mesh that has been repainted since.
Project baseOfBake(Project project)
{
    const bool repainted = std::ranges::any_of(project.files, [&](const ProjectFile& file) {
        const LayerMesh* standIn = standInFor(project, file);
        return standIn && !standIn->outdated && fingerprintOf(*file.model) != standIn->source;
    });
    if (repainted)
        project.active = {};
    return project;
}

/// The bounces are kept apart too, unless that would take more than about 1.5 GB.
Keep keepFor(const BakeRequest& request)
{
    size_t vertices = 0;
    for (const SceneItem& item : request.scene.items)
        vertices += item.model->mesh.positions.size();
    const size_t pieces = (request.lighting.lights.size() + 2) * size_t(request.settings.effort.bounces + 1);
    return vertices * pieces < 125'000'000 ? Keep::GroupsAndBounces : Keep::Groups;
}

/// Selects the parts that the layer was baked for, by name.
void selectAsBaked(Project& project, const ColorLayer& layer)
{
    for (size_t item = 0; item < layer.meshes.size(); ++item) {
        const auto file = std::ranges::find(project.files, layer.meshes[item].file, &ProjectFile::id);
        if (file == project.files.end())
            continue;
        const SceneItem& then = layer.bake->scene.items[item];
        const std::vector<PartState> states = carryParts(then.model->mesh, then.parts, file->model->mesh);
        for (size_t part = 0; part < states.size(); ++part)
            file->parts[part].selected = states[part].selected;
    }
}

/// A part may have been flipped while the bake ran.
void followFlips(const Project& project, ColorLayer& layer)
{
    for (LayerMesh& mesh : layer.meshes) {
        const auto file = std::ranges::find(project.files, mesh.file, &ProjectFile::id);
        if (file != project.files.end() && mesh.standsIn() && !mesh.outdated
            && samePartNames(*mesh.model, *file->model))
            mesh.model = withFlips(mesh.model, file->model->flippedParts);
    }
}

/// Whether every part that `earlier` has colours for is in `later` too.
bool bakesAllOf(const BakeResult& later, const BakeResult& earlier)
{
    const auto covers = [](const SceneItem& now, const SceneItem& then) {
        return std::ranges::equal(now.parts, then.parts,
                                  [](const PartState& a, const PartState& b) { return a.selected || !b.selected; });
    };
    return !later.settings.selectedOnly
           || (earlier.settings.selectedOnly && std::ranges::equal(later.scene.items, earlier.scene.items, covers));
}

ColorLayer layerOfBake(const Project& project, BakeResult bake)
{
    ColorLayer layer;
    layer.id = newLayerId();
    layer.name = modeLabel(bake.settings.mode);
    layer.key = QUuid::createUuid().toString(QUuid::Id128);
    layer.show = showFor(bake.settings);
    layer.shape = shapeOf(bake.settings);
    const Project base = baseOfBake(project);
    for (size_t item = 0; item < project.files.size(); ++item) {
        const ProjectFile& file = project.files[item];
        const ModelPtr& model = bake.scene.items.at(item).model;
        const Fingerprint baked = fingerprintOf(*model);
        const LayerMesh* standIn = standInFor(base, file);
        const Fingerprint source = standIn ? standIn->source : model == file.model ? baked : fingerprintOf(*file.model);
        layer.meshes.push_back({file.id, source, baked, standIn && standIn->outdated, model});
    }
    layer.bake = std::make_shared<const BakeResult>(std::move(bake));
    return layer;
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

BakeRequest requestFor(const Project& project, const Camera& camera, const MixedColors& known, const Progress& progress)
{
    BakeRequest request;
    request.scene = coloredScene(baseOfBake(project), known, progress);
    request.occluders = sceneOfFiles(project.occluders);
    request.settings = project.bake;
    request.lighting = project.lighting;
    request.look = project.look;
    request.camera = camera;
    request.keep = keepFor(request);
    request.rasterGather = rasterGather;
    return request;
}

ColorLayer makeLayer(const Project& project, BakeResult bake, const Camera& camera)
{
    // The bake need not keep the mixed colours, since the layer stack supplies what lies under it.
    for (SceneItem& item : bake.scene.items)
        item.mixed = nullptr;
    ColorLayer layer = layerOfBake(project, std::move(bake));
    if (layer.bake->settings.facts().usesLighting)
        layer.recipe.lighting = project.lighting;
    if (layer.bake->settings.facts().usesLook)
        layer.recipe = {{}, project.look, camera};
    return layer;
}

BakedLayer bakedAgain(const Project& project, LayerId id, Relighting relighting, const Progress& progress)
{
    const ColorLayer& layer = *project.layer(id);
    Project asked = project;
    asked.active = layer.outdated() ? LayerId{} : id;
    asked.bake = layer.bake->settings;
    asked.lighting = layer.recipe.lighting;
    if (asked.bake.facts().usesLook) {
        const LoadedLook loaded = loadLook(layer.recipe.look);
        if (!loaded.problems.isEmpty())
            throw Error(loaded.problems.first());
        asked.look = loaded.look;
    }
    if (asked.bake.selectedOnly)
        selectAsBaked(asked, layer);
    for (ColorLayer& other : asked.layers)
        other.visible = false;
    BakeRequest request = requestFor(asked, layer.recipe.camera);
    request.relighting = relighting;
    BakeOutcome baked = bakeVertices(request, progress);
    return {makeLayer(asked, std::move(baked.result), layer.recipe.camera), std::move(baked.relighter)};
}

std::vector<ColorLayer> bakedAgain(const Project& project, const std::vector<LayerId>& layers, const Progress& progress)
{
    std::vector<ColorLayer> fresh;
    const auto count = double(layers.size());
    for (const LayerId id : layers) {
        const auto done = double(fresh.size());
        fresh.push_back(
            bakedAgain(project, id, Relighting::Off, progress.slice(done / count, (done + 1) / count)).layer);
    }
    return fresh;
}

ColorLayer relitLayer(ColorLayer layer, BakeResult bake, const Lighting& lighting)
{
    layer.id = newLayerId();
    layer.key = QUuid::createUuid().toString(QUuid::Id128);
    layer.bake = std::make_shared<const BakeResult>(std::move(bake));
    layer.recipe.lighting = lighting;
    return layer;
}

ColorLayer layerOfColors(const Project& project, const Scene& scene)
{
    BakeResult bake{scene, {}, {}, {{{}, {}, {Buffer<glm::vec3>()}}}};
    for (const SceneItem& item : scene.items)
        bake.items.push_back({Buffer<uint32_t>(item.model->mesh.positions.size(), noIndex), {}, {}});
    ColorLayer layer = layerOfBake(project, std::move(bake));
    layer.name = Text::tr("Colours");
    return layer;
}

Show showFor(const BakeSettings& settings)
{
    return settings.facts().looksLit() && settings.channel == ColorChannel::Rgb ? Show::Colors : Show::Both;
}

BakeSettings withMode(const Project& project, BakeSettings settings, BakeMode mode, EarlierSettings earlier)
{
    if (earlier == EarlierSettings::Unseen) {
        settings.channel = ColorChannel::Rgb;
        settings.ground = false;
    }
    const bool overColors =
        earlier == EarlierSettings::InView && std::ranges::any_of(shownLayers(project), [](const ColorLayer* layer) {
            return layer->shape.channel == ColorChannel::Rgb && !layer->bake->settings.facts().isDetail;
        });
    settings.mode = mode;
    settings.strength = settings.contrast = 1;
    settings.blend =
        factsOf(mode).isDetail && overColors && settings.channel == ColorChannel::Rgb ? Blend::Overlay : Blend::Replace;
    return settings;
}

QString freeLayerName(const Project& project, const QString& name)
{
    QString free = name;
    for (int number = 2; std::ranges::count(project.layers, free, &ColorLayer::name) > 0; ++number)
        free = name + ' ' + QString::number(number);
    return free;
}

void addLayer(Project& project, ColorLayer layer, EarlierLayers earlier)
{
    layer.name = freeLayerName(project, layer.name);
    followFlips(project, layer);
    for (ColorLayer& other : project.layers) {
        const bool sameKind =
            other.bake->settings.mode == layer.bake->settings.mode && other.shape.channel == layer.shape.channel;
        if ((earlier == EarlierLayers::Hidden || sameKind) && bakesAllOf(*layer.bake, *other.bake))
            other.visible = false;
    }
    const bool overOthers = !layer.shape.covers();
    returnToLayer(project, project.layers.emplace_back(std::move(layer)).id);
    if (overOthers && project.look.show == Show::Both && showsLight(project))
        project.look.show = Show::Colors;
}

void replaceBake(Project& project, LayerId id, ColorLayer fresh)
{
    ColorLayer* layer = project.layer(id);
    if (!layer)
        return;
    followFlips(project, fresh);
    fresh.name = layer->name;
    fresh.show = layer->show;
    fresh.visible = layer->visible;
    fresh.shape = layer->shape;
    if (std::ranges::equal(fresh.bake->groups, layer->bake->groups, {}, &LightGroup::id, &LightGroup::id))
        fresh.mix = layer->mix;
    project.active = project.active == id ? fresh.id : project.active;
    *layer = std::move(fresh);
}

void activateLayer(Project& project, LayerId id)
{
    returnToLayer(project, id);
    bool above = false;
    for (ColorLayer& layer : project.layers) {
        if (layer.id == id)
            above = layer.visible = true;
        else if (above && layer.shape.covers() && fitsShownMeshes(project, layer))
            layer.visible = false;
    }
}

void returnToLayer(Project& project, LayerId id)
{
    if (ColorLayer* before = project.layer(project.active); before && project.look.show != Show::Matcap)
        before->show = project.look.show;
    const ColorLayer* layer = project.layer(id);
    project.active = layer ? id : LayerId{};
    project.look.show = layer ? layer->show : Show::Both;
}

void moveLayer(Project& project, LayerId id, int steps)
{
    const auto layer = std::ranges::find(project.layers, id, &ColorLayer::id);
    if (layer == project.layers.end())
        return;
    const auto place =
        std::clamp<std::ptrdiff_t>(layer - project.layers.begin() + steps, 0, std::ssize(project.layers) - 1);
    ColorLayer moved = std::move(*layer);
    project.layers.erase(layer);
    project.layers.insert(project.layers.begin() + place, std::move(moved));
}

void removeLayer(Project& project, LayerId id)
{
    const bool wasActive = project.active == id;
    std::erase_if(project.layers, [id](const ColorLayer& layer) { return layer.id == id; });
    if (!wasActive)
        return;
    LayerId next{};
    for (const ColorLayer& layer : project.layers)
        next = layer.visible && !layer.outdated() ? layer.id : next;
    project.active = next;
    project.look.show = showsLight(project) ? Show::Colors : Show::Both;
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
