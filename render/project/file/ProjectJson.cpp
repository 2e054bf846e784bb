#include "render/project/file/ProjectJson.h"

#include "render/io/AtomicFile.h"
#include "render/io/StoredPath.h"
#include "render/io/ViewJson.h"
#include "render/light/LightingJson.h"

#include <QRegularExpression>

#include <set>

namespace claylight {
namespace {

constexpr JsonFormat projectFormat{"claylight-setup", 4};
constexpr int mostMixedBounces = 1000;

}  // namespace

JsonReader readProjectJson(const QString& path)
{
    JsonReader json = readJsonFile(path, projectFormat);
    // From version 2 on, projects always list their layers, and layers that were passed over would be lost at the next
    // save.
    if (json.raw().value("version") != 1 && !json.has("layers"))
        throw NewerVersion(path, Text::tr("lists no layers; it is damaged, or a newer version of Claylight wrote it"));
    if (json.raw().value("version") == 3 && !json.has("views"))
        throw NewerVersion(path, Text::tr("lists no views; it is damaged, or a newer version of Claylight wrote it"));
    return json;
}

void refuseNewerProject(const QString& path)
{
    try {
        readProjectJson(path);
    } catch (const NewerVersion&) {
        throw NewerVersion(path, Text::tr("a newer version of Claylight wrote this, so it is left as it is"));
    } catch (const Error&) {
        return;  // Whatever else is there, or nothing, may be replaced.
    }
}

void writeProjectJson(const QString& path, const QJsonObject& json)
{
    refuseNewerProject(path);
    writeFileAtomically(path, serializeJson(json, projectFormat), Replacing::Anything);
}

QJsonObject toJson(const SavedView& view, const Scene& scene)
{
    QJsonObject camera = cameraToJson(view.camera, scene);
    camera["target"] = toJson(view.target);
    return {{"name", view.name}, {"key", view.key}, {"camera", camera}};
}

std::vector<SavedView> readViews(const JsonReader& json, const Scene& scene)
{
    std::vector<SavedView> views;
    for (const JsonReader& stored : json.objects("views")) {
        SavedView view{stored.text("name"), stored.integer("key", 0, 0, SavedView::lastKey)};
        if (view.name.trimmed().isEmpty())
            view.name = Text::tr("View %1").arg(views.size() + 1);
        if (std::ranges::count(views, view.key, &SavedView::key) > 0)
            view.key = 0;
        view.take(cameraFromJson(stored.object("camera"), scene), scene);
        view.target = stored.object("camera").point("target", view.target);
        views.push_back(view);
    }
    return views;
}

QJsonObject toJson(const ChangeSettings& changes, const QString& folder)
{
    QJsonObject json{{"against", nameOf(baselineNames, changes.baseline)},
                     {"show", nameOf(changeViewNames, changes.view)},
                     {"range", toJson(changes.range)}};
    if (!changes.path.isEmpty())
        json["path"] = storedPath(folder, changes.path);
    return json;
}

ChangeSettings readChangeSettings(const JsonReader& json, const QString& folder)
{
    return {json.choice("against", baselineNames, Baseline::EarlierSave),
            json.has("path") ? resolvedPath(folder, json.text("path")) : QString(),
            json.choice("show", changeViewNames, ChangeView::Map), json.number("range", 0, 0)};
}

QJsonObject toJson(const BakeSettings& bake, const LayerShape& shape)
{
    QJsonObject json = toJson(shape);
    for (const QJsonObject effort = toJson(bake.effort); const QString& key : effort.keys())
        json[key] = effort[key];
    json["mode"] = nameOf(bakeModeNames, bake.mode);
    json["method"] = nameOf(bakeMethodNames, bake.method);
    json["smooth"] = toJson(bake.smooth);
    json["distance"] = toJson(bake.distance);
    if (bake.albedo)
        json["albedo"] = toJson(*bake.albedo);
    json["light_only"] = bake.lightOnly;
    json["ground"] = bake.ground;
    json["max_edge"] = toJson(bake.longestEdge);
    json["selected_only"] = bake.selectedOnly;
    json["fit"] = nameOf(fitNames, bake.fit);
    json["unpainted"] = nameOf(unpaintedNames, bake.unpainted);
    return json;
}

BakeSettings readBakeSettings(const JsonReader& json)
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
    bake.ground = json.flag("ground", bake.ground);
    bake.longestEdge = json.number("max_edge", bake.longestEdge, 0);
    bake.selectedOnly = json.flag("selected_only", bake.selectedOnly);
    bake.fit = json.choice("fit", fitNames, bake.fit);
    bake.unpainted = json.choice("unpainted", unpaintedNames, bake.unpainted);
    return bake;
}

QJsonObject toJson(const LayerShape& shape)
{
    return {{"strength", toJson(shape.strength)},
            {"contrast", toJson(shape.contrast)},
            {"invert", shape.invert},
            {"dark", toJson(shape.dark)},
            {"light", toJson(shape.light)},
            {"blend", nameOf(blendNames, shape.blend)},
            {"channel", nameOf(colorChannelNames, shape.channel)}};
}

LayerShape readShape(const JsonReader& json, const LayerShape& usual)
{
    return {json.number("strength", usual.strength, 0, LayerShape::mostStrength),
            json.number("contrast", usual.contrast, LayerShape::leastContrast, LayerShape::mostContrast),
            json.flag("invert", usual.invert),
            json.color("dark", usual.dark),
            json.color("light", usual.light),
            json.choice("blend", blendNames, usual.blend),
            json.choice("channel", colorChannelNames, usual.channel)};
}

QJsonObject toJson(const LightMix& mix, const QStringList& labels)
{
    QJsonArray groups;
    for (const GroupMix& group : mix.groups) {
        groups.append(QJsonObject{{"name", labels.value(groups.size())},
                                  {"on", group.on},
                                  {"tint", toJson(group.tint)},
                                  {"strength", toJson(group.strength)}});
    }
    QJsonObject json{{"channels", groups}};
    if (mix.bounces)
        json["bounces"] = int(*mix.bounces);
    return json;
}

LightMix readMix(const JsonReader& json)
{
    LightMix mix;
    for (const JsonReader& group : json.objects("channels"))
        mix.groups.push_back(
            {group.flag("on", true), group.color("tint", glm::vec3(1)), group.number("strength", 1, 0)});
    if (json.has("bounces"))
        mix.bounces = size_t(json.integer("bounces", 0, 0, mostMixedBounces));
    return mix;
}

QString hexOf(uint64_t value)
{
    return QString::number(value, 16).rightJustified(16, '0');
}

QString toText(const Fingerprint& print)
{
    return hexOf(print.shape) + hexOf(print.surface);
}

Fingerprint readFingerprint(const JsonReader& json, const QString& key)
{
    static const QRegularExpression digits(R"(\A[0-9a-f]{32}\z)");
    const QString text = json.text(key);
    if (!digits.match(text).hasMatch())
        json.fail(key, Text::tr("must be 32 hexadecimal digits"));
    return {text.left(16).toULongLong(nullptr, 16), text.mid(16).toULongLong(nullptr, 16)};
}

QString readDataName(const JsonReader& json, const QString& key)
{
    static const QRegularExpression name(R"(\A[0-9a-f]{32,48}\.(mesh|bake)\z)");
    if (!name.match(json.text(key)).hasMatch())
        json.fail(key, Text::tr("must name a file of the data folder"));
    return json.text(key);
}

QJsonArray toJson(const std::vector<uint32_t>& indices)
{
    QJsonArray json;
    for (const uint32_t index : indices)
        json.append(qint64{index});
    return json;
}

std::vector<uint32_t> readIndices(const JsonReader& json, const QString& key)
{
    if (json.has(key) && !json.raw().value(key).isArray())
        json.fail(key, Text::tr("must be a list"));
    std::set<uint32_t> indices;
    for (const auto& entry : json.raw().value(key).toArray()) {
        if (entry.toInt(-1) < 0)
            json.fail(key, Text::tr("must be a list of whole numbers from 0"));
        indices.insert(uint32_t(entry.toInt()));
    }
    return {indices.begin(), indices.end()};
}

}  // namespace claylight
