#include "render/io/StoredPath.h"

#include "render/system/Files.h"

#include <QDir>

namespace claylight {
namespace {

/// From a folder that is reached through a link, ".." leads up from where it really is.
QString fromRealFolder(const QString& folder, const QString& relative)
{
    const QString real = realPath(folder);
    return QDir::cleanPath(QDir(real.isEmpty() ? folder : real).absoluteFilePath(relative));
}

QString pathFrom(const QString& folder, const QString& path, const QString& home)
{
    const auto isAtHome = [&](const QString& place) { return (place + '/').startsWith(home + '/'); };
    return isAtHome(path) && !isAtHome(folder) ? '~' + path.mid(home.size()) : QDir(folder).relativeFilePath(path);
}

}  // namespace

QString storedPath(const QString& folder, const QString& path)
{
    const QFileInfo file(path);
    QString stored = pathFrom(QDir(folder).absolutePath(), file.absoluteFilePath(), QDir::homePath());
    if (!stored.startsWith("../") || !file.exists() || isSameFile(fromRealFolder(folder, stored), path))
        return stored;
    return pathFrom(realPath(folder), realPath(file.absolutePath()) + '/' + file.fileName(),
                    realPath(QDir::homePath()));
}

QString resolvedPath(const QString& folder, const QString& stored)
{
    // A folder may really be called "~".
    QString literal = QDir::cleanPath(QDir(folder).absoluteFilePath(stored));
    if (QFileInfo::exists(literal))
        return literal;
    if (stored.startsWith("~/"))
        return QDir::home().filePath(stored.mid(2));
    const QString real = fromRealFolder(folder, stored);
    return QFileInfo::exists(real) ? real : literal;
}

}  // namespace claylight
