#include "render/io/mesh/NamedFile.h"

#include <QDir>
#include <QUrl>

#include <algorithm>

namespace claylight {
namespace {

QString findInAnyCase(QString place, const QStringList& steps)
{
    for (const QString& step : steps) {
        const QDir folder(place);
        place = folder.filePath(step);
        if (QFileInfo::exists(place))
            continue;
        const QStringList entries = folder.entryList(QDir::AllEntries);
        const auto found = std::ranges::find_if(
            entries, [&](const QString& entry) { return entry.compare(step, Qt::CaseInsensitive) == 0; });
        if (found == entries.end())
            return {};
        place = folder.filePath(*found);
    }
    return QFileInfo(place).isFile() ? QDir::cleanPath(place) : QString();
}

}  // namespace

QString findNamedFile(const QString& beside, const QString& name)
{
    const QString plain = QString(name).replace('\\', '/').remove('"');
    if (plain.isEmpty() || plain.contains(QChar(0)))
        return {};
    const QFileInfo owner(beside);
    if (const QFileInfo direct(owner.absoluteDir(), plain); direct.isFile())
        return QDir::cleanPath(direct.absoluteFilePath());
    for (const QString& spelling : {plain, QUrl::fromPercentEncoding(plain.toUtf8())}) {
        const QStringList steps = spelling.split('/', Qt::SkipEmptyParts);
        for (qsizetype kept = std::min<qsizetype>(steps.size(), 4); kept > 0; --kept) {
            if (const QString found = findInAnyCase(owner.absolutePath(), steps.last(kept)); !found.isEmpty())
                return found;
        }
    }
    return {};
}

}  // namespace claylight
