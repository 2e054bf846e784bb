#pragma once

#include "render/io/mesh/gltf/GltfFile.h"

namespace claylight {

/// An earlier name of openGltf.
inline std::optional<GltfFile> makePlainGltf(const ByteSource& source, const std::function<void(size_t)>& /*onOpen*/)
{
    return openGltf(source);
}

}  // namespace claylight
