#pragma once

#include "render/io/mesh/gltf/GlbArrays.h"
#include "render/io/mesh/gltf/GltfFile.h"

namespace claylight {

/// Puts all of a file's buffers and images into `arrays`, which must be empty, byte for byte. Every accessor and view
/// keeps its index. Returns the file's JSON to go with them. An image that cannot be found keeps its name.
/// `archiveFolder` is as for NamedFiles. Throws Error.
QJsonObject packGltf(const GltfFile& file, const QString& archiveFolder, GlbArrays& arrays);

}  // namespace claylight
