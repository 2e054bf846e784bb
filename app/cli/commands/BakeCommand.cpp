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
#include "render/project/Layers.h"
#include "render/project/PartEdits.h"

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
    if (options.mode && options.mode != project.bake.mode && !project.layers.empty())
        project.bake = withMode(project, project.bake, *options.mode, EarlierSettings::Unseen);
    applyPresets(options, project, orbit);
    project.bake = options.settings.over(project.bake);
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

/// Limits the bake to the parts of these names. With no names, the project is unchanged.
Project withPartsToBake(Project project, const QStringList& names)
{
    if (names.isEmpty())
        return project;
    const Scene scene = sceneWith(project);
    std::vector<PartIndex> parts;
    QStringList known;
    for (size_t item = 0; item < scene.items.size(); ++item) {
        for (size_t part = 0; part < scene.items[item].parts.size(); ++part) {
            known << scene.items[item].model->mesh.parts[part].name;
            if (names.contains(known.back()))
                parts.push_back({item, part});
        }
    }
    for (const QString& name : names) {
        if (!known.contains(name))
            throw Error(
                Text::tr("There is no part called '%1'. The scene has: %2").arg(name, known.mid(0, 20).join(", ")));
    }
    selectParts(project, parts);
    project.bake.selectedOnly = true;
    return project;
}

QStringList adviceBefore(const BakeRequest& request)
{
    const BakeSettings& bake = request.settings;
    QStringList advice;
    const auto isColored = [](const SceneItem& item) { return item.mixed || item.model->mesh.hasColors(); };
    if ((bake.blend == Blend::Screen || bake.blend == Blend::Overlay)
        && std::ranges::none_of(request.scene.items, isColored))
        advice << Text::tr("a screen or an overlay leaves white as it is, and there is no paint; try --blend replace");
    const BakeAdvice found = adviceFor(inspectForBake(request.scene), request.scene, bake,
                                       usesRaster(bake) ? measureRasterSpeed() : RasterSpeed());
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

void warnOfFault(const BakeResult& result, const ExportOptions& options)
{
    const LightMix exposed{std::vector<GroupMix>(result.groups.size(), {.strength = std::exp2(options.exposure)}), {}};
    const std::optional<BakeFault> fault = findFault(result, exposed);
    if (fault && (fault->kind != BakeFault::Kind::Clipped || options.colors != ColorEncoding::Float))
        printWarnings({fault->cause() + "; " + fault->remedy().options});
}

/// Writes the project's visible layers, the last of which has just been baked.
void exportBake(const BakeOptions& options, Project project, ExportRequest request)
{
    if (options.splitsLights && project.bake.facts().usesLighting)
        request.splitLayer = project.layers.back().id;
    // A lone bake is written in the format's usual colour space, even if it goes into a single channel.
    if (project.layers.size() == 1 && !request.options.colors)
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
    if (!saved)
        WriteGuard::check({output});

    Camera camera = inputs.notes.camera.value_or(Camera{.orbit = {}, .orthographic = true});
    camera.orbit = options.orbit.value_or(camera.orbit);
    applySettings(options, project, camera.orbit);
    // Only now is the method known, since a project may choose it.
    if (usesRaster(project.bake)) {
        session.reset();
        session = startSession(SessionKind::Graphics);
    }
    applyPartOptions(options.partLooks, project);
    if (project.bake.facts().usesLook || (saved && (options.look.matcap || options.look.specular)))
        project.look = loadMatcaps(options.look, project.look);

    // --part is for this bake alone, and is not saved.
    const Project asked = withPartsToBake(project, options.parts);
    BakeRequest request = requestFor(asked, camera);
    if (!saved)
        request.keep = options.splitsLights ? Keep::Groups : Keep::Sum;
    // An export that cannot be made is refused before the bake.
    if (!saved && (exporting.lowPoly() || exporting.options.keepScene))
        checkExport(exportSourceOf(request.scene), exporting);
    printWarnings(idleOptionWarnings(options, request.settings.facts()) + adviceBefore(request));
    BakeResult result = bakeVertices(request, ProgressBar(Text::tr("Baking")).progress()).result;
    warnOfFault(result, exporting.options);
    addLayer(project, makeLayer(asked, std::move(result), camera),
             options.preset ? EarlierLayers::Hidden : EarlierLayers::Kept);
    if (saved)
        saved->write(inputs);
    else
        exportBake(options, std::move(project), exporting);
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
