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

/// Reads an open file at any place, as any number of threads may at once. The QFile's position is then undefined.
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

/// Whether another program keeps the file from being read just now, as one can on Windows.
bool isLocked(const QString& path);

/// Whether some program has the file open for writing. False where the system will not tell.
bool isOpenForWriting(const QString& path);

/// Whether the program that made this QLockFile still holds it.
bool isLockHeld(const QString& path);

/// Opens the file unbuffered, without obstructing a program that saves over it. Waits up to two seconds while it is
/// locked. `file` may forget its name.
bool openForReading(QFile& file);

/// Whether a folder that is watched for changes keeps those above it from being renamed, and its drive from being
/// ejected.
bool watchingLocksFolders();

/// The path with every kind of link followed. Empty if there is no such file.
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

/// The path in the form that a library which opens files itself expects.
std::string pathForLibraries(const QString& path);

/// One step of a path, with what this system cannot store replaced.
QString storableName(const QString& name);

/// Such as the "._name.png" that macOS leaves beside a file. Windows does not hide these by itself.
inline bool isHiddenName(const QString& name)
{
    return name.startsWith('.');
}

/// The name with the suffix that programs have on this system.
QString programFileName(const QString& name);

/// The folders that may hold a Blender's `datafiles`. Their steps may have wildcards.
QStringList blenderInstallations();

}  // namespace claylight
