#pragma once

#include "render/io/mesh/SceneBuilder.h"

struct aiScene;  // NOLINT(readability-identifier-naming)

namespace claylight {

/// The name of the importer that read the scene.
QString formatOf(const aiScene& scene);

/// Adds a part for each node, and welds the vertices that assimp has split per corner. Throws Error.
void addAssimpScene(const aiScene& scene, const ByteSource& source, const ReadOptions& options, SceneBuilder& builder);

}  // namespace claylight
