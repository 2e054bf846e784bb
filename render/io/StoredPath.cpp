#include "render/io/StoredPath.h"

#include <QDir>

namespace claylight {

QString storedPath(const QString& folder, const QString& path)
{
    const QString home = QDir::homePath() + '/';
    const QString absolute = QFileInfo(path).absoluteFilePath();
    if (absolute.startsWith(home) && !(QDir(folder).absolutePath() + '/').startsWith(home))
        return "~/" + absolute.mid(home.size());
    return QDir(folder).relativeFilePath(absolute);
}

QString resolvedPath(const QString& folder, const QString& stored)
{
    // A folder may really be called "~".
    const QString literal = QDir::cleanPath(QDir(folder).absoluteFilePath(stored));
    return stored.startsWith("~/") && !QFileInfo::exists(literal) ? QDir::home().filePath(stored.mid(2)) : literal;
}

}  // namespace claylight
