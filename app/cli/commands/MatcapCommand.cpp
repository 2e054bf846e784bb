#include "app/cli/Commands.h"
#include "app/cli/Console.h"
#include "app/cli/Inputs.h"
#include "app/cli/Session.h"
#include "app/cli/options/CommonOptions.h"
#include "app/cli/options/LightOptions.h"
#include "app/cli/options/LoadOptions.h"
#include "render/bake/matcap/BallLighting.h"
#include "render/bake/matcap/MatcapBaker.h"
#include "render/base/Parallel.h"
#include "render/geometry/shapes/Samples.h"
#include "render/light/SkyImage.h"
#include "render/matcap/BakedFile.h"
#include "render/matcap/BuiltinMatcaps.h"
#include "render/matcap/ResolveMatcap.h"
#include "render/matcap/Split.h"

#include "render/matcap/Adjust.h"

#include <QFileInfo>

namespace claylight {
namespace {

constexpr Names<BitDepth, 2> depthNames{{{BitDepth::Eight, "8"}, {BitDepth::Sixteen, "16"}}};

void addSaveOptions(Arguments& arguments, const QString& outputs)
{
    arguments.addOutput(outputs);
    arguments.addOption("depth", "BITS", Text::tr("8 (default) or 16, for a PNG"));
    arguments.addFlag("pair", Text::tr("Write the layers as two images, OUT-diffuse and OUT-specular"));
}

MatcapSaveOptions readSaveOptions(const Arguments& arguments)
{
    return {arguments.choice("depth", depthNames).value_or(BitDepth::Eight), arguments.has("pair"), {}};
}

void addMaterialOptions(Arguments& arguments)
{
    arguments.addOption("color", "COLOR", Text::tr("#rrggbb (sRGB), r,g,b (linear) or one number; default white"));
    arguments.addOption("roughness", "N", Text::tr("0 is a mirror and 1 is matte; default 0.4"));
    arguments.addOption("metallic", "N", Text::tr("0 (default) to 1"));
    arguments.addOption("highlights", "N", Text::tr("Scales a non-metal's reflections: 0 to 4, default 1"));
    arguments.addOption("coat", "N", Text::tr("Clear coat, 0 (default) to 1"));
    arguments.addOption("coat-roughness", "N", Text::tr("0 to 1; default 0.05"));
    arguments.addOption("wrap", "N", Text::tr("Carries light into the shadow, as in skin and wax: 0 (default) to 1"));
    arguments.addOption("wrap-color", "COLOR", Text::tr("Which colours wrap; default white"));
    arguments.addOption("edge-tint", "COLOR", Text::tr("Multiplies the colour towards the silhouette; default white"));
    arguments.addOption("rim", "COLOR", Text::tr("Light added at the silhouette; default black"));
    arguments.addOption("style", "STYLE", Text::tr("lit (default), toon, normal, stripes or upright-stripes"));
}

Overrides<BallMaterial> readMaterial(const Arguments& arguments)
{
    Overrides<BallMaterial> material;
    material.set(arguments.color("color"), &BallMaterial::color);
    material.set(arguments.number("roughness", 0, 1), &BallMaterial::roughness);
    material.set(arguments.number("metallic", 0, 1), &BallMaterial::metallic);
    material.set(arguments.number("highlights", 0, BallMaterial::mostSpecular), &BallMaterial::specular);
    material.set(arguments.number("coat", 0, 1), &BallMaterial::coat);
    material.set(arguments.number("coat-roughness", 0, 1), &BallMaterial::coatRoughness);
    material.set(arguments.number("wrap", 0, 1), &BallMaterial::wrap);
    material.set(arguments.color("wrap-color"), &BallMaterial::wrapColor);
    material.set(arguments.color("edge-tint"), &BallMaterial::edgeTint);
    material.set(arguments.color("rim"), &BallMaterial::rim);
    material.set(arguments.choice("style", materialStyleNames), &BallMaterial::style);
    return material;
}

Overrides<Recipe> readRecipe(const Arguments& arguments)
{
    Overrides<Recipe> recipe;
    recipe.nest(readMaterial(arguments), &Recipe::material);
    recipe.nest(readLighting(arguments), &Recipe::lighting);
    recipe.nest(readEffort(arguments), &Recipe::effort);
    recipe.set(readOrbit(arguments), &Recipe::orbit);
    recipe.set(arguments.integer("size", Recipe::smallestSize, Recipe::largestSize), &Recipe::size);
    recipe.set(arguments.point("at"), &Recipe::probe);
    return recipe;
}

/// The recipe's own scene, where no FILE is given in its place.
QStringList sceneFilesOf(const Recipe& recipe, const QString& source)
{
    for (const QString& file : recipe.sceneFiles) {
        if (!isSample(file) && !QFileInfo::exists(file))
            throw Error(source, Text::tr("was baked in %1, which is missing; give a FILE, or --no-scene").arg(file));
    }
    return recipe.sceneFiles;
}

void bakeMatcap(const QStringList& words)
{
    Arguments arguments({"matcap bake [FILE...] -o OUT [OPTIONS]",
                         Text::tr("Bakes a matcap: a ball lit by a sky, by lights, and by the scene in the FILEs.\n"
                                  "With no scene and no light the sky is studio. Built-in skies: %1.")
                             .arg(builtinSkyNames().join(", ")),
                         "claylight matcap bake --sky sunset --color '#b5654a' --roughness 0.35 -o clay.exr"});
    addSaveOptions(arguments, Text::tr("A two-layer .exr, or a flat .png"));
    arguments.addOption("size", "N", Text::tr("Pixels on a side, 64 to 2048; default 512"));
    arguments.addOption("recipe", "BAKED.exr", Text::tr("Start from the settings of a baked or a built-in matcap"));
    arguments.addFlag("no-scene", Text::tr("Leave out the scene that the recipe was baked in"));
    addMaterialOptions(arguments);
    addLightOptions(arguments);
    arguments.addOption("at", "X,Y,Z", Text::tr("The probe; default: the middle of the scene, moved into free space"));
    addOrbitOptions(arguments);
    addLoadOptions(arguments);
    arguments.addOption("threads", "N", Text::tr("Default: all cores"));
    arguments.parse(words);

    const Overrides<Recipe> given = readRecipe(arguments);
    const LoadOptions load = readLoadOptions(arguments);
    const MatcapSaveOptions saving = readSaveOptions(arguments);
    const int threads = arguments.integer("threads", 1, 4096).value_or(0);
    const QString source = arguments.text("recipe");
    QStringList files = arguments.positionals();
    const QString output = arguments.output({"exr", "png"});
    const auto session = startSession(SessionKind::Console);

    Recipe recipe = arguments.has("recipe") ? recipeOf(source) : Recipe{};
    if (files.empty() && !arguments.has("no-scene"))
        files = sceneFilesOf(recipe, source);
    const Opened inputs = files.empty() ? Opened{} : readInputs(load, files);
    const Scene scene = sceneWith(inputs.project);
    if (!scene.empty())
        recipe = withUpAxis(recipe, scene.items.front().model->mesh.up);
    if (!inputs.projectPath.isEmpty() && !arguments.has("recipe")) {
        recipe.lighting = inputs.project.lighting;
        if (inputs.hasMaterial)
            recipe.material = inputs.project.material;
        recipe.orbit = inputs.notes.camera.value_or(Camera()).orbit;
    }
    recipe.sceneFiles.clear();
    for (const QString& file : files)
        recipe.sceneFiles << (isSample(file) ? file : QFileInfo(file).absoluteFilePath());
    recipe = given.over(recipe);
    if (recipe.lighting.sky.kind == SkyKind::File)
        WriteGuard::protect({recipe.lighting.sky.source});
    WriteGuard::check(saving.pair ? pairPaths(output) : QStringList{output});

    withThreadLimit(threads, [&] {
        const ProgressBar bar(Text::tr("Baking"));
        saveBakedMatcap(output, MatcapBaker(scene).bake(recipe, Detail::Final, bar.progress()), saving);
    });
}

void split(const QStringList& words)
{
    Arguments arguments(
        {"matcap split IMAGE -o OUT.exr [OPTIONS]",
         Text::tr("Separates a flat matcap into a smooth diffuse layer and its highlights, so that each "
                  "can be tinted.\nIMAGE is a file or a name from the library."),
         "claylight matcap split wax.png -o wax.exr"});
    addSaveOptions(arguments, Text::tr("A two-layer .exr; with --pair also .png"));
    arguments.parse(words);
    const QStringList images = arguments.requiredPositionals("IMAGE");
    if (images.size() > 1)
        throw UsageError(Text::tr("give one IMAGE, not %1").arg(images.size()));
    const MatcapSaveOptions saving = readSaveOptions(arguments);
    const QString output = arguments.output({"exr", "png"});
    if (!saving.pair && !output.endsWith(".exr", Qt::CaseInsensitive))
        throw UsageError(Text::tr("a PNG holds one layer: write an .exr, or add --pair"));

    const auto session = startSession(SessionKind::Console);
    const MatcapPtr matcap = resolveMatcap(images.front());
    if (!matcap->specular.empty())
        printWarnings({Text::tr("%1 has two layers already; their sum is split afresh").arg(images.front())});
    saveMatcapFile(output, splitMatcap(*matcap), saving);
}

void adjust(const QStringList& words)
{
    Arguments arguments(
        {"matcap adjust MATCAP -o OUT [OPTIONS]",
         Text::tr("Makes a new matcap of another hue, saturation, contrast or blur. Two layers stay apart."),
         "claylight matcap adjust jade --hue 60 --blur 0.2 -o sea.exr"});
    addSaveOptions(arguments, Text::tr("A two-layer .exr, or a flat .png"));
    arguments.addOption("hue", "DEGREES", Text::tr("Turns the colours, from red towards green"));
    arguments.addOption("saturation", "N", Text::tr("0 (grey) to 2; default 1"));
    arguments.addOption("contrast", "N", Text::tr("0.25 to 2.5; default 1"));
    arguments.addOption("blur", "N", Text::tr("0 (default) to 1"));
    arguments.parse(words);
    const QStringList sources = arguments.requiredPositionals("MATCAP");
    if (sources.size() > 1)
        throw UsageError(Text::tr("give one MATCAP, not %1").arg(sources.size()));
    const Adjustment adjustment{
        arguments.number("hue", -360, 360).value_or(0),
        arguments.number("saturation", 0, Adjustment::mostSaturation).value_or(1),
        arguments.number("contrast", Adjustment::leastContrast, Adjustment::mostContrast).value_or(1),
        arguments.number("blur", 0, 1).value_or(0)};
    const MatcapSaveOptions saving = readSaveOptions(arguments);
    const QString output = arguments.output({"exr", "png"});

    const auto session = startSession(SessionKind::Console);
    const MatcapPtr matcap = resolveMatcap(sources.front());
    printWarnings(matcap->warnings);
    saveMatcapFile(output, adjustedMatcap(*matcap, adjustment), saving);
}

}  // namespace

void runMatcap(const QStringList& words)
{
    runOneOf(
        {{"bake", bakeMatcap, Text::tr("Bake a matcap from a sky, lights or a scene")},
         {"adjust", adjust, Text::tr("Change a matcap's hue, saturation, contrast or blur")},
         {"split", split, Text::tr("Separate a flat matcap into two layers")}},
        {"matcap COMMAND [OPTIONS]", Text::tr("Makes matcaps."), "claylight matcap bake --color '#b5654a' -o clay.exr"},
        words);
}

}  // namespace claylight
