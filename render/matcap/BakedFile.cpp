#include "render/matcap/BakedFile.h"

#include "render/io/InputFiles.h"
#include "render/io/Json.h"

#include <QFileInfo>
#include <QJsonDocument>

namespace claylight {
namespace {

void checkNotNewer(const QString& path)
{
    const InputLog looking(InputLog::Scope::Private);
    try {
        readRecipe(path);
    } catch (const NewerVersion&) {
        throw;
    } catch (const Error&) {
        // Nothing there, or nothing of ours.
    }
}

}  // namespace

void saveBakedMatcap(const QString& path, const BakedMatcap& baked, MatcapSaveOptions options)
{
    for (const QString& replaced : options.pair ? pairPaths(path) : QStringList{path})
        checkNotNewer(replaced);
    options.recipe = serializeRecipe(baked.recipe, QFileInfo(path).absolutePath());
    saveMatcapFile(path, baked.matcap, options);
}

QByteArray recipeToShare(const QString& path)
{
    const QByteArray stored = storedRecipe(path);
    const QJsonObject original = QJsonDocument::fromJson(stored).object();
    const auto bare = [](const QJsonValue& file) { return file.toString().section('/', -1); };
    // Edits the JSON itself, so that a later version's recipe keeps all else that it has.
    QJsonObject json = original;
    QJsonArray scene;
    for (const auto& file : json.value("scene").toArray())
        scene << bare(file);
    if (!scene.isEmpty())
        json["scene"] = scene;
    QJsonObject lighting = json.value("lighting").toObject();
    if (QJsonObject sky = lighting.value("sky").toObject(); sky.contains("source")) {
        sky["source"] = bare(sky.value("source"));
        lighting["sky"] = sky;
        json["lighting"] = lighting;
    }
    return json == original ? stored : QJsonDocument(json).toJson();
}

Recipe readRecipe(const QString& path)
{
    const QByteArray bytes = storedRecipe(path);
    if (bytes.isEmpty())
        throw Error(path, Text::tr("holds no recipe; only a matcap that Claylight baked can be edited"));
    return parseRecipe(bytes, path);
}

}  // namespace claylight
