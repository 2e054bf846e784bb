#pragma once

#include <QFile>
#include <QFileInfo>
#include <QStringList>

#include <span>
#include <string>

namespace claylight {

struct ReadOutcome {
    /// Fewer than were asked for at the end of the file, or after a failure.
    size_t bytes = 0;
    /// In the system's words; empty if nothing failed.
    QString failure;
};

/// Reads an open file at any place, as any number of threads may at once. Its own position is then of no use.
ReadOutcome readAt(const QFile& file, size_t offset, std::span<char> into);

/// For an unbuffered file. After a failure, its errorString() has the system's cause.
inline bool writeAll(QIODevice& file, QByteArrayView bytes)
{
    // A write that is cut short sets no error; the next one does.
    while (!bytes.isEmpty()) {
        const qint64 written = file.write(bytes.data(), bytes.size());
        if (written <= 0)
            return false;
        bytes = bytes.sliced(written);
    }
    return true;
}

/// Makes the names in a folder, and so the renames there, survive a power cut. Best effort.
void syncFolder(const QString& path);

/// Whether another program keeps it from being read just now, as one can on Windows.
bool isLocked(const QString& path);

/// Whether some program has it open for writing. False where the system will not tell.
bool isOpenForWriting(const QString& path);

/// Whether the program that made this QLockFile still holds it.
bool isLockHeld(const QString& path);

/// Opens it unbuffered, and out of the way of a program that saves over it. Waits up to two seconds while it is locked.
/// `file` may forget its name.
bool openForReading(QFile& file);

/// Whether a folder that is watched for changes keeps those above it from being renamed, and its drive from being
/// ejected.
bool watchingLocksFolders();

/// With every kind of link followed. Empty if there is no such file.
QString realPath(const QString& path);

/// Where a file really is, if `path` is a link to it: the files that go with it belong there. Absolute.
inline QString followLink(const QString& path)
{
    const QFileInfo file(path);
    return !file.isSymbolicLink() ? file.absoluteFilePath() : file.exists() ? realPath(path) : file.symLinkTarget();
}

/// "VOLUME/FILE": the same by whatever names and links, and after a rename. Empty if there is no such file.
QString fileIdentity(const QString& path);

inline bool isSameFile(const QString& a, const QString& b)
{
    const QString identity = fileIdentity(a);
    return !identity.isEmpty() && identity == fileIdentity(b);
}

/// As a library that opens files itself takes it.
std::string pathForLibraries(const QString& path);

/// One step of a path, with what this system cannot store replaced.
QString storableName(const QString& name);

/// Such as the "._name.png" that macOS leaves beside a file. Windows does not hide these by itself.
inline bool isHiddenName(const QString& name)
{
    return name.startsWith('.');
}

/// With the suffix that programs have on this system.
QString programFileName(const QString& name);

/// The folders that may hold a Blender's `datafiles`. Their steps may have wildcards.
QStringList blenderInstallations();

}  // namespace claylight
