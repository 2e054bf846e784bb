#pragma once

#include "render/io/mesh/MeshFile.h"

namespace claylight {

// The files that a mesh file names. One that is missing or damaged is a warning, never an error.

/// Fills in the materials of an OBJ file at `path`, and adds their textures. Its libraries become the paths
/// of those that were found. Returns Model::materialStatements.
std::vector<std::vector<MaterialStatement>> applyMaterialLibraries(MeshFile& file, const QString& path);

/// Samples the base-colour textures to the vertices that have UVs and no paint. Throws Cancelled.
void paintFromTextures(MeshFile& file, const QString& path, const Progress& progress);

}  // namespace claylight
