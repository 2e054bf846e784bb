#pragma once

#include "render/system/FileStamp.h"

#include <QFile>

namespace claylight {

// Every file that is read is opened here, and so becomes known as an input: to the WriteGuard, which keeps it from
// being replaced, and to the thread's InputLog. All of it is callable from any thread.

/// Unbuffered, and out of the way of a program that saves over it. Throws Error.
void openInput(QFile& file, const QString& path);
/// All of it. Throws Error.
QByteArray readInput(const QString& path);
/// For a file that the work names but does not read, or that it has looked for in vain.
void noteInput(const QString& path);
/// For files that another process has read.
void noteInputs(const FileStamps& files);

/// Lists the inputs of the thread that makes it, each with its stamp from before it was first read.
class InputLog {
public:
    enum class Scope {
        /// They also count for any outer log, and for the guard.
        Shared,
        /// They do not, as when an output is looked at before it is replaced.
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
