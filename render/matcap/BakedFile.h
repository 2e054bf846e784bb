#pragma once

#include "render/bake/matcap/MatcapBaker.h"
#include "render/matcap/MatcapFile.h"

namespace claylight {

/// Saves the matcap with its recipe; see saveMatcapFile. Throws NewerVersion rather than replace a later recipe.
void saveBakedMatcap(const QString& path, const BakedMatcap& baked, MatcapSaveOptions options = {});

/// The recipe inside a matcap that we baked. Throws an Error that says so if there is none.
Recipe readRecipe(const QString& path);

/// The file's storedRecipe(), for a copy that leaves this machine: it names its scene and its sky without their
/// folders.
QByteArray recipeToShare(const QString& path);

}  // namespace claylight
