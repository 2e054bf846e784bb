#pragma once

#include "app/cli/Arguments.h"
#include "app/cli/options/Overrides.h"
#include "render/light/Lighting.h"
#include "render/trace/Effort.h"

namespace claylight {

// The options that `bake` and `matcap bake` share.

/// --sky, --sky-rotation, --sky-exposure, --light, --bounces, --quality, --samples and --seed.
void addLightOptions(Arguments& arguments);

/// Any --light replaces all of the lights. A --sky that is neither a colour nor a path is taken for a built-in's
/// name; whether it exists shows when it is loaded.
Overrides<Lighting> readLighting(const Arguments& arguments);
Overrides<Effort> readEffort(const Arguments& arguments);

}  // namespace claylight
