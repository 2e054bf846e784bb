#include "render/project/file/SavedPlaces.h"

#include "render/io/FileLock.h"
#include "render/project/file/ProjectJson.h"
#include "render/system/Folders.h"

#include <QDir>

namespace claylight {
namespace {

constexpr JsonFormat placesFormat{"claylight-places", 1};
constexpr qsizetype mostPlaces = 2000;

QString savedPlacesPath()
{
    return userFolder(UserFolder::Settings) + "/places.json";
}

QJsonArray storedPlaces()
{
    try {
        return readJsonFile(savedPlacesPath(), placesFormat).raw().value("saves").toArray();
    } catch (const Error&) {
        return {};
    }
}

}  // namespace

void rememberPlace(Revision revision, const QString& folder)
{
    try {
        QDir().mkpath(userFolder(UserFolder::Settings));
        const FileLock lock(savedPlacesPath());
        const QJsonObject latest{{"revision", hexOf(uint64_t(revision))}, {"folder", folder}};
        QJsonArray saves{latest};
        for (const auto& save : storedPlaces()) {
            if (save.toObject() != latest && saves.size() < mostPlaces)
                saves << save;
        }
        writeJsonFile(savedPlacesPath(), {{"saves", saves}}, placesFormat);
    } catch (const Error&) {
        return;
    }
}

QStringList placesOf(Revision revision)
{
    const QString wanted = hexOf(uint64_t(revision));
    QStringList folders;
    for (const auto& save : storedPlaces()) {
        if (save.toObject().value("revision") == wanted)
            folders << save.toObject().value("folder").toString();
    }
    return folders;
}

}  // namespace claylight
