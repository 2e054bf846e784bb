#pragma once

#include "render/io/mesh/MeshFile.h"

namespace claylight {

/// Chooses the reader, or refuses the file with advice. Throws Error or Cancelled.
MeshFile readMeshFile(const QString& path, const ReadOptions& options, const Progress& progress);

}  // namespace claylight
