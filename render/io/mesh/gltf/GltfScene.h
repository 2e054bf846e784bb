#pragma once

#include "render/io/mesh/MeshFile.h"
#include "render/io/mesh/gltf/GltfFile.h"

namespace claylight {

/// The file's default scene, with a part for each node that has a mesh. `onOpen` is told the size of each further file
/// before it is read. Throws Error or Cancelled; Draco may also crash.
MeshFile readGltfScene(
    const GltfFile& file, const ReadOptions& options, const Progress& progress,
    const std::function<void(size_t)>& onOpen = [](size_t) {});

}  // namespace claylight
