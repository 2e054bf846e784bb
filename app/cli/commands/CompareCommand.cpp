#include "app/cli/Commands.h"
#include "app/cli/Console.h"
#include "app/cli/Inputs.h"
#include "app/cli/Session.h"
#include "app/cli/options/LoadOptions.h"
#include "app/cli/options/MeshOutput.h"
#include "render/trace/transfer/Difference.h"

#include "render/io/Json.h"

#include <QJsonDocument>
#include <QJsonObject>

namespace claylight {
namespace {

constexpr Names<int, 3> mirrorAxisNames{{{0, "x"}, {1, "y"}, {2, "z"}}};

Scene sceneToCompare(const LoadOptions& load, const QString& file)
{
    Scene scene = sceneWith(readInputs(load, {file}).project);
    if (scene.empty())
        throw Error(file, Text::tr("holds no mesh"));
    return scene;
}

/// The distances are in the units of `baseline`.
Difference differenceFrom(const Scene& baseline, Scene scene, const Progress& progress)
{
    if (scene.items.size() == 1) {
        const Matched matched = matchedTo(baseline, scene.items[0].model, progress.slice(0, 0));
        printWarnings(matched.warnings);
        scene.items[0].model = matched.model;
    }
    return differenceOf(scene, baseline, progress);
}

QString differenceJson(const Difference& difference, float range)
{
    QJsonObject json{{"mean", difference.mean},     {"rms", difference.rms},
                     {"max", difference.largest()}, {"outward", difference.outward},
                     {"inward", difference.inward}, {"vertices", qint64(difference.vertices)},
                     {"range", toJson(range)}};
    if (difference.mirrorAt)
        json["mirror_at"] = *difference.mirrorAt;
    return QString::fromUtf8(QJsonDocument(json).toJson().trimmed());
}

QString differenceTable(const Difference& difference, std::optional<float> range)
{
    const auto number = [](double value) { return QString::number(value, 'g', 5); };
    QStringList lines{Text::tr("Vertices  %1").arg(difference.vertices),
                      Text::tr("Mean      %1").arg(number(difference.mean)),
                      Text::tr("RMS       %1").arg(number(difference.rms)),
                      Text::tr("Max       %1 (%2 outside, %3 inside)")
                          .arg(number(difference.largest()), number(difference.outward), number(difference.inward))};
    if (difference.mirrorAt)
        lines << Text::tr("Mirror    at %1").arg(*difference.mirrorAt, 0, 'g', 9);
    if (range)
        lines << Text::tr("Colours   blue at %1 inside, grey at 0, red at %1 outside").arg(number(*range));
    return lines.join('\n');
}

}  // namespace

void runCompare(const QStringList& words)
{
    Arguments arguments(
        {"compare A B [OPTIONS]",
         Text::tr("Measures the distance from each vertex of B to the surface of A, in A's units. They may "
                  "have any topology.\nWith --mirror there is no B, and A is compared with its mirror image."),
         "claylight compare head-v1.obj head-v2.obj -o changes.ply"});
    arguments.addOutput(Text::tr("B, coloured by the distance: .ply, .obj, .glb, .fbx or .3mf"));
    arguments.addFlag("json", Text::tr("Print a JSON object"));
    arguments.addOption("mirror", listNames(mirrorAxisNames),
                        Text::tr("Check the symmetry along this axis of the file"));
    arguments.addOption("range", "D",
                        Text::tr("The distance that gets the strongest colour; default: fitted to the changes"));
    addLoadOptions(arguments);
    addExportOptions(arguments);
    arguments.parse(words);
    const QStringList files = arguments.requiredPositionals("A");
    const std::optional<int> mirror = arguments.choice("mirror", mirrorAxisNames);
    if (files.size() != (mirror ? 1 : 2))
        throw UsageError(Text::tr("give two files, or one with --mirror"));
    const std::optional<float> givenRange = arguments.length("range");
    const bool asJson = arguments.has("json");
    const LoadOptions load = readLoadOptions(arguments);
    const MeshOutput output = readMeshOutput(
        arguments, arguments.has("output") ? arguments.output({"ply", "obj", "glb", "fbx", "3mf"}) : QString());

    const auto session = startSession(SessionKind::Console);
    const Scene baseline = sceneToCompare(load, files.first());
    Scene scene = mirror ? baseline : sceneToCompare(load, files.last());
    WriteGuard::check({output.path});
    const Difference difference = [&] {
        const ProgressBar bar(Text::tr("Measuring"));
        return mirror ? asymmetryOf(scene, *mirror, bar.progress()) : differenceFrom(baseline, scene, bar.progress());
    }();
    const float range = givenRange.value_or(difference.range);
    if (!output.path.isEmpty()) {
        const std::vector<VertexColors> colors = distanceColors(difference, range);
        for (size_t item = 0; item < colors.size(); ++item)
            scene.items[item] = {scene.items[item].model, scene.items[item].parts, colors[item], {.albedo = true}};
        const QStringList summary = writeMesh(exportSourceOf(scene), completeRequest(output, load.up), output.path);
        if (!asJson)
            std::ranges::for_each(summary, printResult);
    }
    printResult(asJson ? differenceJson(difference, range)
                       : differenceTable(difference, output.path.isEmpty() ? std::nullopt : std::optional(range)));
}

}  // namespace claylight
