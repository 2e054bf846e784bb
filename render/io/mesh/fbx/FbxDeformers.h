#pragma once

#include "render/io/mesh/SceneBuilder.h"
#include "render/io/mesh/fbx/FbxPlacement.h"

namespace claylight {

// Each takes a piece that has the geometry's own vertices, and throws Error.

/// Adds each shape key at its saved weight, through its in-between shapes. A piece that is moved loses its normals.
void applyShapeKeys(const FbxDocument& document, const FbxNode& geometry, Piece& piece);

/// Poses the piece, linearly or by dual quaternions as its skin says, and leaves it in the scene's space. False, with
/// nothing changed, if it has no skin.
bool applySkin(const FbxDocument& document, const FbxPlacement& placement, const FbxNode& model,
               const FbxNode& geometry, Piece& piece);

}  // namespace claylight
