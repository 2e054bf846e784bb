#pragma once

#include "render/io/mesh/MeshFile.h"

namespace claylight {

/// Fills in the materials of an OBJ file at `path`, and adds their textures. Its libraries become the paths of those
/// that were found; one that is missing or damaged is a warning. Returns Model::materialStatements.
std::vector<std::vector<MaterialStatement>> applyMaterialLibraries(MeshFile& file, const QString& path);

}  // namespace claylight
