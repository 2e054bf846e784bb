#include "app/cli/options/MeshOutput.h"

#include "app/cli/Console.h"
#include "render/io/ExportTargets.h"
#include "render/project/file/OpenProject.h"

namespace claylight {
namespace {

std::optional<TriangleBudget> readBudget(const Arguments& arguments)
{
    if (!arguments.has("reduce"))
        return std::nullopt;
    const QString text = arguments.text("reduce");
    const bool percent = text.endsWith('%');
    const std::vector<double> numbers = parseNumbers(text.chopped(percent ? 1 : 0));
    const double amount = numbers.size() == 1 ? numbers[0] : 0;
    if (percent ? amount <= 0 || amount > 100 : amount < 1 || amount > 1e12 || amount != std::floor(amount))
        arguments.reject("reduce", Text::tr("a number of triangles, or a share such as 10%"));
    return TriangleBudget{amount, percent ? TriangleBudget::Unit::Percent : TriangleBudget::Unit::Triangles};
}

float readLength(const Arguments& arguments, const QString& name)
{
    const float length = arguments.number(name, 0);
    if (arguments.has(name) && length <= 0)
        arguments.reject(name, Text::tr("a length above zero"));
    return length;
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
    idle({"height"}, format && !isForPrinting(*format), Text::tr("--%1 has an effect only on a 3MF or an STL"));
    idle({"colors"}, format == MeshFormat::ThreeMf, Text::tr("--%1 has no effect on a 3MF, which is always sRGB"));
    idle({"reach"}, !arguments.has("onto"), Text::tr("--%1 has no effect without --onto"));
    idle({"drop-normals"}, arguments.has("keep-scene"), Text::tr("--%1 has no effect with --keep-scene"));
    return warnings;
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

ExportOptions readExportOptions(const Arguments& arguments, ExportOptions options)
{
    if (arguments.has("for"))
        options = optionsFor(arguments.choice("for", exportTargetNames, ExportTarget::Blender));
    if (arguments.has("colors"))
        options.colors = arguments.choice("colors", colorEncodingNames, ColorEncoding::Srgb);
    if (arguments.has("material"))
        options.shading = arguments.choice("material", materialShadingNames, MaterialShading::Lit);
    if (arguments.has("height"))
        options.height = readLength(arguments, "height");
    options.objColors = arguments.choice("obj-colors", objColorsNames, options.objColors);
    options.exposure = arguments.number("color-exposure", options.exposure, -32, 32);
    options.keepScene |= arguments.has("keep-scene");
    options.dropNormals |= arguments.has("drop-normals");
    return options;
}

void checkExportOptions(const Arguments& arguments)
{
    readExportOptions(arguments);
    readBudget(arguments);
    readLength(arguments, "reach");
    for (const char* other : {"onto", "keep-scene"}) {
        if (arguments.has("reduce") && arguments.has(other))
            throw UsageError(Text::tr("--reduce makes a new mesh, so it cannot go with --%1").arg(other));
    }
    const QString output = arguments.text("output");
    if (arguments.has("keep-scene") && !output.endsWith(".glb", Qt::CaseInsensitive) && !isProjectPath(output))
        throw UsageError(Text::tr("--keep-scene writes a GLB, so OUT must end in .glb"));
}

MeshOutput::MeshOutput(const Arguments& arguments, const QString& output)
{
    const bool isMesh = !isProjectPath(output);
    printWarnings(idleOptions(arguments, isMesh ? std::optional(formatOfPath(output)) : std::nullopt));
    if (!isMesh)
        return;
    m_delivery = {formatOfPath(output), readExportOptions(arguments), readBudget(arguments), nullptr,
                  readLength(arguments, "reach")};
    if (!arguments.has("onto"))
        return;
    const LoadOptions load = readLoadOptions(arguments);
    m_delivery.onto = loadLowPoly(arguments.text("onto"), load.up, ProgressBar(Text::tr("Loading")).progress());
    printWarnings(m_delivery.onto->warnings);
    m_delivery.options.keepScene |=
        m_delivery.onto->gltf && m_delivery.format == MeshFormat::Glb && !m_delivery.options.dropNormals;
}

void MeshOutput::check(const Scene& scene) const
{
    if (m_delivery.onto || m_delivery.options.keepScene)
        foreseeDelivery(scene, contentsOf(scene, m_delivery.options), m_delivery);
}

void MeshOutput::write(const Scene& scene, const QString& path, Summary summary)
{
    const bool first = !std::exchange(m_told, true);
    ExportOutlook outlook = foreseeDelivery(scene, contentsOf(scene, m_delivery.options), m_delivery);
    Delivery kept = m_delivery;
    kept.options.keepScene = true;
    if (!outlook.dropped.isEmpty() && whySceneCannotBeKept(scene, kept).isEmpty())
        outlook.dropped.last() += Text::tr("; --keep-scene keeps all that");
    if (first)
        printWarnings(outlook.allWarnings());
    const Parcel parcel = prepareDelivery(scene, m_delivery, ProgressBar(Text::tr("Preparing")).progress());
    if (first)
        printWarnings(parcel.warnings);
    exportScene(parcel.scene, path, parcel.options, ProgressBar(Text::tr("Writing")).progress());
    if (!first || summary == Summary::Withheld)
        return;
    if (parcel.deviation)
        printResult(parcel.summary());
    if (outlook.millimetres)
        printResult(Text::tr("Prints at %1").arg(describePrintSize(*outlook.millimetres)));
}

}  // namespace claylight
