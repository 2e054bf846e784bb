#pragma once

#include "render/base/Progress.h"

#include <QLockFile>

namespace claylight {

/// Keeps every other Claylight, and every other thread, from the same work on `path`, through the file "path.lock".
/// Where no lock can be made it does without, since the write that follows says why.
class FileLock {
public:
    /// Waits for as long as the holder lives. Throws Cancelled, or Error if a dead one's lock cannot be removed.
    explicit FileLock(const QString& path, const Progress& progress = {});

private:
    QLockFile m_lock;
};

}  // namespace claylight
