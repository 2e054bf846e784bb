#include "render/matcap/library/Library.h"

#include "render/base/Parallel.h"
#include "render/matcap/library/FollowNotes.h"
#include "render/matcap/library/LibraryFolders.h"
#include "render/matcap/library/LibraryIndex.h"
#include "render/matcap/library/Thumbnails.h"
#include "render/system/Files.h"

#include <QDeadlineTimer>
#include <QDir>

#include <atomic>
#include <span>

namespace claylight {
namespace {

bool sameName(const QString& a, const QString& b)
{
    return a.normalized(QString::NormalizationForm_C)
               .compare(b.normalized(QString::NormalizationForm_C), Qt::CaseInsensitive)
           == 0;
}

}  // namespace

bool Library::refresh()
{
    QStringList warnings;
    const Listing listedBefore = m_listing;
    const Metadata metadataBefore = std::exchange(m_metadata, readMetadata(warnings));
    for (const QString& warning : warnings) {
        if (!m_warned.contains(warning))
            m_warnings << warning;
    }
    m_warned = warnings;
    list();
    const auto stamp = [](const LibraryFile& file) { return std::tie(file.source, file.bytes, file.modified); };
    return m_metadata != metadataBefore || !m_warnings.isEmpty() || m_listing.missing != listedBefore.missing
           || !std::ranges::equal(m_listing.files, listedBefore.files, {}, stamp, stamp);
}

void Library::peek()
{
    m_metadata = peekMetadata();
    list();
}

bool Library::refreshMetadata()
{
    if (peekMetadata() == m_metadata)
        return false;
    refresh();
    return true;
}

void Library::list()
{
    QHash<QString, LibraryFile> known = m_listing.files.empty() ? readIndex() : QHash<QString, LibraryFile>();
    for (const std::vector<LibraryFile>* files : {&m_away, &m_listing.files}) {
        for (const LibraryFile& file : *files)
            known.insert(file.source, file);
    }
    m_listing = listLibrary(m_metadata.folders);
    for (LibraryFile& file : m_listing.files) {
        const auto earlier = known.constFind(file.source);
        if (earlier != known.cend() && earlier->bytes == file.bytes && earlier->modified == file.modified) {
            file.content = earlier->content;
            file.description = earlier->description;
            known.erase(earlier);
        }
    }
    const QSet<QString> away = emptyFolders();
    m_away.clear();
    for (const LibraryFile& file : std::as_const(known)) {
        if (away.contains(file.folder))
            m_away.push_back(file);
        else
            m_cacheIsStale = true;
    }
    followFiles();
}

QSet<QString> Library::emptyFolders() const
{
    QSet<QString> empty(m_metadata.folders.cbegin(), m_metadata.folders.cend());
    for (const LibraryFile& file : m_listing.files)
        empty.remove(file.folder);
    return empty;
}

void Library::followFiles()
{
    // Only a file with the size or the path of a record can have notes, so the others need not be read yet.
    QSet<qint64> sizes;
    QSet<QString> paths;
    for (const MatcapRecord& record : std::as_const(m_metadata.records)) {
        sizes << record.bytes;
        paths.unite({record.places.keyBegin(), record.places.keyEnd()});
    }
    for (LibraryFile& file : m_listing.files) {
        if (file.content.isEmpty() && (sizes.contains(file.bytes) || paths.contains(file.source)))
            file.content = contentOf(file.source);
    }
    tidy([this](Metadata& metadata) { followNotes(metadata, m_listing.files); });
}

void Library::tidy(const std::function<void(Metadata&)>& change)
{
    const Metadata before = m_metadata;
    change(m_metadata);
    try {
        if (m_metadata != before)
            edit(change);
    } catch (const Error&) {
        return;  // A read-only library can still be browsed, and the first real edit reports the fault.
    }
}

std::optional<Ball> Library::ballOf(const LibraryFile& file) const
{
    const auto record = m_metadata.records.constFind(file.content);
    return record == m_metadata.records.cend() ? std::nullopt : record->notes.ball;
}

bool Library::isDescribed(const LibraryFile& file) const
{
    return file.description && file.description->ball == ballOf(file);
}

void Library::describe(LibraryFile& file) const
{
    if (file.content.isEmpty())
        file.content = contentOf(file.source);
    file.description = describeFile(file, ballOf(file));
}

void Library::describeWhere(const std::function<bool(const LibraryFile&)>& wanted, const Progress& progress)
{
    std::vector<LibraryFile*> files;
    for (LibraryFile& file : m_listing.files) {
        if (!isDescribed(file) && wanted(file))
            files.push_back(&file);
    }
    parallelBlocks(files.size(), 1, progress, [&](size_t place, size_t) { describe(*files[place]); });
    m_cacheIsStale |= std::ranges::any_of(files, [](auto* file) { return file->description->problem.isEmpty(); });
}

void Library::describeFiles(const Progress& progress)
{
    describeWhere([](const LibraryFile& file) { return file.origin != Origin::Builtin; }, progress);
}

void Library::describeBuiltins()
{
    describeWhere([](const LibraryFile& file) { return file.origin == Origin::Builtin; }, {});
}

void Library::describeFor(std::chrono::milliseconds time)
{
    std::vector<LibraryFile*> files;
    for (LibraryFile& file : m_listing.files) {
        if (!isDescribed(file))
            files.push_back(&file);
    }
    // Each core takes the next in turn, so that the first in the list are the first done.
    const QDeadlineTimer deadline(time);
    std::atomic<size_t> next = 0;
    parallelBlocks(files.size(), 1, [&](size_t, size_t) {
        if (next == 0 || !deadline.hasExpired())
            describe(*files[next++]);
    });
    m_cacheIsStale |= std::ranges::any_of(std::span(files).first(next),
                                          [](auto* file) { return file->description->problem.isEmpty(); });
}

size_t Library::undescribedCount() const
{
    return size_t(std::ranges::count_if(m_listing.files, [&](const LibraryFile& file) { return !isDescribed(file); }));
}

void Library::saveCache()
{
    if (!std::exchange(m_cacheIsStale, false))
        return;
    tidy([this, joined = items()](Metadata& metadata) {
        shareNotesAmongCopies(metadata, joined);
        followNotes(metadata, m_listing.files);
    });
    std::vector<LibraryFile> files = m_listing.files;
    files.insert(files.end(), m_away.begin(), m_away.end());
    writeIndex(files);
    QSet<QString> keys;
    for (const LibraryFile& file : files)
        keys << thumbnailKey(file, ballOf(file));
    removeThumbnailsExcept(keys);
}

LibraryItem Library::itemNamed(const QString& name)
{
    const auto goesBy = [&](const LibraryFile& file) {
        const QString fileName = file.source.mid(file.source.lastIndexOf('/') + 1);
        if (file.source.endsWith('/' + QFileInfo(name).fileName()) && isSameFile(file.source, name))
            return 4;
        const QString given = m_metadata.records.value(file.content).notes.name;
        if ((given.isEmpty() ? file.stem() : given) == name)
            return 3;
        if (sameName(given.isEmpty() ? file.stem() : given, name))
            return 2;
        return sameName(file.stem(), name) || sameName(fileName, name) ? 1 : 0;
    };
    describeWhere([&](const LibraryFile& file) { return file.origin != Origin::Builtin && goesBy(file) > 0; }, {});

    // The closest kind of match wins, and then a built-in, which has no path to be told apart by.
    std::vector<LibraryItem> found;
    int best = 1;
    for (const LibraryItem& item : items()) {
        int closeness = 0;
        for (const LibraryFile& file : item.allFiles())
            closeness = std::max(closeness, goesBy(file));
        if (closeness > best)
            found.clear();
        if (closeness >= best)
            found.push_back(item);
        best = std::max(best, closeness);
    }
    if (found.empty())
        throw Error(name, Text::tr("no such file, and no matcap of this name; 'claylight library list' shows them"));
    if (found.size() > 1 && found.front().file.origin != Origin::Builtin) {
        QStringList paths;
        for (const LibraryItem& item : found)
            paths << item.file.source;
        throw Error(name,
                    Text::tr("several matcaps have this name; give one of their paths:\n%1").arg(paths.join('\n')));
    }
    return found.front();
}

void Library::edit(const std::function<void(Metadata&)>& change)
{
    m_metadata = editMetadata(change, m_warnings);
}

void Library::editNotes(std::vector<LibraryFile> files, const NotesChange& change)
{
    for (LibraryFile& file : files) {
        if (file.content.isEmpty())
            file.content = contentOf(file.source);
        if (file.content.isEmpty())
            throw Error(file.source, Text::tr("cannot be read"));
    }
    edit([&](Metadata& metadata) {
        for (const LibraryFile& file : files) {
            MatcapRecord& record = metadata.records[file.content];
            if (file.origin != Origin::Builtin) {
                record.places[file.source] = markOf(file.source);
                record.bytes = file.bytes;
            }
            change(record.notes);
        }
    });
    followFiles();
}

QString Library::addFolder(const QString& path)
{
    const QFileInfo info(path);
    if (!info.isDir() || !info.isReadable())
        throw Error(path, Text::tr("not a folder that can be read"));
    QString folder = info.canonicalFilePath();
    edit([&](Metadata& metadata) {
        if (!metadata.folders.contains(folder) && info != QFileInfo(ownLibraryFolder()))
            metadata.folders << folder;
    });
    list();
    return folder;
}

void Library::removeFolder(const QString& path)
{
    const QFileInfo info(path);
    edit([&](Metadata& metadata) {
        if (!metadata.folders.removeOne(QDir::cleanPath(info.absoluteFilePath()))
            && !metadata.folders.removeOne(info.canonicalFilePath()))
            throw Error(path, Text::tr("not one of the library's folders"));
    });
    list();
}

void Library::trash(const std::vector<LibraryFile>& files)
{
    QSet<QString> gone;
    QString failure;
    // Compares real paths, since a link in the artist's own folder may lead into any other.
    const QString own = realPath(ownLibraryFolder()) + '/';
    for (const LibraryFile& file : files) {
        if (file.origin != Origin::Own)
            continue;
        QFile doomed(file.source);
        if (!(realPath(QFileInfo(file.source).path()) + '/').startsWith(own))
            failure = Text::tr("%1: is in a linked folder, which Claylight does not change").arg(file.source);
        else if (doomed.moveToTrash())
            gone << file.source;
        else
            failure = Text::tr("%1: cannot be moved to the trash: %2").arg(file.source, doomed.errorString());
    }
    // The notes wait for the file to be restored, but must not pass to a new one of the same name.
    edit([&](Metadata& metadata) {
        for (MatcapRecord& record : metadata.records) {
            for (const QString& path : gone)
                record.places.remove(path);
        }
    });
    list();
    if (!failure.isEmpty())
        throw Error(failure);
}

}  // namespace claylight
