#pragma once

#include "render/image/Image.h"
#include "render/io/mesh/MeshFile.h"

namespace claylight {

/// The texture's own image, or the one called `name` beside the mesh at `path`. Empty, with a warning in `file`, if it
/// cannot be had.
Image loadTextureImage(MeshFile& file, const QString& path, const Texture& texture, const QString& name,
                       int longestSide);

/// Takes the textures of opacity and emission out of the file's list, and gives them to its materials. Throws
/// Cancelled.
void takeSurfaceMaps(MeshFile& file, const QString& path, const Progress& progress);

}  // namespace claylight
