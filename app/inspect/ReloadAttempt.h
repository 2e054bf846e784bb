#pragma once

#include "render/project/file/OpenProject.h"

namespace claylight {

enum class ReloadCause { Saved, Asked };

/// What came of reading an open file again.
struct ReloadAttempt {
    /// Empty after a failure.
    std::optional<Reread> fresh;
    QString failure;
    /// Every file that was read or looked for, even if the attempt failed.
    FileStamps inputs;
};

/// Reads the file again. If a save has lost parts or faces, it waits a few seconds in case the exporter has only
/// paused. Callable from any thread. Throws Cancelled.
ReloadAttempt attemptReload(const ProjectFile& file, const LoadOptions& options, ReloadCause cause,
                            const Progress& progress);

}  // namespace claylight
