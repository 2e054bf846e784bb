#pragma once

#include "render/io/Json.h"
#include "render/matcap/MatcapFile.h"

#include <QHash>
#include <QMap>
#include <QStringList>

#include <functional>

namespace claylight {

/// What the artist has said about a matcap.
struct Notes {
    /// Empty to go by the file's name.
    QString name;
    QStringList tags;
    bool favorite = false;
    QString author;
    QString license;
    /// Milliseconds since 1970; 0 if never used.
    qint64 lastUsed = 0;
    std::optional<Ball> ball;

    /// Tags keep the spelling that they were first given, and differ by more than letter case.
    void addTags(const QStringList& more);
    void removeTags(const QStringList& unwanted);
    /// Adds the tags of `more`, and takes its name, author and licence where these are empty.
    void complete(const Notes& more);
    /// As complete(), and also takes the favourite flag and the later of the two last uses.
    void merge(const Notes& more);
    bool operator==(const Notes&) const = default;
};

/// Throws Error.
Notes readNotes(const JsonReader& json);
QJsonObject toJson(const Notes& notes);

/// A picture that a file had before another took its place.
struct Predecessor {
    QString content;
    /// The markOf() of the file that held the picture.
    QString mark;

    bool operator==(const Predecessor&) const = default;
};

/// Notes, with the two ways to find their matcap again: by its content after a move, and by its path after an edit.
struct MatcapRecord {
    /// Where the matcap was last seen, each path with its markOf(). Empty for a built-in, and once it is in the trash.
    QMap<QString, QString> places;
    qint64 bytes = 0;
    Notes notes;
    /// Set if the notes came with the path, and the file that had them may yet come back for them.
    std::optional<Predecessor> inheritedFrom{};

    bool operator==(const MatcapRecord&) const = default;
};

/// The part of the library that cannot be made again. A record outlives its file, which may be on an unplugged drive.
struct Metadata {
    /// Added by the artist, and absolute.
    QStringList folders;
    /// By a file's contentOf() or by builtinContent().
    QHash<QString, MatcapRecord> records;

    /// The file's record, which is made if there is none. Reads the file to hash its content.
    MatcapRecord& recordOf(const QString& path);
    bool operator==(const Metadata&) const = default;
};

/// The SHA-256 of a file, in hexadecimal. Empty if it cannot be read.
QString contentOf(const QString& path);
/// Tells a file that has been renamed, or written over in place, from a copy of it and from a new file of its name.
QString markOf(const QString& path);
QString builtinContent(const QString& name);

// These are safe from any thread and any process.

/// Changes nothing on disk. Empty if the file is missing or unusable.
Metadata peekMetadata();
/// A damaged file is set aside. That, or any other reason for an empty result, is added to `warnings`.
Metadata readMetadata(QStringList& warnings);
/// Locks the file, reads it, applies `change` and writes it atomically, so that no other process's edit is lost.
/// Returns the result. Throws Error, or NewerVersion, and then leaves the file as it was.
Metadata editMetadata(const std::function<void(Metadata&)>& change, QStringList& warnings);

/// The notes of a file, even one that has moved. Reads the file only if some record could be about it.
Notes notesAbout(const QString& source);

}  // namespace claylight
