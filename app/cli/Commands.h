#pragma once

#include "app/cli/CommandTable.h"

#include <QStringList>

namespace claylight {

/// Runs the program on the words after its name, and is the command line's one error boundary.
/// Returns the exit status: 0 done, 1 bad input or failed work, 2 bad usage.
int runCommandLine(const QStringList& words);

CommandTable programCommands();

// Each takes the words after its own name, and throws UsageError or Error.
void runWindow(const QStringList& words);
void runInfo(const QStringList& words);
void runRender(const QStringList& words);
void runThumbnail(const QStringList& words);
void runConvert(const QStringList& words);
void runBake(const QStringList& words);
void runCompare(const QStringList& words);
void runMatcap(const QStringList& words);
void runLibrary(const QStringList& words);
void runDiagnose(const QStringList& words);
/// Not for users: the child process of windowCanDraw().
void runWindowProbe(const QStringList& words);
/// Not for users: the child process in which assimp reads a file.
void runImportWorker(const QStringList& words);

}  // namespace claylight
