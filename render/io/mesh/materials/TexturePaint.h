#pragma once

#include "render/io/mesh/MeshFile.h"

namespace claylight {

/// Samples the base-colour textures of the file at `path` to its vertices. Where there is paint as well, the two are
/// multiplied if the material's rule says so; else the texture is one more colour set, which `wantedSet` may name. An
/// image that is missing or damaged is a warning. Throws Cancelled.
void paintFromTextures(MeshFile& file, const QString& path, const QString& wantedSet, const Progress& progress);

}  // namespace claylight
