#include "render/system/Folders.h"

#include "render/system/Files.h"

#include <QCoreApplication>
#include <QDir>
#include <QStandardPaths>

namespace claylight {
namespace {

QString folderBelow(const char* variable, QStandardPaths::StandardLocation usual)
{
    const QString chosen = qEnvironmentVariable(variable);
    return QDir::isAbsolutePath(chosen) ? QDir::cleanPath(chosen + '/' + QCoreApplication::applicationName())
                                        : QStandardPaths::writableLocation(usual);
}

}  // namespace

QString userFolder(UserFolder folder)
{
    switch (folder) {
    case UserFolder::Settings:
        return folderBelow("XDG_CONFIG_HOME", QStandardPaths::AppConfigLocation);
    case UserFolder::Library:
        return folderBelow("XDG_DATA_HOME", QStandardPaths::AppDataLocation);
    case UserFolder::Recovery:
        return folderBelow("XDG_DATA_HOME", QStandardPaths::AppLocalDataLocation) + "/recovery";
    case UserFolder::Cache:
        break;
    }
    return folderBelow("XDG_CACHE_HOME", QStandardPaths::CacheLocation);
}

QString ownProgram()
{
    const QString beside = QCoreApplication::applicationDirPath() + '/' + programFileName("claylight");
    return QFileInfo(beside).isFile() ? beside : QCoreApplication::applicationFilePath();
}

}  // namespace claylight
