#include "render/project/Layers.h"

#include "render/scene/EditModel.h"
#include "render/scene/Text.h"

#include <QUuid>

#include <algorithm>
#include <map>

namespace claylight {
namespace {

/// Which of the layer's meshes is the file's.
std::optional<size_t> meshIndexOf(const ColorLayer* layer, FileId file)
{
    for (size_t index = 0; layer && index < layer->meshes.size(); ++index) {
        if (layer->meshes[index].file == file)
            return index;
    }
    return std::nullopt;
}

/// Null unless the active layer has a mesh in place of the file's.
const LayerMesh* standInFor(const Project& project, const ProjectFile& file)
{
    const ColorLayer* layer = project.activeLayer();
    const std::optional<size_t> index = meshIndexOf(layer, file.id);
    return index && layer->meshes[*index].standsIn() ? &layer->meshes[*index] : nullptr;
}

const ModelPtr& shownModel(const Project& project, const ProjectFile& file)
{
    const LayerMesh* standIn = standInFor(project, file);
    return standIn ? standIn->model : file.model;
}

bool samePartNames(const Model& a, const Model& b)
{
    return std::ranges::equal(a.mesh.parts, b.mesh.parts, {}, &Part::name, &Part::name);
}

/// A bake builds on the active layer, unless that has subdivided a mesh that has been painted again since.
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
    return vertices * pieces < 125'000'000 ? Keep::ChannelsAndBounces : Keep::Channels;
}

/// The colours under a bake count only where it leaves a vertex or a channel alone.
void dropCoveredColors(BakeResult& bake)
{
    for (size_t item = 0; item < bake.items.size(); ++item) {
        const Buffer<uint32_t>& sites = bake.items[item].sites;
        if (bake.settings.channel == ColorChannel::Rgb && std::ranges::find(sites, noIndex) == sites.end())
            bake.scene.items[item].layer = nullptr;
    }
}

}  // namespace

MixedColors mixColors(const ColorLayer& layer, const Progress& progress)
{
    MixedColors colors{layer.id, layer.mix, {}};
    for (const SceneItem& item : mixedScene(*layer.bake, layer.mix, progress).items)
        colors.meshes.push_back(item.layer);
    return colors;
}

Scene sceneWith(const Project& project, const MixedColors& colors)
{
    Scene scene;
    for (const ProjectFile& file : project.files) {
        const ModelPtr& model = shownModel(project, file);
        const std::optional<size_t> index = meshIndexOf(project.activeLayer(), file.id);
        scene.items.push_back({model, carryParts(file.model->mesh, file.parts, model->mesh),
                               index && colors.layer == project.active ? colors.meshes[*index] : nullptr});
    }
    return scene;
}

Scene coloredScene(const Project& project, const MixedColors& known, const Progress& progress)
{
    const ColorLayer* layer = project.activeLayer();
    return sceneWith(project, !layer || known.areOf(*layer) ? known : mixColors(*layer, progress));
}

void takeScene(Project& project, const Scene& edited)
{
    std::vector<ProjectFile> unused = std::exchange(project.files, {});
    for (const SceneItem& item : edited.items) {
        const auto found = std::ranges::find_if(unused, [&](const ProjectFile& file) {
            return shownModel(project, file) == item.model || file.model == item.model;
        });
        if (found == unused.end()) {
            project.files.push_back(fileOfItem(item));
            continue;
        }
        found->parts = carryParts(item.model->mesh, item.parts, found->model->mesh, found->parts);
        project.files.push_back(std::move(*found));
        unused.erase(found);
    }
}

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
    return request;
}

ColorLayer makeLayer(const Project& project, BakeResult bake)
{
    dropCoveredColors(bake);
    ColorLayer layer;
    layer.id = newLayerId();
    layer.name = modeLabel(bake.settings.mode);
    layer.key = QUuid::createUuid().toString(QUuid::Id128);
    layer.show = showFor(bake.settings);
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

ColorLayer layerOfColors(const Project& project, const Scene& scene)
{
    BakeResult bake{scene, {}, {}, {{{}, {}, {Buffer<glm::vec3>()}}}};
    for (const SceneItem& item : scene.items)
        bake.items.push_back({Buffer<uint32_t>(item.model->mesh.positions.size(), noIndex), {}, {}});
    ColorLayer layer = makeLayer(project, std::move(bake));
    layer.name = Text::tr("Colours");
    return layer;
}

QString modeLabel(BakeMode mode)
{
    return QStringList{Text::tr("Occlusion"), Text::tr("Light"), Text::tr("Curvature"), Text::tr("Thickness"),
                       Text::tr("Matcap look")}[int(mode)];
}

Show showFor(const BakeSettings& settings)
{
    const bool shaded = settings.mode == BakeMode::Illumination || settings.mode == BakeMode::Matcap;
    return shaded && settings.channel == ColorChannel::Rgb ? Show::Colors : Show::Both;
}

QString freeLayerName(const Project& project, const QString& name)
{
    QString free = name;
    for (int number = 2; std::ranges::count(project.layers, free, &ColorLayer::name) > 0; ++number)
        free = name + ' ' + QString::number(number);
    return free;
}

void addLayer(Project& project, ColorLayer layer)
{
    layer.name = freeLayerName(project, layer.name);
    // A part may have been flipped while the bake ran.
    for (LayerMesh& mesh : layer.meshes) {
        const auto file = std::ranges::find(project.files, mesh.file, &ProjectFile::id);
        if (file != project.files.end() && mesh.standsIn() && !mesh.outdated
            && samePartNames(*mesh.model, *file->model))
            mesh.model = withFlips(mesh.model, file->model->flippedParts);
    }
    activateLayer(project, project.layers.emplace_back(std::move(layer)).id);
}

void activateLayer(Project& project, LayerId id)
{
    if (ColorLayer* before = project.layer(project.active); before && project.look.show != Show::Matcap)
        before->show = project.look.show;
    const ColorLayer* layer = project.layer(id);
    project.active = layer ? id : LayerId{};
    project.look.show = layer ? layer->show : Show::Both;
}

void removeLayer(Project& project, LayerId id)
{
    if (project.active == id)
        activateLayer(project, {});
    std::erase_if(project.layers, [id](const ColorLayer& layer) { return layer.id == id; });
}

QStringList outdatedLayerWarnings(const Project& project)
{
    QStringList warnings;
    for (const ColorLayer& layer : project.layers) {
        if (const auto mesh = std::ranges::find_if(layer.meshes, &LayerMesh::outdated); mesh != layer.meshes.end())
            warnings << Text::tr("%1 has changed since the layer \"%2\" was baked. The layer is kept, and shows only "
                                 "on the mesh as it was then")
                            .arg(mesh->model->name, layer.name);
    }
    return warnings;
}

}  // namespace claylight
