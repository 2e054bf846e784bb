#pragma once

#include "render/scene/Matcap.h"

#include <QStringList>

namespace claylight {

/// The neutral clay that is shown until the artist chooses.
inline constexpr const char* defaultMatcapName = "clay";

struct BuiltinMatcap {
    /// Stable, for scripts and stored files: "red-wax".
    QString name;
    QStringList tags;
    int layers = 2;
};

/// In the order to show them. Computes no pictures.
std::vector<BuiltinMatcap> builtinMatcaps();

/// Bakes the recipe of that name at `size` pixels, or at the size that suits it for 0. Callable from any thread.
/// Throws Error for an unknown name.
MatcapPtr builtinMatcap(const QString& name, int size = 0);

struct Recipe;

/// What a built-in, or a file that we baked, is made from; see render/bake/matcap/Recipe.h. Throws Error.
Recipe recipeOf(const QString& nameOrFile);

}  // namespace claylight
