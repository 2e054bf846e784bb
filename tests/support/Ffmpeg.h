#pragma once

#include "render/io/film/Film.h"

#include <QSysInfo>

namespace claylight::test {

/// Debian has none for Windows. On Linux tests/run installs it, so there a test that misses it fails.
inline bool windowsLacksFfmpeg()
{
    return QSysInfo::productType() == "windows" && ffmpegProgram().isEmpty();
}

}  // namespace claylight::test
