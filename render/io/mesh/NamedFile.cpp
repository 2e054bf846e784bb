#include "render/io/mesh/NamedFile.h"

#include <QDir>
#include <QDirIterator>
#include <QUrl>

#include <algorithm>

namespace claylight {
namespace {

/// The same for names that differ only in letter case, in how accents are composed (macOS), or in what Sketchfab does
/// to an image's suffix.
QString looseName(const QString& name)
{
    QString loose = name.normalized(QString::NormalizationForm_C).toCaseFolded();
    if (loose.endsWith(".jpeg"))
        loose.remove(loose.size() - 2, 1);
    return loose.endsWith(".tga.png") || loose.endsWith(".tif.png") ? loose.chopped(4) : loose;
}

/// The first in the order of the alphabet.
QString findBelow(const QString& folder, const QString& name)
{
    const QString wanted = looseName(name);
    QString first;
    for (QDirIterator files(folder, QDir::Files, QDirIterator::Subdirectories); files.hasNext();) {
        const QString path = files.next();
        if (looseName(files.fileName()) == wanted && (first.isEmpty() || path < first))
            first = path;
    }
    return first;
}

QString findInAnyCase(QString place, const QStringList& steps)
{
    for (const QString& step : steps) {
        const QDir folder(place);
        place = folder.filePath(step);
        if (QFileInfo::exists(place))
            continue;
        const QStringList entries = folder.entryList(QDir::AllEntries);
        const auto found = std::ranges::find(entries, looseName(step), looseName);
        if (found == entries.end())
            return {};
        place = folder.filePath(*found);
    }
    return QFileInfo(place).isFile() ? QDir::cleanPath(place) : QString();
}

}  // namespace

QString findNamedFile(const QString& beside, const QString& name, const QString& anywhereIn)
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
        // Where downloads keep them.
        for (const QStringList& folder : {QStringList{"textures"}, QStringList{"..", "textures"}}) {
            const QString found = findInAnyCase(owner.absolutePath(), folder + steps.mid(steps.size() - 1));
            if (!found.isEmpty())
                return found;
        }
    }
    return anywhereIn.isEmpty() ? QString() : findBelow(anywhereIn, plain.section('/', -1));
}

}  // namespace claylight
