#pragma once

#include "render/io/mesh/MeshFile.h"

namespace claylight {

/// What an `mtllib` line of the OBJ at `path` leads to. It is one name with spaces in it, or several names, or the name
/// that the OBJ had before it was renamed.
QStringList findLibraries(NamedFiles& named, const QString& path, const QString& line);

/// Fills in the materials of an OBJ file at `path`, and adds their textures. Its libraries become the paths of those
/// that were found; one that is missing or damaged is a warning. Returns Model::materialStatements.
std::vector<std::vector<MaterialStatement>> applyMaterialLibraries(MeshFile& file, const QString& path);

}  // namespace claylight
