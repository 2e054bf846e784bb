#include "render/project/Project.h"

#include "render/project/Layers.h"

#include <algorithm>
#include <atomic>
#include <map>

namespace claylight {
namespace {

std::atomic<uint64_t> lastId = 0;

bool sameParts(const std::vector<PartState>& a, const std::vector<PartState>& b)
{
    return std::ranges::equal(a, b, [](PartState one, const PartState& other) {
        one.selected = other.selected;
        // A matcap that has been loaded again is the same choice.
        for (MatcapPtr PartLook::*layer : {&PartLook::matcap, &PartLook::specularMatcap}) {
            if (one.look.*layer && other.look.*layer && (one.look.*layer)->source == (other.look.*layer)->source)
                one.look.*layer = other.look.*layer;
        }
        return one == other;
    });
}

bool sameFiles(const std::vector<ProjectFile>& a, const std::vector<ProjectFile>& b)
{
    return std::ranges::equal(a, b, [](const ProjectFile& one, const ProjectFile& other) {
        return one.id == other.id && one.path == other.path && one.options == other.options
               && one.model->flippedParts == other.model->flippedParts && sameParts(one.parts, other.parts);
    });
}

bool sameLook(Look a, const Look& b)
{
    // A matcap that has been loaded, or loaded again, is the same choice.
    if (!a.matcap || !b.matcap || a.matcap->source == b.matcap->source)
        a.matcap = b.matcap;
    if (a.specularMatcap && b.specularMatcap && a.specularMatcap->source == b.specularMatcap->source)
        a.specularMatcap = b.specularMatcap;
    return a == b;
}

}  // namespace

FileId newFileId()
{
    return FileId(++lastId);
}

LayerId newLayerId()
{
    return LayerId(++lastId);
}

bool ColorLayer::outdated() const
{
    return std::ranges::any_of(meshes, &LayerMesh::outdated);
}

bool ColorLayer::holdsEarlierPaint() const
{
    return std::ranges::any_of(meshes, [this](const LayerMesh& mesh) {
        return mesh.repainted && (mesh.standsIn() || bake->settings.facts().usesLighting);
    });
}

const ColorLayer* Project::layer(LayerId id) const
{
    const auto found = std::ranges::find(layers, id, &ColorLayer::id);
    return found == layers.end() ? nullptr : &*found;
}

ColorLayer* Project::layer(LayerId id)
{
    return const_cast<ColorLayer*>(std::as_const(*this).layer(id));
}

ProjectFile fileOfItem(const SceneItem& item)
{
    const QString& path = item.model->path;
    LoadOptions options;
    if (item.model->mesh.up != UpAxis::X)
        options.up = item.model->mesh.up;
    options.entry = item.model->entry;
    return {newFileId(), path, options, stampOf(path), item.model, item.parts};
}

Scene sceneOfFiles(const std::vector<ProjectFile>& files)
{
    Scene scene;
    for (const ProjectFile& file : files)
        scene.items.push_back({file.model, file.parts, nullptr});
    return scene;
}

std::vector<PartState> carryParts(const Mesh& from, const std::vector<PartState>& fromStates, const Mesh& to,
                                  std::vector<PartState> states)
{
    if (&from == &to)
        return fromStates;
    std::multimap<QString, PartState> named;
    for (size_t part = 0; part < fromStates.size(); ++part)
        named.emplace(from.parts[part].name, fromStates[part]);
    states.resize(to.parts.size());
    for (size_t part = 0; part < states.size(); ++part) {
        if (const auto [first, last] = named.equal_range(to.parts[part].name); first != last)
            states[part] = named.extract(first).mapped();
    }
    return states;
}

void restoreAbsentParts(ProjectFile& file)
{
    std::multimap<QString, size_t> places;
    for (size_t part = 0; !file.absentParts.empty() && part < file.parts.size(); ++part)
        places.emplace(file.model->mesh.parts[part].name, part);
    std::erase_if(file.absentParts, [&](const AbsentPart& absent) {
        const bool isBack = size_t(absent.namesakes) < places.count(absent.name);
        if (isBack)
            file.parts[std::next(places.lower_bound(absent.name), absent.namesakes)->second] = absent.state;
        return isBack;
    });
}

ProjectFile withModel(ProjectFile file, const ModelPtr& model)
{
    std::map<QString, int> seen;
    for (size_t part = 0; part < file.parts.size(); ++part) {
        const QString& name = file.model->mesh.parts[part].name;
        if (const int namesakes = seen[name]++; file.parts[part] != PartState{})
            file.absentParts.push_back({name, namesakes, file.parts[part]});
    }
    file.model = model;
    file.parts.assign(model->mesh.parts.size(), {});
    restoreAbsentParts(file);
    return file;
}

void replaceMesh(Project& project, FileId id, const ProjectFile& fresh, const Fingerprint& print)
{
    for (std::vector<ProjectFile>* files : {&project.files, &project.occluders}) {
        if (const auto file = std::ranges::find(*files, id, &ProjectFile::id); file != files->end()) {
            *file = withModel(*file, fresh.model);
            std::tie(file->path, file->options, file->stamp) = std::tie(fresh.path, fresh.options, fresh.stamp);
        }
    }
    if (std::ranges::count(project.files, id, &ProjectFile::id) == 0)
        return;
    const bool wasLit = showsLight(project);
    bool activeLost = false;
    LayerId regained{};
    for (ColorLayer& layer : project.layers) {
        const bool wasOutdated = layer.outdated();
        for (LayerMesh& mesh : layer.meshes) {
            if (mesh.file != id)
                continue;
            // A subdivided mesh has an up axis of its own.
            mesh.outdated = mesh.source.shape != print.shape
                            || (mesh.baked.shape != print.shape && mesh.model->mesh.up != fresh.model->mesh.up);
            mesh.repainted = mesh.source.surface != print.surface;
            activeLost = activeLost || (mesh.outdated && layer.id == project.active);
        }
        regained = layer.visible && wasOutdated && !layer.outdated() ? layer.id : regained;
    }
    if (activeLost)
        project.active = {};
    if (!project.activeLayer() && regained != LayerId{})
        project.active = regained;
    suitShow(project, wasLit);
}

void append(Project& project, const Project& more)
{
    project.files.insert(project.files.end(), more.files.begin(), more.files.end());
    project.occluders.insert(project.occluders.end(), more.occluders.begin(), more.occluders.end());
    for (ColorLayer layer : more.layers) {
        layer.name = freeLayerName(project, layer.name);
        project.layers.push_back(std::move(layer));
    }
}

bool sameWork(const Project& a, const Project& b)
{
    return sameFiles(a.files, b.files) && sameFiles(a.occluders, b.occluders) && sameLook(a.look, b.look)
           && std::tie(a.lighting, a.bake, a.bakeShape, a.material, a.layers, a.active, a.views, a.paintVisible)
                  == std::tie(b.lighting, b.bake, b.bakeShape, b.material, b.layers, b.active, b.views, b.paintVisible);
}

void applyChange(Project& project, const Project& before, const Project& after)
{
    const auto apply = [&](auto... members) {
        ((before.*members == after.*members ? void() : void(project.*members = after.*members)), ...);
    };
    const MatcapPtr matcap = project.look.matcap;
    const LayerId active = project.active;
    apply(&Project::files, &Project::occluders, &Project::look, &Project::lighting, &Project::bake, &Project::bakeShape,
          &Project::material, &Project::layers, &Project::active, &Project::views, &Project::changes,
          &Project::paintVisible);
    // Choosing a layer is no step of its own, so the one that is chosen may have gone.
    if (project.active != LayerId{} && !project.activeLayer())
        project.active = asExported(project).active;
    project.solo = project.solo && project.active == active;
    // A change made before the first matcap had loaded must not take it away again.
    if (!project.look.matcap)
        project.look.matcap = matcap;
}

}  // namespace claylight
