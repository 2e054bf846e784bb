#include "app/cli/Commands.h"
#include "app/cli/Console.h"
#include "app/cli/Inputs.h"
#include "app/cli/Session.h"
#include "app/cli/options/BakeOptions.h"
#include "render/bake/BakeFault.h"
#include "render/base/Parallel.h"
#include "render/gl/RasterGather.h"
#include "render/light/RecoveredSky.h"
#include "render/matcap/ResolveMatcap.h"
#include "render/project/Advice.h"
#include "render/project/LayerBaking.h"
#include "render/project/Plans.h"
#include "render/project/Recipes.h"
#include "render/project/file/OpenRecipe.h"

#include <algorithm>

namespace claylight {
namespace {

/// Applies --preset and --light-from over the project's own values.
void applyPresets(const BakeOptions& options, Project& project, const Orbit& orbit)
{
    Look look = options.look.settings.over(project.look);
    if (options.lightFrom) {
        look.matcap = resolveMatcap(*options.lightFrom);
        printWarnings(look.matcap->warnings);
    }
    QStringList warnings;
    if (options.preset) {
        if (options.preset == BakePreset::Matcap && !options.lightFrom)
            look = loadMatcaps(options.look, look);
        const PresetChoice chosen =
            choosePreset(*options.preset, sceneWith(project), look, orbit, {project.bake, project.lighting});
        project.bake = chosen.settings;
        project.bakeShape = presetShape(*options.preset);
        project.lighting = chosen.lighting;
        warnings << chosen.warning;
    }
    if (options.lightFrom && options.preset != BakePreset::Matcap) {
        const RecoveredSky recovered = recoverSky(look, orbit);
        project.lighting = {recovered.sky, {}};
        warnings << recovered.warning();
    }
    warnings.removeAll("");
    printWarnings(warnings);
}

/// The project's own settings count for least, then the preset, and then the other options.
void applySettings(const BakeOptions& options, Project& project, const Orbit& orbit)
{
    // What suited only the last layer is not carried over to another mode.
    if (options.mode && options.mode != project.bake.mode
        && !(project.layers.empty() && project.recipe.layers.empty())) {
        project.bakeShape = {};
        project.bake.ground = false;
    }
    applyPresets(options, project, orbit);
    project.bake = options.settings.over(project.bake);
    project.bakeShape = options.shape.over(project.bakeShape);
    if (project.bake.mode == BakeMode::Fill && (project.bake.albedo || project.bakeShape.light == glm::vec3(1)))
        project.bakeShape.light = std::exchange(project.bake.albedo, std::nullopt).value_or(clayColor);
    project.lighting = options.lighting.over(project.lighting);
    project.look = options.look.settings.over(project.look);
}

void addOccluders(Project& project, const std::vector<ProjectFile>& files)
{
    std::erase_if(project.occluders, [&](const ProjectFile& known) {
        return std::ranges::count(files, known.path, &ProjectFile::path) > 0;
    });
    project.occluders.insert(project.occluders.end(), files.begin(), files.end());
}

/// The one layer that the options ask for. --part is for this bake alone, and is not saved.
LayerPlan planOfOptions(const BakeOptions& options, const Project& project, const Camera& camera)
{
    QStringList known;
    for (const SceneItem& item : sceneWith(project).items) {
        for (const Part& part : item.model->mesh.parts)
            known << part.name;
    }
    for (const QString& name : options.parts) {
        if (!known.contains(name))
            throw Error(
                Text::tr("There is no part called '%1'. The scene has: %2").arg(name, known.mid(0, 20).join(", ")));
    }
    LayerPlan plan = nextPlan(project, camera);
    plan.parts = options.parts;
    plan.settings.selectedOnly = plan.settings.selectedOnly || !options.parts.isEmpty();
    return plan;
}

/// The options count for every layer. Hidden layers are baked only for a project.
std::vector<LayerPlan> plansOfRecipe(const BakeOptions& options, const StackRecipe& recipe, const Project& project)
{
    FittedRecipe fitted = fitRecipe(recipe, sceneOfFiles(project.files));
    printWarnings(fitted.warnings);
    std::erase_if(fitted.plans,
                  [&](const LayerPlan& plan) { return !plan.visible && !isProjectPath(options.output.path); });
    if (fitted.plans.empty())
        throw Error(*options.recipe, Text::tr("has no layer that would show on these files"));
    for (LayerPlan& plan : fitted.plans) {
        plan.settings = options.settings.over(plan.settings);
        plan.lighting = options.lighting.over(plan.lighting);
    }
    return fitted.plans;
}

QStringList adviceBefore(const Project& project, const LayerPlan& plan, const MeshFindings& findings)
{
    const Scene scene = sceneWith(project);
    QStringList advice;
    if ((plan.shape.blend == Blend::Screen || plan.shape.blend == Blend::Overlay) && !isMixed(project)
        && std::ranges::none_of(scene.items, &SceneItem::hasColors))
        advice << Text::tr("a screen or an overlay leaves white as it is, and there is no paint; try --blend replace");
    const BakeAdvice found =
        adviceFor(findings, scene, plan.settings, usesRaster(plan.settings) ? measureRasterSpeed() : RasterSpeed());
    if (found.longestEdge > 0)
        advice << Text::tr("the faces are too large to show shadows; try --max-edge %1").arg(double(found.longestEdge));
    if (!found.insideOut.isEmpty())
        advice << Text::tr("inside out: %1. Unless it is a room, it will bake black").arg(found.insideOut);
    if (!found.slowRaster.isEmpty())
        advice << Text::tr("--method raster may take %1 here; rays is far quicker").arg(found.slowRaster);
    if (!found.rasterLimit.isEmpty())
        advice << found.rasterLimit;
    return advice;
}

void warnOfFault(Project project, LayerId id, const ExportOptions& options)
{
    ColorLayer& layer = *project.layer(id);
    layer.mix.groups.resize(layer.bake->groups.size());
    for (GroupMix& group : layer.mix.groups)
        group.strength *= std::exp2(options.exposure);
    const std::optional<BakeFault> fault = findFault(project, layer);
    if (fault && (fault->kind != BakeFault::Kind::Clipped || options.colors != ColorEncoding::Float))
        printWarnings({fault->cause() + "; " + fault->remedy().options});
}

/// Writes the project's visible layers, of which `plans` have just been baked.
void exportBake(const BakeOptions& options, Project project, const std::vector<LayerPlan>& plans, ExportRequest request)
{
    for (const LayerPlan& plan : plans) {
        if (options.splitsLights && plan.settings.facts().usesLighting)
            request.splitLayer = plan.id;
    }
    // A lone bake is written in the format's usual colour space, even if it goes into a single channel.
    if (project.layers.size() == 1 && !options.recipe && !request.options.colors)
        request.options.colors = factsOf(request.format).usualEncoding;
    const ExportSource source = exportSourceOf(projectToExport(std::move(project)));
    std::ranges::for_each(writeMesh(source, request, options.output.path), printResult);
}

void bake(const BakeOptions& options)
{
    std::unique_ptr<QCoreApplication> session = startSession(SessionKind::Console);
    const QString& output = options.output.path;
    const auto saved =
        isProjectPath(output) ? std::make_optional<ProjectOutput>(output, options.overwrite) : std::nullopt;
    const ExportRequest exporting = completeRequest(options.output, options.load.up);
    Opened inputs = readInputs(options.load, options.files, Occluders::Read);
    Project& project = inputs.project;
    addOccluders(project, readInputs(options.load, options.occluders).project.files);

    Camera camera = inputs.notes.camera.value_or(Camera{.orbit = {}, .orthographic = true});
    camera.orbit = options.orbit.value_or(camera.orbit);
    std::vector<LayerPlan> plans;
    if (options.recipe) {
        const StackRecipe recipe = openRecipe(*options.recipe);
        prepareForRecipe(project, recipe);
        plans = plansOfRecipe(options, recipe, project);
    } else {
        applySettings(options, project, camera.orbit);
    }
    if (!saved)
        WriteGuard::check({output});
    // Only now is the method known, since a project may choose it.
    if (usesRaster(project.bake) || std::ranges::any_of(plans, usesRaster, &LayerPlan::settings)) {
        session.reset();
        session = startSession(SessionKind::Graphics);
    }
    applyPartOptions(options.partLooks, project);
    if (project.bake.facts().usesLook || (saved && (options.look.matcap || options.look.specular)))
        project.look = loadMatcaps(options.look, project.look);
    if (!options.recipe) {
        plans = {planOfOptions(options, project, camera)};
        printWarnings(idleOptionWarnings(options, project.bake));
    }
    // An export that cannot be made is refused before the bake.
    if (!saved && (exporting.lowPoly() || exporting.options.keepScene))
        checkExport(exportSourceOf(sceneWith(project)), exporting);

    LayerBakeOptions baking{.place = options.recipe ? LayerPlace::OnTop : LayerPlace::WhereItShows};
    if (!saved)
        baking.keep = options.splitsLights ? Keep::Groups : Keep::Sum;
    const MeshFindings findings = inspectForBake(sceneWith(project));
    QStringList advised;
    for (const LayerPlan& plan : plans) {
        QStringList advice = adviceBefore(project, plan, findings);
        advice.removeIf([&](const QString& one) { return advised.contains(one); });
        printWarnings(advice);
        advised << advice;
        bakeInto(project, {plan}, baking, ProgressBar(Text::tr("Baking")).progress());
        warnOfFault(project, plan.id, exporting.options);
    }
    // A script that is run again must not pile its bakes up.
    if (!options.recipe)
        hideEarlierBakes(project);
    if (saved)
        saved->write(inputs);
    else
        exportBake(options, std::move(project), plans, exporting);
}

}  // namespace

void runBake(const QStringList& words)
{
    Arguments arguments({"bake FILE... -o OUT [OPTIONS]",
                         Text::tr("Bakes occlusion, light, curvature, thickness or a matcap into vertex colours."),
                         "claylight bake head.obj --mode gi --light sun:1,2,1:0.8 --sky 0.3 -o lit.ply"});
    addBakeOptions(arguments);
    arguments.parse(words);
    const BakeOptions options = readBakeOptions(arguments);
    withThreadLimit(options.threads, [&] { bake(options); });
}

}  // namespace claylight
