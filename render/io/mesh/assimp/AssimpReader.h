#pragma once

#include "render/io/mesh/MeshFile.h"

namespace claylight {

/// Reads every format that has no reader of our own. Only for the child process: it may crash. `onOpen` is told the
/// size of each file before it is read. Throws Error.
MeshFile readWithAssimp(const ByteSource& source, const ReadOptions& options,
                        const std::function<void(size_t)>& onOpen);

}  // namespace claylight
