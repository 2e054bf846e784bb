#pragma once

#include "render/io/mesh/MeshFile.h"

#include <chrono>

namespace claylight {

// assimp and Draco can crash or hang on a damaged file, so they run in a child process, and the mesh comes back
// through a pipe.

struct ImportWorker {
    /// Empty for `claylight` in this program's folder.
    QString program;
    /// How long the import may take, on top of an allowance for each megabyte that it opens.
    std::chrono::milliseconds patience{20'000};
};

/// Callable from any thread. Throws Error, for a crash or a hang too, or Cancelled.
MeshFile importInChildProcess(const QString& path, const ReadOptions& options, const Progress& progress,
                              const ImportWorker& worker = {});

/// The child's side, given the words after `import-worker`. Ends the process once it has answered, or as soon as its
/// standard input closes.
[[noreturn]] void serveImport(const QString& path, const QString& colorSpace, const QString& colorSet = {});

}  // namespace claylight
