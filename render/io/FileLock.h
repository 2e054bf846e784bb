#pragma once

#include "render/base/Progress.h"

#include <QLockFile>

namespace claylight {

/// Keeps every other Claylight, and every other thread, from the same work on `path`, through the file "path.lock".
/// If the lock file cannot be made, nothing is locked: the write that follows will report the cause.
class FileLock {
public:
    /// Waits for as long as the holder lives. Throws Cancelled, or Error if a stale lock cannot be removed.
    explicit FileLock(const QString& path, const Progress& progress = {});

private:
    QLockFile m_lock;
};

}  // namespace claylight
