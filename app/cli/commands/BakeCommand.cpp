#include "app/cli/Commands.h"
#include "app/cli/Console.h"
#include "app/cli/Inputs.h"
#include "app/cli/Session.h"
#include "app/cli/options/CommonOptions.h"
#include "app/cli/options/LightOptions.h"
#include "app/cli/options/MeshOptions.h"
#include "app/cli/options/MeshOutput.h"
#include "render/bake/BakeFault.h"
#include "render/bake/Presets.h"
#include "render/base/Parallel.h"
#include "render/gl/RasterGather.h"
#include "render/light/RecoveredSky.h"
#include "render/matcap/ResolveMatcap.h"
#include "render/project/Advice.h"

#include "app/cli/options/PartOptions.h"

#include <algorithm>

namespace claylight {
namespace {

void addBakeOptions(Arguments& arguments)
{
    arguments.addOutput(Text::tr(
        "The mesh to write: .ply, .obj, .glb, .fbx, .3mf or .stl; or a .claylight project, with the bake as a layer"));
    arguments.addOption("preset", listNames(bakePresetNames),
                        Text::tr("What the window's button bakes; other options override it"));
    arguments.addOption("mode", listNames(bakeModeNames), Text::tr("What to bake (default ao)"));
    addLightOptions(arguments);
    arguments.addOption("light-from", "MATCAP",
                        Text::tr("Bake light under the sky that gives a white ball that matcap's diffuse layer"));
    arguments.addOption(
        "fit", listNames(fitNames),
        Text::tr("The light at each vertex (default), or the best fit over the faces; auto: if coarse"));
    arguments.addOption("smooth", "N", Text::tr("Strength of the noise filter (default 1); 0 is off"));
    arguments.addOption("distance", "D", Text::tr("How far AO reaches (default unlimited), or the white thickness"));
    arguments.addOption("albedo", "COLOR", Text::tr("Replace paint and material colours"));
    arguments.addFlag("light-only", Text::tr("gi writes the light L, not albedo x L + emission"));
    arguments.addOption("strength", "S", Text::tr("With --contrast, a value v becomes 1 - S (1 - v^C); default 1"));
    arguments.addOption("contrast", "C", Text::tr("Above 1 deepens the shadows; default 1"));
    arguments.addOption("blend", listNames(blendNames), Text::tr("How it meets the existing paint; default replace"));
    arguments.addOption("channel", listNames(colorChannelNames), Text::tr("rgb (default), or only r, g, b or a"));
    arguments.addFlag("split-lights", Text::tr("Also write each light's share, as OUT.sky.ply, OUT.sun1.ply..."));
    arguments.addOption("occluder", "FILE", Text::tr("Blocks and bounces light, but is not written; may be repeated"));
    arguments.addFlag("ground", Text::tr("The same for a grey floor under the scene"));
    arguments.addOption("part", "NAME", Text::tr("Bake only this part; the others still block light; may be repeated"));
    arguments.addOption("max-edge", "D", Text::tr("First divide faces that have a longer edge"));
    arguments.addOption("method", listNames(bakeMethodNames),
                        Text::tr("rays (default), or raster: one OpenGL view for each vertex"));
    arguments.addOption("threads", "N", Text::tr("Use at most this many (default all cores)"));
    addLoadOptions(arguments);
    addExportOptions(arguments);
    addLookOptions(arguments);
    addPartOptions(arguments);
    addOrbitOptions(arguments);
}

float positiveLength(const Arguments& arguments, const QString& name, float fallback)
{
    const float length = arguments.number(name, fallback);
    if (arguments.has(name) && length <= 0)
        arguments.reject(name, Text::tr("a length above zero"));
    return length;
}

BakeMode readMode(const Arguments& arguments, BakeMode fallback)
{
    return arguments.choice("mode", bakeModeNames, arguments.has("light-from") ? BakeMode::Illumination : fallback);
}

/// What shaped a project's last layer must not shape one of another mode unasked.
void forgetLastShape(const Arguments& arguments, Project& project)
{
    if (const BakeMode mode = readMode(arguments, project.bake.mode);
        mode != project.bake.mode && !project.layers.empty()) {
        project.bake = withMode({}, project.bake, mode);
        project.bake.channel = ColorChannel::Rgb;
        project.bake.ground = false;
    }
}

BakeSettings readBakeSettings(const Arguments& arguments, BakeSettings bake)
{
    bake.mode = readMode(arguments, bake.mode);
    bake.fit = arguments.choice("fit", fitNames, bake.fit);
    bake.strength = arguments.number("strength", bake.strength, 0, LayerShape::mostStrength);
    bake.contrast = arguments.number("contrast", bake.contrast, LayerShape::leastContrast, LayerShape::mostContrast);
    bake.method = arguments.choice("method", bakeMethodNames, bake.method);
    bake.effort = readEffort(arguments, bake.effort);
    bake.smooth = arguments.number("smooth", bake.smooth, 0, BakeSettings::mostSmoothing);
    bake.distance = positiveLength(arguments, "distance", bake.distance);
    if (arguments.has("albedo")) {
        bake.albedo = arguments.color("albedo", {});
        // Above 1 a surface gives back more than it gets, and much above, its bounces overflow.
        if (glm::min(*bake.albedo, 2.0f) != bake.albedo)
            arguments.reject("albedo", Text::tr("#rrggbb, or numbers from 0 to 2, where 1 is white"));
    }
    bake.lightOnly = bake.lightOnly || arguments.has("light-only");
    bake.blend = arguments.choice("blend", blendNames, bake.blend);
    bake.channel = arguments.choice("channel", colorChannelNames, bake.channel);
    bake.ground = bake.ground || arguments.has("ground");
    bake.longestEdge = positiveLength(arguments, "max-edge", bake.longestEdge);
    return bake;
}

/// The preset and --light-from, over the project's own values.
void applyPresets(const Arguments& arguments, Project& project, const Orbit& orbit)
{
    Look look = readLook(arguments, project.look);
    if (arguments.has("light-from")) {
        look.matcap = resolveMatcap(arguments.text("light-from"));
        printWarnings(look.matcap->warnings);
    }
    const BakePreset preset = arguments.choice("preset", bakePresetNames, BakePreset::Occlusion);
    QStringList warnings;
    if (arguments.has("preset")) {
        if (preset == BakePreset::Matcap && !arguments.has("light-from"))
            look = loadMatcaps(arguments, look);
        const PresetChoice chosen =
            choosePreset(preset, sceneWith(project), look, orbit, {project.bake, project.lighting});
        project.bake = chosen.settings;
        project.lighting = chosen.lighting;
        warnings << chosen.warning;
    }
    if (arguments.has("light-from") && preset != BakePreset::Matcap) {
        const RecoveredSky recovered = recoverSky(look, orbit);
        project.lighting = {recovered.sky, {}};
        warnings << recovered.warning();
    }
    warnings.removeAll("");
    printWarnings(warnings);
}

/// The other options, over those.
void applyOptions(const Arguments& arguments, Project& project)
{
    if (arguments.has("light-from") && arguments.has("sky"))
        throw UsageError(Text::tr("--light-from is a sky, so it cannot go with --sky"));
    project.bake = readBakeSettings(arguments, project.bake);
    project.lighting = readLighting(arguments, project.lighting);
    project.look = readLook(arguments, project.look);
}

void selectParts(Project& project, const QStringList& names)
{
    Scene scene = sceneWith(project);
    QStringList missing = names;
    QStringList known;
    for (SceneItem& item : scene.items) {
        for (size_t part = 0; part < item.parts.size(); ++part) {
            known << item.model->mesh.parts[part].name;
            item.parts[part].selected = names.contains(known.back());
            missing.removeAll(known.back());
        }
    }
    if (!missing.empty())
        throw Error(Text::tr("There is no part called '%1'. The scene has: %2")
                        .arg(missing.front(), known.mid(0, 20).join(", ")));
    takeScene(project, scene);
    project.bake.selectedOnly = true;
}

QStringList warningsFor(const Arguments& arguments, const BakeRequest& request)
{
    const BakeSettings& bake = request.settings;
    QStringList advice;
    for (const char* option : {"sky", "light", "light-from", "bounces", "albedo", "light-only", "split-lights"}) {
        if (!bake.facts().usesLighting && arguments.has(option))
            advice << Text::tr("--%1 has no effect without --mode gi").arg(option);
    }
    if (isProjectPath(arguments.text("output")) && arguments.has("split-lights"))
        advice << Text::tr("--split-lights has no effect on a project, which keeps every light, unclamped");
    if (!bake.facts().usesLook && arguments.has("matcap") && !isProjectPath(arguments.text("output"))
        && arguments.choice("preset", bakePresetNames, BakePreset::Occlusion) != BakePreset::Matcap)
        advice << Text::tr("--matcap has no effect without --mode matcap");
    if (!bake.facts().usesLook && arguments.has("part-matcap") && !isProjectPath(arguments.text("output")))
        advice << Text::tr("--part-matcap has no effect without --mode matcap");
    if (bake.facts().usesLighting && arguments.has("distance"))
        advice << Text::tr("--distance has no effect with --mode gi");
    if (!bake.facts().gathersLight() && arguments.has("fit"))
        advice << Text::tr("--fit has an effect only with --mode ao or gi");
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

QString cureFor(const BakeFault& fault)
{
    switch (fault.kind) {
    case BakeFault::Kind::BlackSurface:
    case BakeFault::Kind::WhiteSurface:
        return Text::tr("try --preset daylight, or --albedo 0.6");
    case BakeFault::Kind::Dim:
    case BakeFault::Kind::Clipped:
        return Text::tr("try lights %1 times as strong, or --color-exposure %2")
            .arg(double(fault.gain), 0, 'g', 2)
            .arg(double(std::log2(fault.gain)), 0, 'f', 1);
    case BakeFault::Kind::NoLight:
        return Text::tr("try --mode gi with a --light sphere where it is seen from, or a short --distance");
    case BakeFault::Kind::Flat:
        break;
    }
    return Text::tr("try --ground, or --preset daylight");
}

void warnOfFault(const Arguments& arguments, const BakeResult& result)
{
    const ExportOptions options = readExportOptions(arguments);
    const LightMix exposed{std::vector<GroupMix>(result.groups.size(), {.strength = std::exp2(options.exposure)}), {}};
    std::optional<BakeFault> fault = findFault(result, exposed);
    if (!fault || (fault->kind == BakeFault::Kind::Clipped && options.colors == ColorEncoding::Float))
        return;
    printWarnings({fault->cause() + "; " + cureFor(*fault)});
}

using SceneOfMix = std::function<Scene(const LightMix&)>;

void writeResult(const Arguments& arguments, const BakeResult& result, const SceneOfMix& sceneOf, MeshOutput& meshes)
{
    const QString output = arguments.text("output");
    const ExportOptions& options = meshes.delivery().options;
    const bool split = arguments.has("split-lights") && result.settings.facts().usesLighting;
    for (size_t group = 0; split && group < result.groups.size(); ++group)
        WriteGuard::check({groupPath(output, result.groups[group])});
    const Scene scene = sceneOf({});
    meshes.write(scene, output);
    for (size_t group = 0; split && group < result.groups.size(); ++group) {
        const QString path = groupPath(output, result.groups[group]);
        meshes.write(sceneOf(soloed(result, {}, group)), path);
        printResult(path);
    }
    const float brightest = brightestValue(scene) * std::exp2(options.exposure);
    if (brightest > clippingThreshold && clipsColors(meshes.delivery().format, options)) {
        printWarnings(
            {Text::tr("values up to %1 were clipped to 1; use --color-exposure or --colors float to keep them")
                 .arg(double(brightest), 0, 'g', 3)});
    }
}

void bake(const Arguments& arguments, const QStringList& files, const QString& output)
{
    std::unique_ptr<QCoreApplication> session = startSession(SessionKind::Console);
    const bool asLayer = isProjectPath(output);
    const auto saved = asLayer ? std::make_optional<ProjectOutput>(arguments, output) : std::nullopt;
    MeshOutput meshes(arguments, output);
    Opened inputs = readInputs(arguments, files, Occluders::Read);
    const Opened occluders = readInputs(arguments, arguments.texts("occluder"));
    if (!asLayer)
        WriteGuard::check({output});
    Project& project = inputs.project;
    Camera camera = inputs.notes.camera.value_or(Camera{.orbit = {}, .orthographic = true});
    camera.orbit = readOrbit(arguments, camera.orbit);
    forgetLastShape(arguments, project);
    applyPresets(arguments, project, camera.orbit);
    applyOptions(arguments, project);
    for (const ProjectFile& occluder : occluders.project.files) {
        std::erase_if(project.occluders, [&](const ProjectFile& known) { return known.path == occluder.path; });
    }
    project.occluders.insert(project.occluders.end(), occluders.project.files.begin(), occluders.project.files.end());
    // Only now is the method known, since a project may choose it.
    if (usesRaster(project.bake)) {
        session.reset();
        session = startSession(SessionKind::Graphics);
    }
    takeScene(project, withPartOptions(arguments, sceneWith(project)));
    if (project.bake.facts().usesLook || (asLayer && (arguments.has("matcap") || arguments.has("specular"))))
        project.look = loadMatcaps(arguments, project.look);
    // --part is for this bake alone, and is not saved.
    Project asked = project;
    if (arguments.has("part"))
        selectParts(asked, arguments.texts("part"));
    BakeRequest request = requestFor(asked, camera);
    if (!asLayer)
        request.keep = arguments.has("split-lights") ? Keep::Groups : Keep::Sum;
    meshes.check(request.scene);
    printWarnings(warningsFor(arguments, request));
    BakeResult result = bakeVertices(request, ProgressBar(Text::tr("Baking")).progress()).result;
    warnOfFault(arguments, result);
    if (!asLayer && project.layers.empty() && !arguments.has("keep-scene"))
        return writeResult(
            arguments, result, [&](const LightMix& mix) { return mixedScene(result, mix); }, meshes);
    addLayer(project, makeLayer(asked, std::move(result), camera),
             arguments.has("preset") ? EarlierLayers::Hidden : EarlierLayers::Kept);
    if (asLayer)
        return saved->write(inputs);
    project = projectToExport(std::move(project));
    const auto stacked = [&](const LightMix& mix) {
        project.layers.back().mix = mix;
        return sceneToDeliver(project, meshes.delivery());
    };
    writeResult(arguments, *project.layers.back().bake, stacked, meshes);
}

}  // namespace

void runBake(const QStringList& words)
{
    Arguments arguments({"bake FILE... -o OUT [OPTIONS]",
                         Text::tr("Bakes occlusion, light, curvature, thickness or a matcap into vertex colours."),
                         "claylight bake head.obj --mode gi --light sun:1,2,1:0.8 --sky 0.3 -o lit.ply"});
    addBakeOptions(arguments);
    arguments.parse(words);
    const QStringList files = arguments.requiredPositionals("FILE");
    // A mistyped option is reported before anything slow is done.
    Project trial;
    applyOptions(arguments, trial);
    arguments.choice("preset", bakePresetNames, BakePreset::Occlusion);
    readOrbit(arguments, {});
    checkPartOptions(arguments);
    const int threads = arguments.integer("threads", 0, 1, 4096);
    const QString output = arguments.output(outputSuffixes());
    checkExportOptions(arguments);
    if (arguments.has("keep-scene") && arguments.has("max-edge") && !arguments.has("onto"))
        throw UsageError(Text::tr("--max-edge makes a new mesh, so it cannot go with --keep-scene"));
    withThreadLimit(threads, [&] { bake(arguments, files, output); });
}

}  // namespace claylight
