#include "render/project/LayerBaking.h"

#include "render/base/Error.h"
#include "render/base/Text.h"
#include "render/gl/RasterGather.h"
#include "render/project/Looks.h"
#include "render/project/PartEdits.h"
#include "render/project/Plans.h"
#include "render/project/Staleness.h"

#include <QUuid>

#include <algorithm>

namespace claylight {
namespace {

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

void selectByName(Project& project, const QStringList& names)
{
    for (ProjectFile& file : project.files) {
        for (size_t part = 0; part < file.parts.size(); ++part)
            file.parts[part].selected = names.contains(file.model->mesh.parts[part].name);
    }
}

/// The project with the meshes and the selection that the plan is baked on. A new layer builds on the meshes of the
/// active one, and a known one on its own, unless those are divided in another way or no longer like the files'.
Project baseOfBake(Project project, const LayerPlan& plan)
{
    const ColorLayer* known = project.layer(plan.id);
    if (known)
        project.active =
            known->outdated() || known->bake->settings.longestEdge != plan.settings.longestEdge ? LayerId{} : plan.id;
    const bool repainted = std::ranges::any_of(project.files, [&](const ProjectFile& file) {
        const LayerMesh* standIn = standInFor(project, file);
        return standIn && !standIn->outdated && fingerprintOf(*file.model) != standIn->source;
    });
    if (repainted)
        project.active = {};
    if (!plan.parts.isEmpty())
        selectByName(project, plan.parts);
    else if (known && known->bake->settings.selectedOnly)
        selectAsBaked(project, *known);
    return project;
}

BakeRequest requestFor(const Project& base, const LayerPlan& plan, const LayerBakeOptions& options)
{
    BakeRequest request;
    request.scene = sceneWith(base);
    request.underpaint = underpaintAt(base, placeOf(base, plan, options.place), plan.settings);
    request.occluders = sceneOfFiles(base.occluders);
    request.settings = plan.settings;
    request.lighting = plan.lighting;
    if (plan.settings.facts().usesLook) {
        const LoadedLook loaded = loadLook(plan.look);
        if (!loaded.problems.isEmpty())
            throw Error(loaded.problems.first());
        request.look = loaded.look;
    }
    request.camera = plan.camera;
    request.keep = std::max(options.keep.value_or(keepFor(request)), plan.levels.empty() ? Keep::Sum : Keep::Groups);
    request.relighting = options.relighting;
    request.rasterGather = rasterGather;
    return request;
}

std::vector<LayerMesh> meshesOf(const Project& base, const Scene& baked)
{
    std::vector<LayerMesh> meshes;
    for (size_t item = 0; item < base.files.size(); ++item) {
        const ProjectFile& file = base.files[item];
        const ModelPtr& model = baked.items.at(item).model;
        const Fingerprint print = fingerprintOf(*model);
        const LayerMesh* standIn = standInFor(base, file);
        const Fingerprint source = standIn ? standIn->source : model == file.model ? print : fingerprintOf(*file.model);
        meshes.push_back({file.id, source, print, standIn && standIn->outdated, model});
    }
    return meshes;
}

ColorLayer layerOf(const LayerPlan& plan, std::vector<LayerMesh> meshes, BakeResult bake)
{
    ColorLayer layer;
    layer.id = plan.id;
    layer.name = plan.label();
    layer.key = QUuid::createUuid().toString(QUuid::Id128);
    layer.meshes = std::move(meshes);
    layer.mix = mixFor(bake, plan.levels);
    layer.visible = plan.visible;
    layer.shape = plan.shape;
    if (plan.settings.facts().usesLighting)
        layer.recipe.lighting = plan.lighting;
    if (plan.settings.facts().usesLook)
        layer.recipe = {{}, plan.look, plan.camera};
    layer.bake = std::make_shared<const BakeResult>(std::move(bake));
    return layer;
}

}  // namespace

size_t placeOf(const Project& project, const LayerPlan& plan, LayerPlace place)
{
    if (const ColorLayer* known = project.layer(plan.id))
        return size_t(known - project.layers.data());
    return place == LayerPlace::OnTop ? project.layers.size() : placeFor(project, plan.settings, plan.shape);
}

BakedLayer bakeLayer(const Project& project, const LayerPlan& plan, const LayerBakeOptions& options,
                     const Progress& progress)
{
    const Project base = baseOfBake(project, plan);
    const BakeRequest request = requestFor(base, plan, options);
    std::vector<LayerMesh> meshes;
    const auto asLayer = [&](BakeResult result) {
        if (meshes.empty())
            meshes = meshesOf(base, result.scene);
        return layerOf(plan, meshes, std::move(result));
    };
    const auto show = [&](BakeResult rough) { options.preview(asLayer(std::move(rough))); };
    BakeOutcome outcome = options.preview ? bakeWithPreviews(request, show, progress) : bakeVertices(request, progress);
    BakedLayer baked{asLayer(std::move(outcome.result)), std::move(outcome.relighter)};
    Project after = project;
    putLayer(after, baked.layer, options.place);
    baked.layer.underpaint = underpaintSum(after, *after.layer(plan.id));
    return baked;
}

void bakeInto(Project& project, const std::vector<LayerPlan>& plans, const LayerBakeOptions& options,
              const Progress& progress)
{
    const auto count = double(plans.size());
    for (double done = 0; const LayerPlan& plan : plans) {
        putLayer(project, bakeLayer(project, plan, options, progress.slice(done / count, (done + 1) / count)).layer,
                 options.place);
        ++done;
    }
}

std::vector<LayerPlan> plansOf(const Project& project, const std::vector<LayerId>& layers)
{
    std::vector<LayerPlan> plans;
    plans.reserve(layers.size());
    for (const LayerId id : layers)
        plans.push_back(planOf(*project.layer(id)));
    return plans;
}

bool canRelight(const BakedLayer& baked, const Project& project, const LayerPlan& plan)
{
    const ColorLayer* layer = project.layer(plan.id);
    if (!baked.relighter || baked.layer.id != plan.id || !layer || plan.settings != baked.layer.bake->settings
        || baked.layer.underpaint != underpaintSum(project, *layer) || layer->meshes != baked.layer.meshes)
        return false;
    const auto samePart = [](const PartState& a, const PartState& b) {
        return a.shown() == b.shown() && a.emission == b.emission;
    };
    const auto sameItem = [&](const SceneItem& a, const SceneItem& b) {
        return a.model == b.model && std::ranges::equal(a.parts, b.parts, samePart);
    };
    return std::ranges::equal(baked.layer.bake->scene.items, sceneWith(project).items, sameItem);
}

ColorLayer relitLayer(const BakedLayer& baked, const LayerPlan& plan, RelightDetail detail, const Progress& progress)
{
    const ColorLayer& before = baked.layer;
    ColorLayer layer =
        layerOf(plan, before.meshes,
                baked.relighter->relit(*before.bake, before.recipe.lighting, plan.lighting, detail, progress));
    layer.underpaint = before.underpaint;
    return layer;
}

std::optional<BakeFault> findFault(const Project& project, const ColorLayer& layer)
{
    const std::vector<Underpaint> ofFiles =
        underpaintAt(project, size_t(&layer - project.layers.data()), layer.bake->settings);
    std::vector<Underpaint> ofItems;
    for (const LayerMesh& mesh : layer.meshes) {
        const auto file = size_t(std::ranges::find(project.files, mesh.file, &ProjectFile::id) - project.files.begin());
        ofItems.push_back(file < ofFiles.size() ? ofFiles[file].forVertices(mesh.model->mesh.positions.size())
                                                : Underpaint());
    }
    return findFault(*layer.bake, layer.mix, ofItems);
}

ColorLayer layerOfColors(const Project& project, const Scene& scene)
{
    BakeResult bake{scene, {}, {}, {{{}, {}, {Buffer<glm::vec3>()}}}};
    for (const SceneItem& item : scene.items)
        bake.items.push_back({Buffer<uint32_t>(item.model->mesh.positions.size(), noIndex), {}, {}});
    LayerPlan plan;
    plan.id = newLayerId();
    plan.name = Text::tr("Colours");
    return layerOf(plan, meshesOf(project, scene), std::move(bake));
}

}  // namespace claylight
