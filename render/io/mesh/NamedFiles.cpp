#include "render/io/mesh/NamedFiles.h"

#include "render/io/InputFiles.h"
#include "render/system/Files.h"

#include <QDir>
#include <QDirIterator>
#include <QUrl>

#include <algorithm>
#include <utility>

namespace claylight {
namespace {

/// A key that is equal for names that differ only in letter case, in how accents are composed (macOS), or in what
/// Sketchfab does to an image's suffix.
QString looseName(const QString& name)
{
    QString loose = name.normalized(QString::NormalizationForm_C).toCaseFolded();
    if (loose.endsWith(".jpeg"))
        loose.remove(loose.size() - 2, 1);
    return loose.endsWith(".tga.png") || loose.endsWith(".tif.png") ? loose.chopped(4) : loose;
}

/// Where several paths share a loose name, the first in alphabetical order wins.
QHash<QString, QString> byLooseName(QDirIterator entries)
{
    QHash<QString, QString> paths;
    while (entries.hasNext()) {
        const QString path = entries.next();
        if (QString& first = paths[looseName(entries.fileName())]; first.isEmpty() || path < first)
            first = path;
    }
    return paths;
}

}  // namespace

NamedFiles::NamedFiles(QString archiveFolder)
    : m_archiveFolder(std::move(archiveFolder))
{
}

QString NamedFiles::find(const QString& beside, const QString& name)
{
    const QString plain = QString(name).replace('\\', '/').remove('"');
    if (name.isEmpty() || name.contains(QChar(0)))
        return {};
    const QDir folder = QFileInfo(beside).absoluteDir();
    const QFileInfo literal(folder, name);
    QString found = literal.isFile() ? QDir::cleanPath(literal.absoluteFilePath()) : search(folder.path(), plain);
    if (found.isEmpty() && QFileInfo(beside).isSymbolicLink())
        found = search(QFileInfo(followLink(beside)).path(), plain);
    const bool isElsewhere = plain.startsWith('/') || plain.contains(':');
    noteInput(found.isEmpty() ? folder.filePath(isElsewhere ? plain.section('/', -1) : plain) : found);
    return found;
}

QString NamedFiles::search(const QString& folder, const QString& name)
{
    if (const QFileInfo direct(QDir(folder), name); direct.isFile())
        return QDir::cleanPath(direct.absoluteFilePath());
    for (const QString& spelling : {name, QUrl::fromPercentEncoding(name.toUtf8())}) {
        const QStringList steps = spelling.split('/', Qt::SkipEmptyParts);
        for (qsizetype kept = std::min<qsizetype>(steps.size(), 4); kept > 0; --kept) {
            if (const QString found = findInAnyCase(folder, steps.last(kept)); !found.isEmpty())
                return found;
        }
        // Downloaded models often keep their images in these folders.
        for (const QStringList& usual : {QStringList{"textures"}, QStringList{"..", "textures"}}) {
            if (const QString found = findInAnyCase(folder, usual + steps.mid(steps.size() - 1)); !found.isEmpty())
                return found;
        }
    }
    if (m_archive.isEmpty() && !m_archiveFolder.isEmpty())
        m_archive = byLooseName({m_archiveFolder, QDir::Files, QDirIterator::Subdirectories});
    return m_archive.value(looseName(name.section('/', -1)));
}

QString NamedFiles::findInAnyCase(QString place, const QStringList& steps)
{
    for (const QString& step : steps) {
        const QString folder = std::exchange(place, QDir(place).filePath(step));
        if (QFileInfo::exists(place))
            continue;
        if (!m_folders.contains(folder))
            m_folders[folder] = byLooseName({folder, QDir::AllEntries});
        place = m_folders[folder].value(looseName(step));
        if (place.isEmpty())
            return {};
    }
    return QFileInfo(place).isFile() ? QDir::cleanPath(place) : QString();
}

}  // namespace claylight
