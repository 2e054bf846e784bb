#include "render/matcap/BakedFile.h"

#include "render/io/Json.h"

#include <QFileInfo>

namespace claylight {
namespace {

void checkNotNewer(const QString& path)
{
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

Recipe readRecipe(const QString& path)
{
    const QByteArray bytes = storedRecipe(path);
    if (bytes.isEmpty())
        throw Error(path, Text::tr("holds no recipe; only a matcap that Claylight baked can be edited"));
    return parseRecipe(bytes, path);
}

}  // namespace claylight
