#include "render/bake/Setup.h"

#include "render/bake/LightingJson.h"
#include "render/scene/Samples.h"

#include <QDir>

#include <algorithm>

namespace claylight {
namespace {

constexpr JsonFormat setupFormat{"claylight-setup", 1};

QJsonObject bakeJson(const BakeSettings& bake)
{
    QJsonObject json = toJson(bake.effort);
    json["mode"] = nameOf(bakeModeNames, bake.mode);
    json["method"] = nameOf(bakeMethodNames, bake.method);
    json["smooth"] = toJson(bake.smooth);
    json["distance"] = toJson(bake.distance);
    if (bake.albedo)
        json["albedo"] = toJson(*bake.albedo);
    json["light_only"] = bake.lightOnly;
    json["blend"] = nameOf(blendNames, bake.blend);
    json["channel"] = nameOf(colorChannelNames, bake.channel);
    json["ground"] = bake.ground;
    json["max_edge"] = toJson(bake.longestEdge);
    json["selected_only"] = bake.selectedOnly;
    return json;
}

BakeSettings readBake(const JsonReader& json)
{
    BakeSettings bake;
    bake.effort = readEffort(json);
    bake.mode = json.choice("mode", bakeModeNames, bake.mode);
    bake.method = json.choice("method", bakeMethodNames, bake.method);
    bake.smooth = json.number("smooth", bake.smooth, 0, BakeSettings::mostSmoothing);
    bake.distance = json.number("distance", bake.distance, 0);
    if (json.has("albedo"))
        bake.albedo = json.color("albedo", {});
    bake.lightOnly = json.flag("light_only", bake.lightOnly);
    bake.blend = json.choice("blend", blendNames, bake.blend);
    bake.channel = json.choice("channel", colorChannelNames, bake.channel);
    bake.ground = json.flag("ground", bake.ground);
    bake.longestEdge = json.number("max_edge", bake.longestEdge, 0);
    bake.selectedOnly = json.flag("selected_only", bake.selectedOnly);
    return bake;
}

/// The FILE that makes a built-in sample again, at its usual density.
QString sampleFile(const Model& model, const QString& setupPath)
{
    const std::vector<Sample> all = samples();
    const auto sample = std::ranges::find(all, model.name, &Sample::title);
    if (sample == all.end())
        throw Error(setupPath, Text::tr("%1 has no file that a setup could name; export it first").arg(model.name));
    return sample->file;
}

QJsonObject itemJson(const SceneItem& item, const QString& setupPath)
{
    const Model& model = *item.model;
    QJsonArray parts;
    for (size_t index = 0; index < item.parts.size(); ++index) {
        const PartState& state = item.parts[index];
        if (state == PartState{})
            continue;
        parts.append(QJsonObject{{"index", int(index)},
                                 {"name", model.mesh.parts[index].name},
                                 {"visible", state.visible},
                                 {"removed", state.removed},
                                 {"selected", state.selected},
                                 {"tint", toJson(state.tint)},
                                 {"emission", toJson(state.emission)}});
    }
    const QDir folder = QFileInfo(setupPath).absoluteDir();
    QJsonObject json{
        {"path", model.path.isEmpty() ? sampleFile(model, setupPath) : folder.relativeFilePath(model.path)},
        {"parts", parts}};
    if (const QString up = nameOf(upAxisNames, model.mesh.up); !up.isEmpty())
        json["up"] = up;
    return json;
}

/// The file may have been saved again since, so the name counts for more than the place.
std::optional<size_t> findPart(const std::vector<Part>& parts, const JsonReader& json)
{
    const auto index = size_t(json.integer("index", 0, 0, std::numeric_limits<int>::max()));
    if (index < parts.size() && json.text("name", parts[index].name) == parts[index].name)
        return index;
    const auto named = std::ranges::find(parts, json.text("name"), &Part::name);
    return named == parts.end() ? std::nullopt : std::optional(size_t(named - parts.begin()));
}

void addFile(Inputs& inputs, const QString& path, const LoadOptions& options, const Progress& progress)
{
    inputs.scene.add(loadModel(path, options, progress));
    inputs.paths << path;
    inputs.warnings << inputs.scene.items.back().model->warnings;
}

void addSetupFile(Inputs& inputs, const JsonReader& file, const QFileInfo& setup, LoadOptions options,
                  const Progress& progress)
{
    const QString stored = file.text("path");
    const QString path = isSample(stored) ? stored : QDir::cleanPath(setup.absoluteDir().absoluteFilePath(stored));
    if (stored.isEmpty() || isSetupPath(stored))
        file.fail("path", Text::tr("must name a mesh file"));
    if (!isSample(path) && !QFileInfo::exists(path))
        file.fail("path", Text::tr("names %1, which does not exist").arg(path));
    if (!options.up && file.has("up"))
        options.up = file.choice("up", upAxisNames, UpAxis::Y);
    addFile(inputs, path, options, progress);
    SceneItem& item = inputs.scene.items.back();
    for (const JsonReader& part : file.objects("parts")) {
        const PartState state{part.flag("visible", true), part.flag("removed", false), part.flag("selected", false),
                              part.color("tint", glm::vec3(1)), part.color("emission", glm::vec3(0))};
        if (const std::optional<size_t> index = findPart(item.model->mesh.parts, part))
            item.parts[*index] = state;
        else
            inputs.warnings << Text::tr("%1: %2 no longer has a part called \"%3\"")
                                   .arg(setup.fileName(), item.model->name, part.text("name"));
    }
}

/// A setup's positions are in the coordinates of its own first file, which need not be the scene's.
void moveInto(const Scene& scene, const Scene& own, Setup& setup)
{
    if (own.empty() || own.items.front().model == scene.items.front().model)
        return;
    const glm::vec3 offset = worldFromModel(scene, own.items.front().model->mesh).offset;
    setup.camera.target += offset;
    for (Light& light : setup.lighting.lights) {
        light.position = fileFromWorld(scene, worldFromFile(own, light.position) + offset);
        light.direction = fileDirectionFromWorld(scene, worldDirectionFromFile(own, light.direction));
    }
}

void addSetup(Inputs& inputs, const QString& path, const LoadOptions& options, const Progress& progress)
{
    const JsonReader json = readJsonFile(path, setupFormat);
    const QFileInfo file(path);
    Setup setup{readLighting(json.object("lighting"), file.absolutePath()),
                readBake(json.object("bake")),
                lookFromJson(json.object("look"), file.absolutePath()),
                {}};
    inputs.paths << path;
    const std::vector<JsonReader> files = json.objects("files");
    const auto count = double(files.size());
    Scene own;
    for (size_t i = 0; i < files.size(); ++i) {
        addSetupFile(inputs, files[i], file, options, progress.slice(double(i) / count, double(i + 1) / count));
        own.items.push_back(inputs.scene.items.back());
    }
    setup.camera = cameraFromJson(json.object("camera"), own);
    moveInto(inputs.scene, own, setup);
    if (inputs.setup)
        inputs.warnings << Text::tr("%1: only the first setup's lights and settings are used").arg(file.fileName());
    else
        inputs.setup = std::move(setup);
}

}  // namespace

bool isSetupPath(const QString& path)
{
    return QFileInfo(path).suffix().compare(setupSuffix, Qt::CaseInsensitive) == 0;
}

Inputs loadInputs(const QStringList& paths, const LoadOptions& options, const Progress& progress)
{
    Inputs inputs;
    const auto count = double(paths.size());
    for (qsizetype i = 0; i < paths.size(); ++i) {
        const Progress part = progress.slice(double(i) / count, double(i + 1) / count);
        (isSetupPath(paths[i]) ? addSetup : addFile)(inputs, paths[i], options, part);
    }
    return inputs;
}

void saveSetup(const QString& path, const Scene& scene, const Setup& setup)
{
    const QString folder = QFileInfo(path).absolutePath();
    QJsonArray files;
    for (const SceneItem& item : scene.items)
        files.append(itemJson(item, path));
    writeJsonFile(path,
                  {{"files", files},
                   {"lighting", toJson(setup.lighting, folder)},
                   {"bake", bakeJson(setup.bake)},
                   {"look", lookToJson(setup.look.look, folder)},
                   {"camera", cameraToJson(setup.camera, scene)}},
                  setupFormat);
}

}  // namespace claylight
