#pragma once

#include <QStringList>

namespace claylight {

/// The words after the program's name, from the arguments of main().
QStringList commandLineWords(int count, char** words);

enum class Stream { Output, Errors };

/// Writes without buffering. A pipe or a file gets UTF-8, with the same line ends on every system.
void writeText(Stream stream, const QString& text);

/// False where there is always a desktop, so that a window which cannot open has some other cause.
bool displayCanBeAbsent();

/// Whether the environment names a display of X11 or Wayland.
inline bool displayIsNamed()
{
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY");
}

/// Whether standard error is a terminal that understands ANSI codes.
bool standardErrorIsTerminal();

/// Returns once standard input has been closed, which in a child process means that its parent has gone.
void waitForEndOfInput();

/// For a process that may crash on bad input: it then leaves no file, and shows no dialog.
void forbidCoreFiles();

/// From now on, a write past the limit on the size of files fails, and does not end the process.
void surviveFileSizeLimit();

/// When the process is told to end, as by Ctrl+C or SIGTERM, `cleanUp` runs first, on a thread of its own. Call it
/// once.
void beforeTermination(void (*cleanUp)());

/// Standard output as a binary pipe of our own: whatever a library prints there from now on goes to standard error.
class PrivateOutput {
public:
    PrivateOutput();

    /// False if nobody reads it any more.
    bool write(const void* data, size_t count) const;

private:
    int m_descriptor;
};

/// The calling thread gives way to those of ordinary priority, but is never starved by them. It cannot be undone.
void makeThreadYield();

}  // namespace claylight
