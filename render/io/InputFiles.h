#pragma once

#include "render/system/FileStamp.h"

#include <QFile>

namespace claylight {

// Every file that is read is opened here, and so becomes known as an input: to the WriteGuard, which keeps it from
// being replaced, and to the thread's InputLog. All of it is callable from any thread.

/// Opens the file unbuffered, without blocking a program that saves over it. Throws Error.
void openInput(QFile& file, const QString& path);
/// Reads the whole file. Throws Error.
QByteArray readInput(const QString& path);
/// Records a file that is named but not read, or that was looked for and not found.
void noteInput(const QString& path);
/// Records files that another process has read.
void noteInputs(const FileStamps& files);

/// Lists the inputs of the thread that makes it, each with its stamp from before it was first read.
class InputLog {
public:
    enum class Scope {
        /// The inputs also reach any outer log, and the WriteGuard.
        Shared,
        /// The inputs stay in this log, as when an output is inspected before it is replaced.
        Private,
    };

    explicit InputLog(Scope scope = Scope::Shared);
    InputLog(const InputLog&) = delete;
    ~InputLog();

    const FileStamps& files() const { return m_files; }

private:
    friend void noteInputs(const FileStamps& files);

    Scope m_scope;
    InputLog* m_outer;
    mutable FileStamps m_files;
};

}  // namespace claylight
