#pragma once

#include "render/io/mesh/gltf/GltfFile.h"
#include "render/scene/Extras.h"

namespace claylight {

Extras extrasOfGltf(const GltfFile& file);

}  // namespace claylight
