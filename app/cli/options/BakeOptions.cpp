#include "app/cli/options/BakeOptions.h"

#include "app/cli/Inputs.h"
#include "app/cli/options/LightOptions.h"
#include "app/cli/options/LoadOptions.h"
#include "render/bake/LayerShape.h"

namespace claylight {
namespace {

Overrides<BakeSettings> readBakeSettings(const Arguments& arguments)
{
    const std::optional<glm::vec3> albedo = arguments.color("albedo");
    // An albedo above 1 reflects more light than arrives, and far above 1 the bounces overflow.
    if (albedo && glm::min(*albedo, 2.0f) != *albedo)
        arguments.reject("albedo", Text::tr("#rrggbb, or numbers from 0 to 2, where 1 is white"));
    Overrides<BakeSettings> bake;
    bake.set(albedo, &BakeSettings::albedo);
    bake.set(arguments.choice("fit", fitNames), &BakeSettings::fit);
    bake.set(arguments.choice("method", bakeMethodNames), &BakeSettings::method);
    bake.nest(readEffort(arguments), &BakeSettings::effort);
    bake.set(arguments.number("smooth", 0, BakeSettings::mostSmoothing), &BakeSettings::smooth);
    bake.set(arguments.length("distance"), &BakeSettings::distance);
    bake.set(arguments.flag("light-only"), &BakeSettings::lightOnly);
    bake.set(arguments.flag("ground"), &BakeSettings::ground);
    bake.set(arguments.length("max-edge"), &BakeSettings::longestEdge);
    return bake;
}

Overrides<LayerShape> readLayerShape(const Arguments& arguments)
{
    Overrides<LayerShape> shape;
    shape.set(arguments.number("strength", 0, LayerShape::mostStrength), &LayerShape::strength);
    shape.set(arguments.number("contrast", LayerShape::leastContrast, LayerShape::mostContrast), &LayerShape::contrast);
    shape.set(arguments.choice("blend", blendNames), &LayerShape::blend);
    shape.set(arguments.choice("channel", colorChannelNames), &LayerShape::channel);
    return shape;
}

}  // namespace

void addBakeOptions(Arguments& arguments)
{
    arguments.addOutput(Text::tr(
        "The mesh to write: .ply, .obj, .glb, .fbx, .3mf or .stl; or a .claylight project, with the bake as a layer"));
    arguments.addOption("preset", listNames(bakePresetNames),
                        Text::tr("What the window's button bakes; other options override it"));
    arguments.addOption("mode", listNames(bakeModeNames), Text::tr("What to bake (default ao)"));
    arguments.addOption("recipe", "PROJECT",
                        Text::tr("Bake that project's layers, with its lights and lengths scaled to these files"));
    addLightOptions(arguments);
    arguments.addOption("light-from", "MATCAP",
                        Text::tr("Bake light under the sky that gives a white ball that matcap's diffuse layer"));
    arguments.addOption(
        "fit", listNames(fitNames),
        Text::tr("The light at each vertex (default), or the best fit over the faces; auto: if coarse"));
    arguments.addOption("smooth", "N", Text::tr("Strength of the noise filter (default 1); 0 is off"));
    arguments.addOption("distance", "D", Text::tr("How far AO reaches (default unlimited), or the white thickness"));
    arguments.addOption("albedo", "COLOR", Text::tr("Replace paint and material colours; the colour of a fill"));
    arguments.addFlag("light-only", Text::tr("gi writes the light L, not albedo x L + emission"));
    arguments.addOption("strength", "S", Text::tr("With --contrast, a value v becomes 1 - S (1 - v^C); default 1"));
    arguments.addOption("contrast", "C", Text::tr("Above 1 deepens the shadows; default 1"));
    arguments.addOption("blend", listNames(blendNames), Text::tr("How it meets the existing paint; default replace"));
    arguments.addOption("channel", listNames(colorChannelNames), Text::tr("rgb (default), or only r, g, b or a"));
    arguments.addFlag("split-lights", Text::tr("Also write each light's share, as OUT.sky.ply, OUT.sun1.ply..."));
    arguments.addOption("occluder", "FILE", Text::tr("Blocks and bounces light, but is not written; may be repeated"));
    arguments.addFlag("ground", Text::tr("Adds a grey floor under the scene, as an occluder"));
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

BakeOptions readBakeOptions(const Arguments& arguments)
{
    BakeOptions options;
    options.files = arguments.requiredPositionals("FILE");
    if (arguments.has("light-from") && arguments.has("sky"))
        throw UsageError(Text::tr("--light-from is a sky, so it cannot go with --sky"));
    for (const char* name : {"mode", "preset", "light-from", "part", "blend", "channel", "strength", "contrast"}) {
        if (arguments.has("recipe") && arguments.has(name))
            throw UsageError(Text::tr("--%1 is for a single layer, so it cannot go with --recipe").arg(name));
    }
    options.recipe = arguments.value("recipe");
    options.occluders = arguments.texts("occluder");
    options.load = readLoadOptions(arguments);
    options.preset = arguments.choice("preset", bakePresetNames);
    options.lightFrom = arguments.value("light-from");
    options.mode = arguments.choice("mode", bakeModeNames);
    if (!options.mode && options.lightFrom)
        options.mode = BakeMode::Illumination;
    options.settings = readBakeSettings(arguments);
    options.settings.set(options.mode, &BakeSettings::mode);
    options.shape = readLayerShape(arguments);
    options.lighting = readLighting(arguments);
    options.look = readLookOptions(arguments);
    options.partLooks = readPartOptions(arguments);
    options.orbit = readOrbit(arguments);
    options.parts = arguments.texts("part");
    options.splitsLights = arguments.has("split-lights");
    options.threads = arguments.integer("threads", 1, 4096).value_or(0);
    options.output = readMeshOutput(arguments, arguments.output(outputSuffixes()));
    if (arguments.has("keep-scene") && arguments.has("max-edge") && !arguments.has("onto"))
        throw UsageError(Text::tr("--max-edge makes a new mesh, so it cannot go with --keep-scene"));
    options.overwrite = arguments.overwrite();
    options.given = arguments.given();
    return options;
}

QStringList idleOptionWarnings(const BakeOptions& options, const BakeSettings& settings)
{
    const ModeFacts mode = settings.facts();
    QStringList warnings;
    const auto idle = [&](const char* name, bool condition, const QString& sentence) {
        if (condition && options.given.contains(name))
            warnings << sentence.arg(name);
    };
    const bool toProject = isProjectPath(options.output.path);
    for (const char* name : {"sky", "light", "light-from", "bounces", "light-only", "split-lights"})
        idle(name, !mode.usesLighting, Text::tr("--%1 has no effect without --mode gi"));
    idle("albedo", !mode.usesLighting && settings.mode != BakeMode::Fill,
         Text::tr("--%1 has no effect without --mode gi or fill"));
    idle("split-lights", toProject, Text::tr("--%1 has no effect on a project, which keeps every light, unclamped"));
    const QString needsLook = Text::tr("--%1 has no effect without --mode matcap");
    idle("matcap", !mode.usesLook && !toProject && options.preset != BakePreset::Matcap, needsLook);
    idle("part-matcap", !mode.usesLook && !toProject, needsLook);
    idle("distance", mode.usesLighting, Text::tr("--%1 has no effect with --mode gi"));
    idle("fit", !mode.gathersLight(), Text::tr("--%1 has an effect only with --mode ao or gi"));
    return warnings;
}

}  // namespace claylight
