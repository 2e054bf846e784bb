#include "render/matcap/library/LibraryFolders.h"

#include "render/base/Error.h"
#include "render/io/FileLock.h"
#include "render/system/Files.h"
#include "render/system/Folders.h"

#include <QDir>
#include <QRegularExpression>

namespace claylight {
namespace {

/// The existing folders that match an absolute path whose steps may hold wildcards.
QStringList foldersMatching(const QString& pattern)
{
    const qsizetype wildFrom = pattern.lastIndexOf('/', pattern.indexOf('*')) + 1;
    QStringList found{pattern.first(wildFrom)};
    for (const QString& step : pattern.mid(wildFrom).split('/', Qt::SkipEmptyParts)) {
        QStringList deeper;
        for (const QDir parent : found) {
            const QStringList names =
                step.contains('*') ? parent.entryList({step}, QDir::Dirs | QDir::NoDotAndDotDot) : QStringList{step};
            for (const QString& name : names) {
                if (parent.exists(name))
                    deeper << parent.filePath(name);
            }
        }
        found = deeper;
    }
    return found;
}

}  // namespace

QString ownLibraryFolder()
{
    return userFolder(UserFolder::Library) + "/matcaps";
}

QString libraryMetadataPath()
{
    return userFolder(UserFolder::Library) + "/library.json";
}

QString libraryCacheFolder()
{
    return userFolder(UserFolder::Cache) + "/library";
}

QString asFileName(QString name)
{
    constexpr qsizetype longest = 200;
    name.replace(QRegularExpression(R"([/\\:*?"<>|\x00-\x1f])"), "_").remove(QRegularExpression(R"(^[.\s]+)"));
    while (name.toUtf8().size() > longest)
        name.chop(name.back().isLowSurrogate() ? 2 : 1);
    return name.isEmpty() ? "matcap" : storableName(name.trimmed());
}

QString freePath(const QString& folder, const QString& name, const QString& suffix)
{
    const QString stem = QDir(folder).filePath(asFileName(name));
    QString path = stem + '.' + suffix;
    for (int number = 2; QFileInfo::exists(path) || QFileInfo(path).isSymLink(); ++number)
        path = stem + ' ' + QString::number(number) + '.' + suffix;
    return path;
}

QString writeUnderFreeName(const QString& folder, const QString& name, const QString& suffix,
                           const std::function<void(const QString& path)>& write)
{
    if (!QDir().mkpath(folder))
        throw Error(folder, Text::tr("the folder cannot be made"));
    QDir().mkpath(userFolder(UserFolder::Library));
    const FileLock lock(userFolder(UserFolder::Library) + "/names");
    QString path = freePath(folder, name, suffix);
    write(path);
    return path;
}

QStringList blenderMatcapFolders()
{
    QStringList found;
    for (const QString& installation : blenderInstallations()) {
        for (const QString& folder : foldersMatching(installation + "/datafiles/studiolights/matcap"))
            found << QFileInfo(folder).canonicalFilePath();
    }
    found.removeDuplicates();
    return found;
}

}  // namespace claylight
