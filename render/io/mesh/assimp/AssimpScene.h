#pragma once

#include "render/io/mesh/SceneBuilder.h"

struct aiScene;  // NOLINT(readability-identifier-naming)

namespace claylight {

/// The name of the importer that read it.
QString formatOf(const aiScene& scene);

/// Adds a part for each node, with the corners that assimp has made vertices of welded again. Throws Error.
void addAssimpScene(const aiScene& scene, const ByteSource& source, const ReadOptions& options, SceneBuilder& builder);

}  // namespace claylight
