#pragma once

#include "app/cli/Arguments.h"
#include "render/scene/Scene.h"

namespace claylight {

/// --part-matcap and the parts' tints.
void addPartOptions(Arguments& arguments);
/// Throws UsageError for any of these options that is mistyped.
void checkPartOptions(const Arguments& arguments);
/// Throws Error for a matcap or a part that is not there.
Scene withPartOptions(const Arguments& arguments, Scene scene);

}  // namespace claylight
