#pragma once

#include <QStringList>

#include <span>
#include <string>

class QFile;

namespace claylight {

struct ReadOutcome {
    /// Fewer than were asked for at the end of the file, or after a failure.
    size_t bytes = 0;
    /// In the system's words; empty if nothing failed.
    QString failure;
};

/// Reads an open file without moving its position, so any number of threads may at once.
ReadOutcome readAt(const QFile& file, size_t offset, std::span<char> into);

/// Makes the names in a folder, and so the renames there, survive a power cut. Best effort.
void syncFolder(const QString& path);

/// Whether both exist and are one file, by whatever names and links.
bool isSameFile(const QString& a, const QString& b);

/// As a library that opens files itself takes it.
std::string pathForLibraries(const QString& path);

/// The folders that may hold a Blender's `datafiles`. Their steps may have wildcards.
QStringList blenderInstallations();

}  // namespace claylight
