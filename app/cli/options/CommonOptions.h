#pragma once

#include "app/cli/Arguments.h"
#include "render/scene/Camera.h"
#include "render/scene/Look.h"

namespace claylight {

// Groups of options that several subcommands take. Each reader changes only what was given.

/// --view and --orbit.
void addOrbitOptions(Arguments& arguments);
Orbit readOrbit(const Arguments& arguments, Orbit orbit);

/// Tints, exposure, rotation, flip and lookup. --matcap and --specular are declared here and read by the caller,
/// since loading them is slow.
void addLookOptions(Arguments& arguments);
Look readLook(const Arguments& arguments, Look look);

}  // namespace claylight
