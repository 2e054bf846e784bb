#include "app/cli/options/MeshOutput.h"

#include "app/cli/Console.h"
#include "render/export/Targets.h"
#include "render/project/file/OpenProject.h"

#include <cmath>

namespace claylight {
namespace {

std::optional<ReducedMesh> readBudget(const Arguments& arguments)
{
    if (!arguments.has("reduce"))
        return std::nullopt;
    const QString text = arguments.text("reduce");
    const bool percent = text.endsWith('%');
    const std::vector<double> numbers = parseNumbers(text.chopped(percent ? 1 : 0));
    const double amount = numbers.size() == 1 ? numbers[0] : 0;
    if (percent ? amount <= 0 || amount > 100 : amount < 1 || amount > 1e12 || amount != std::floor(amount))
        arguments.reject("reduce", Text::tr("a number of triangles, or a share such as 10%"));
    return ReducedMesh{amount, percent ? ReducedMesh::Unit::Percent : ReducedMesh::Unit::Triangles};
}

QStringList idleOptions(const Arguments& arguments, std::optional<MeshFormat> format)
{
    QStringList warnings;
    const auto idle = [&](std::initializer_list<const char*> names, bool condition, const QString& sentence) {
        for (const char* name : names) {
            if (condition && arguments.has(name))
                warnings << sentence.arg(name);
        }
    };
    idle({"colors", "obj-colors", "color-exposure"}, !format,
         Text::tr("--%1 has no effect on a project, which keeps every light, unclamped"));
    idle({"for", "reduce", "onto", "keep-scene", "material", "height", "drop-normals"}, !format,
         Text::tr("--%1 has no effect on a project; give it to convert, with the project as FILE"));
    idle({"material"}, format && format != MeshFormat::Glb, Text::tr("--%1 has an effect only on a GLB"));
    idle({"height"}, format && !factsOf(*format).isForPrinting, Text::tr("--%1 has an effect only on a 3MF or an STL"));
    idle({"colors"}, format == MeshFormat::ThreeMf, Text::tr("--%1 has no effect on a 3MF, which is always sRGB"));
    idle({"reach"}, !arguments.has("onto"), Text::tr("--%1 has no effect without --onto"));
    idle({"drop-normals"}, arguments.has("keep-scene"), Text::tr("--%1 has no effect with --keep-scene"));
    return warnings;
}

/// Starts from the defaults of --for, which the other options override.
ExportOptions readExportOptions(const Arguments& arguments)
{
    const std::optional<ExportTarget> target = arguments.choice("for", exportTargetNames);
    ExportOptions options = target ? optionsFor(*target) : ExportOptions();
    if (const std::optional<ColorEncoding> colors = arguments.choice("colors", colorEncodingNames))
        options.colors = colors;
    options.shading = arguments.choice("material", materialShadingNames);
    options.height = arguments.length("height").value_or(0);
    options.objColors = arguments.choice("obj-colors", objColorsNames).value_or(options.objColors);
    options.exposure = arguments.number("color-exposure", -32, 32).value_or(0);
    options.keepScene = arguments.has("keep-scene");
    options.dropNormals = arguments.has("drop-normals");
    return options;
}

}  // namespace

void addExportOptions(Arguments& arguments)
{
    arguments.addOption("for", listNames(exportTargetNames),
                        Text::tr("That target's colour space, material and limits; other options override it"));
    arguments.addOption("reduce", "N|P%", Text::tr("At most that many triangles, with the colours of the full mesh"));
    arguments.addOption("onto", "LOW", Text::tr("Write the mesh LOW, intact, with the colours of the nearby surface"));
    arguments.addOption("reach", "D",
                        Text::tr("How far --onto looks. Default: 3% of the scene, more about large faces"));
    arguments.addFlag("keep-scene", Text::tr("glTF in, GLB out: change the vertex colours and nothing else"));
    arguments.addOption("material", listNames(materialShadingNames),
                        Text::tr("A GLB's materials. Default: lit; unlit for baked light --for web"));
    arguments.addOption("height", "MM", Text::tr("Stand a 3MF or an STL upright, this many millimetres tall"));
    arguments.addFlag("drop-normals", Text::tr("Leave out the file's own normals and hard edges"));
    arguments.addOption(
        "colors", listNames(colorEncodingNames),
        Text::tr("How to write colours; float is linear and unclamped. Default: linear for GLB, else srgb"));
    arguments.addOption("obj-colors", listNames(objColorsNames),
                        Text::tr("An OBJ's colours go on its v lines (default), or are ZBrush polypaint"));
    arguments.addOption("color-exposure", "STOPS", Text::tr("Brightens or darkens the colours that are written"));
}

MeshOutput readMeshOutput(const Arguments& arguments, const QString& path)
{
    MeshOutput output;
    output.path = path;
    output.request.options = readExportOptions(arguments);
    output.reach = arguments.length("reach").value_or(0);
    if (const std::optional<ReducedMesh> reduced = readBudget(arguments))
        output.request.mesh = *reduced;
    for (const char* other : {"onto", "keep-scene"}) {
        if (arguments.has("reduce") && arguments.has(other))
            throw UsageError(Text::tr("--reduce makes a new mesh, so it cannot go with --%1").arg(other));
    }
    if (isProjectPath(path)) {
        output.warnings = idleOptions(arguments, std::nullopt);
        return output;
    }
    if (output.request.options.keepScene && !path.endsWith(".glb", Qt::CaseInsensitive))
        throw UsageError(Text::tr("--keep-scene writes a GLB, so OUT must end in .glb"));
    if (!path.isEmpty()) {
        output.request.format = formatOfPath(path);
        output.lowPolyPath = arguments.value("onto");
        output.warnings = idleOptions(arguments, output.request.format);
    }
    return output;
}

ExportRequest completeRequest(const MeshOutput& output, std::optional<UpAxis> up)
{
    printWarnings(output.warnings);
    ExportRequest request = output.request;
    if (!output.lowPolyPath)
        return request;
    request.mesh =
        LowPolyMesh{loadLowPoly(*output.lowPolyPath, up, ProgressBar(Text::tr("Loading")).progress()), output.reach};
    printWarnings(request.lowPoly()->model->warnings);
    // A low-poly mesh is written intact, and a kept scene cannot lose its normals.
    return request.options.dropNormals ? request : keepingSceneIfPossible({}, request);
}

QStringList writeMesh(const ExportSource& source, const ExportRequest& request, const QString& path)
{
    ExportResult result = runExport(source, request, path, ProgressBar(Text::tr("Writing")).progress());
    ExportReport& report = result.report;
    if (!report.dropped.isEmpty() && whySceneCannotBeKept(source.scene, request).isEmpty())
        report.dropped.last() += Text::tr("; --keep-scene keeps all that");
    if (!report.clipping.isEmpty())
        report.clipping += Text::tr("; use --color-exposure or --colors float to keep them");
    printWarnings(report.allWarnings());
    QStringList lines;
    if (result.prepared.deviation)
        lines << result.prepared.summary();
    if (report.millimetres)
        lines << Text::tr("Prints at %1").arg(describePrintSize(*report.millimetres));
    return lines + result.paths.mid(1);
}

}  // namespace claylight
