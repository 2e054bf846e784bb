#include "render/matcap/library/LibraryFile.h"

#include "render/matcap/BuiltinMatcaps.h"
#include "render/matcap/library/LibraryFolders.h"
#include "render/system/Files.h"

#include <QCoreApplication>
#include <QDateTime>
#include <QDirIterator>
#include <QRegularExpression>
#include <QSet>

namespace claylight {
namespace {

LibraryFile stamped(const QFileInfo& info, const QString& source, Origin origin, const QString& folder)
{
    return {source, origin, folder, info.size(), info.lastModified().toMSecsSinceEpoch(), {}, {}};
}

/// `seen` guards against folders that overlap or link to each other.
void listFolder(const QString& root, Origin origin, QSet<QString>& seen, Listing& listing)
{
    const QStringList suffixes = imageSuffixes();
    // Its thumbnails would be indexed, and get thumbnails in turn.
    const QString cache = realPath(libraryCacheFolder());
    for (QStringList waiting{root}; !waiting.isEmpty();) {
        const QString folder = waiting.takeFirst();
        const QString real = realPath(folder);
        if (real.isEmpty() || seen.contains(real) || (!cache.isEmpty() && (real + '/').startsWith(cache + '/')))
            continue;
        seen << real;
        listing.visited << folder;
        for (QDirIterator entries(folder, QDir::Files | QDir::Dirs | QDir::NoDotAndDotDot); entries.hasNext();) {
            const QFileInfo entry = entries.nextFileInfo();
            // Qt takes one of Windows' shortcuts for the folder that it names, but cannot open a file through it.
            if (isHiddenName(entry.fileName()) || entry.isShortcut())
                continue;
            if (entry.isDir())
                waiting << entry.filePath();
            else if (suffixes.contains(entry.suffix(), Qt::CaseInsensitive))
                listing.files.push_back(stamped(entry, entry.filePath(), origin, root));
        }
    }
}

}  // namespace

QString LibraryFile::stem() const
{
    const QString name = source.mid(source.lastIndexOf('/') + 1);
    return origin == Origin::Builtin ? name : name.left(name.lastIndexOf('.'));
}

QStringList LibraryFile::folderTags() const
{
    static const QRegularExpression size(R"(^((32|64|128|256|512|1024|2048|4096)( ?x ?\d+)?( ?px)?|[1248]k)$)",
                                         QRegularExpression::CaseInsensitiveOption);
    if (origin == Origin::Builtin || !source.startsWith(folder))
        return {};
    QStringList steps = source.mid(folder.size()).section('/', 0, -2).split('/', Qt::SkipEmptyParts);
    steps.removeIf([](const QString& step) { return size.match(step).hasMatch(); });
    return steps;
}

Listing listLibrary(const QStringList& addedFolders)
{
    Listing listing;
    const QFileInfo program(QCoreApplication::applicationFilePath());
    for (const BuiltinMatcap& builtin : builtinMatcaps()) {
        listing.files.push_back(stamped(program, builtin.name, Origin::Builtin, {}));
        listing.files.back().content = builtinContent(builtin.name);
    }
    QSet<QString> seen;
    listFolder(ownLibraryFolder(), Origin::Own, seen, listing);
    // Deepest first, so that a folder added inside another keeps its own matcaps.
    QStringList folders = addedFolders;
    std::ranges::stable_sort(folders, std::greater(), &QString::size);
    for (const QString& folder : folders) {
        if (QFileInfo(folder).isDir())
            listFolder(folder, Origin::Added, seen, listing);
        else
            listing.missing << folder;
    }
    return listing;
}

MatcapPtr loadSmall(const LibraryFile& file, const std::optional<Ball>& ball, int largestSize)
{
    return file.origin == Origin::Builtin ? builtinMatcap(file.source, largestSize)
                                          : loadMatcapFile(file.source, {ball, largestSize});
}

}  // namespace claylight
