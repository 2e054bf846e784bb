#include "app/cli/Commands.h"
#include "app/cli/Console.h"
#include "app/cli/Inputs.h"
#include "app/cli/Session.h"
#include "app/cli/options/LoadOptions.h"
#include "render/geometry/Health.h"
#include "render/io/Json.h"

#include <QJsonDocument>

namespace claylight {
namespace {

/// A fact, with its key for scripts and its label for people.
struct Row {
    const char* key;
    QString label;
    QJsonValue value;
};

template <typename Count>
qint64 total(const Scene& scene, const Count& count)
{
    size_t sum = 0;
    for (const SceneItem& item : scene.items)
        sum += count(item.model->mesh);
    return qint64(sum);
}

std::vector<Row> describe(const Scene& scene, bool hasLayer)
{
    return {
        {"vertices", Text::tr("Vertices"), total(scene, [](const Mesh& mesh) { return mesh.positions.size(); })},
        {"faces", Text::tr("Faces"), total(scene, [](const Mesh& mesh) { return mesh.faceCount(); })},
        {"triangles", Text::tr("Triangles"), total(scene, [](const Mesh& mesh) { return mesh.triangleCount(); })},
        {"parts", Text::tr("Parts"), total(scene, [](const Mesh& mesh) { return mesh.parts.size(); })},
        {"groups", Text::tr("Polygroups"), total(scene, [](const Mesh& mesh) { return mesh.groups.size(); })},
        {"materials", Text::tr("Materials"), total(scene, [](const Mesh& mesh) { return mesh.materials.size(); })},
        {"has_colors", Text::tr("Colours"),
         hasLayer || total(scene, [](const Mesh& mesh) { return mesh.hasColors(); }) > 0},
        {"has_uvs", Text::tr("UVs"), total(scene, [](const Mesh& mesh) { return mesh.uvs.size(); }) > 0},
        {"has_normals", Text::tr("Own normals"),
         total(scene, [](const Mesh& mesh) { return mesh.normals.size(); }) > 0},
        {"up", Text::tr("Up axis"), QString("yzx"[int(scene.items.front().model->mesh.up)])},
    };
}

void addColorSets(const Scene& scene, std::vector<Row>& rows)
{
    const auto item =
        std::ranges::find_if(scene.items, [](const SceneItem& each) { return !each.model->colorSets.isEmpty(); });
    if (item == scene.items.end())
        return;
    rows.push_back({"color_sets", Text::tr("Colour sets"), QJsonArray::fromStringList(item->model->colorSets)});
    rows.push_back({"color_set", Text::tr("Paint"), item->model->colorSet});
}

void addHealth(const Scene& scene, std::vector<Row>& rows, const Progress& progress)
{
    std::vector<PartHealth> parts;
    for (const SceneItem& item : scene.items)
        std::ranges::move(checkHealth(*item.model, progress), std::back_inserter(parts));
    const auto count = [&](auto list) {
        size_t sum = 0;
        for (const PartHealth& part : parts)
            sum += (part.*list).size();
        return qint64(sum);
    };
    rows.push_back({"open_edges", Text::tr("Open edges"), count(&PartHealth::openEdges)});
    rows.push_back({"non_manifold_edges", Text::tr("Non-manifold edges"), count(&PartHealth::nonManifoldEdges)});
    rows.push_back({"degenerate_faces", Text::tr("Degenerate faces"), count(&PartHealth::degenerateFaces)});
    rows.push_back({"flipped_faces", Text::tr("Flipped faces"), count(&PartHealth::flippedFaces)});
    rows.push_back({"inside_out_parts", Text::tr("Inside-out parts"),
                    qint64(std::ranges::count_if(parts, &PartHealth::insideOut))});
}

/// In the first file's coordinates.
QJsonObject boundsOf(const Scene& scene)
{
    const Bounds world = worldBounds(scene);
    const glm::dvec3 a = fileFromWorld(scene, world.min);
    const glm::dvec3 b = fileFromWorld(scene, world.max);
    const bool isFar = scene.items.front().model->mesh.origin != glm::dvec3(0);
    const auto point = [&](const glm::dvec3& p) { return isFar ? toJson(p) : toJson(glm::vec3(p)); };
    return {{"min", point(glm::min(a, b))}, {"max", point(glm::max(a, b))}};
}

QString inWords(const QJsonValue& value)
{
    if (value.isBool())
        return value.toBool() ? Text::tr("yes") : Text::tr("no");
    if (value.isDouble())
        return QString::number(value.toDouble(), 'g', 11);
    if (value.isObject())
        return Text::tr("%1 to %2").arg(inWords(value["min"]), inWords(value["max"]));
    QStringList entries;
    for (const auto& entry : value.toArray())
        entries << inWords(entry);
    return value.isArray() ? '(' + entries.join(", ") + ')' : value.toString();
}

void addLayers(const Project& project, QJsonObject& object, QStringList& lines)
{
    QJsonArray layers;
    for (const ColorLayer& layer : project.layers) {
        QJsonArray groups;
        for (const LightGroup& group : layer.bake->groups) {
            if (layer.bake->settings.facts().usesLighting)
                groups << group.id;
        }
        const bool active = layer.id == project.active;
        layers << QJsonObject{
            {"name", layer.name},
            {"mode", nameOf(bakeModeNames, layer.bake->settings.mode)},
            {"active", active},
            {"visible", layer.visible},
            {"mesh_changed", layer.outdated()},
            {"vertices", total(layer.bake->scene, [](const Mesh& mesh) { return mesh.positions.size(); })},
            {"channels", groups}};
        lines << Text::tr("Layer").leftJustified(20) + layer.name + (active ? Text::tr(" (active)") : QString())
                     + (layer.outdated() ? Text::tr(" (earlier mesh)") : QString());
    }
    object["layers"] = layers;
}

}  // namespace

void runInfo(const QStringList& words)
{
    Arguments arguments({"info FILE [OPTIONS]",
                         Text::tr("Loads a mesh or a project as the viewer does, and describes it."),
                         "claylight info head.obj --check"});
    arguments.addFlag("json", Text::tr("Print one JSON object"));
    arguments.addFlag("check", Text::tr("Count open and non-manifold edges, and degenerate and flipped faces"));
    addLoadOptions(arguments);
    arguments.parse(words);
    const QStringList files = arguments.requiredPositionals("FILE");

    const LoadOptions load = readLoadOptions(arguments);
    const auto session = startSession(SessionKind::Console);

    const Opened inputs = readInputs(load, files);
    const Scene scene = sceneWith(inputs.project);
    if (scene.empty())
        throw Error(files.first(), Text::tr("names no mesh"));
    std::vector<Row> rows = describe(scene, inputs.project.activeLayer() != nullptr);
    addColorSets(scene, rows);
    rows.push_back({"bounds", Text::tr("Bounds"), boundsOf(scene)});
    if (arguments.has("check"))
        addHealth(scene, rows, ProgressBar(Text::tr("Checking")).progress());
    QJsonObject object{{"warnings", QJsonArray::fromStringList(inputs.allWarnings())}};
    QStringList lines;
    for (const Row& row : rows) {
        object[row.key] = row.value;
        lines << row.label.leftJustified(20) + inWords(row.value);
    }
    if (!inputs.projectPath.isEmpty())
        addLayers(inputs.project, object, lines);
    printResult(arguments.has("json") ? QString::fromUtf8(QJsonDocument(object).toJson().trimmed()) : lines.join('\n'));
}

}  // namespace claylight
