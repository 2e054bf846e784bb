#include "render/matcap/library/FollowNotes.h"

#include <QFileInfo>

#include <algorithm>

namespace claylight {
namespace {

/// In place of a mark, for a path that has been seen with no file. If its picture then turns up anywhere, it has
/// come back.
const QString goneMark = "gone";

/// Such as "jade.bak.png" or "jade (conflicted copy).png", which programs make by renaming "jade.png".
bool isNamedAsBackup(const QString& copy, const QString& original)
{
    const QString name = QFileInfo(copy).fileName();
    return name != QFileInfo(original).fileName() && name.contains(QFileInfo(original).completeBaseName());
}

void giveUp(Notes& notes, const Notes& inherited)
{
    notes.removeTags(inherited.tags);
    notes.favorite = notes.favorite && !inherited.favorite;
    for (QString Notes::*field : {&Notes::name, &Notes::author, &Notes::license}) {
        if (notes.*field == inherited.*field)
            (notes.*field).clear();
    }
    if (notes.ball == inherited.ball)
        notes.ball.reset();
}

class NoteFollower {
public:
    NoteFollower(Metadata& metadata, const std::vector<LibraryFile>& files)
        : m_records(metadata.records)
    {
        for (const LibraryFile& file : files) {
            if (file.origin != Origin::Builtin && !file.content.isEmpty() && file.bytes > 0) {
                m_paths[file.content] << file.source;
                m_files[file.source] = &file;
            }
        }
    }

    void follow()
    {
        // In a fixed order, so that every process comes to the same result.
        QStringList contents = m_records.keys();
        contents.sort();
        for (const QString& content : contents)
            settleInheritance(m_records[content], content);
        for (const QString& content : contents) {
            for (const QString& path : m_records.value(content).places.keys()) {
                if (const LibraryFile* file = m_files.value(path); file && file->content != content)
                    passOn(content, *file);
            }
        }
        for (auto [content, record] : m_records.asKeyValueRange())
            updatePlaces(record, content);
    }

private:
    bool isIn(const QString& content, const QString& mark) const
    {
        return std::ranges::any_of(m_paths.value(content),
                                   [&](const QString& path) { return mark == goneMark || markOf(path) == mark; });
    }

    void settleInheritance(MatcapRecord& record, const QString& content) const
    {
        const std::optional<Predecessor> from = record.inheritedFrom;
        // A picture that was saved into the original file itself keeps the inherited notes.
        if (!from || !m_paths.contains(content) || record.places.values().contains(from->mark))
            return;
        const auto hasTakenItsPlace = [&](const QString& path) { return record.places.contains(path); };
        if (isIn(from->content, from->mark) || std::ranges::any_of(m_paths.value(from->content), hasTakenItsPlace)) {
            giveUp(record.notes, m_records.value(from->content).notes);
            record.inheritedFrom.reset();
        }
    }

    /// `file` is where `content` was.
    void passOn(const QString& content, const LibraryFile& file)
    {
        const QString mark = m_records[content].places.take(file.source);
        const MatcapRecord earlier = m_records[content];
        const auto isItRenamed = [&](const QString& path) {
            if (mark == goneMark)
                return true;
            return (mark.isEmpty() ? !earlier.places.contains(path) : markOf(path) == mark)
                   && !isNamedAsBackup(path, file.source);
        };
        const bool isUndone = earlier.inheritedFrom && earlier.inheritedFrom->content == file.content;
        if (std::ranges::any_of(m_paths.value(content), isItRenamed) || (m_records.contains(file.content) && !isUndone))
            return;
        if (isUndone)
            m_records[content].inheritedFrom.reset();
        MatcapRecord& heir = m_records[file.content];
        heir.bytes = file.bytes;
        heir.notes.merge(earlier.notes);
        heir.notes.ball = heir.notes.ball ? heir.notes.ball : earlier.notes.ball;
        if (!isUndone && !isIn(content, mark))
            heir.inheritedFrom = earlier.inheritedFrom.value_or(Predecessor{content, mark});
        // Of a hundred saves while painting, only the first and the last keep a record.
        if (earlier.inheritedFrom && earlier.places.isEmpty() && !m_paths.contains(content))
            m_records.remove(content);
    }

    void updatePlaces(MatcapRecord& record, const QString& content) const
    {
        if (!m_paths.contains(content)) {
            // A file is not marked as gone if its whole folder is missing, as on an unplugged drive.
            for (auto [path, mark] : record.places.asKeyValueRange())
                mark = !QFileInfo::exists(path) && QFileInfo::exists(QFileInfo(path).path()) ? goneMark : mark;
            return;
        }
        // A known mark stays, or two machines that share a library would correct each other for ever.
        const QMap<QString, QString> known = std::exchange(record.places, {});
        for (const QString& path : m_paths[content])
            record.places[path] = known.value(path).isEmpty() || known[path] == goneMark ? markOf(path) : known[path];
    }

    QHash<QString, MatcapRecord>& m_records;
    QHash<QString, QStringList> m_paths;
    QHash<QString, const LibraryFile*> m_files;
};

}  // namespace

void followNotes(Metadata& metadata, const std::vector<LibraryFile>& files)
{
    NoteFollower(metadata, files).follow();
}

void shareNotesAmongCopies(Metadata& metadata, const std::vector<LibraryItem>& items)
{
    for (const LibraryItem& item : items) {
        if (item.copies.empty())
            continue;
        Notes all;
        for (const LibraryFile& file : item.allFiles())
            all.merge(metadata.records.value(file.content).notes);
        for (const LibraryFile& file : item.allFiles()) {
            if (all == Notes() || file.content.isEmpty())
                continue;
            MatcapRecord& record = metadata.records[file.content];
            record.bytes = file.bytes;
            record.notes.merge(all);
        }
    }
}

}  // namespace claylight
