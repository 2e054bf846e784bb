#pragma once

#include "render/base/Progress.h"

#include <vector>

namespace claylight {

struct ZipEntry {
    /// Its path in the archive.
    QString name;
    /// The file that holds its bytes.
    QString source;
};

/// Until it succeeds, any earlier file stays as it was. Throws Error or Cancelled.
void writeZip(const QString& path, const std::vector<ZipEntry>& entries, const Progress& progress);

}  // namespace claylight
