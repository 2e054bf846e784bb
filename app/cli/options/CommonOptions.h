#pragma once

#include "app/cli/Arguments.h"
#include "app/cli/options/Overrides.h"
#include "render/scene/Camera.h"
#include "render/scene/Look.h"

namespace claylight {

// Groups of options that several subcommands take.

/// --view and --orbit.
void addOrbitOptions(Arguments& arguments);
std::optional<Orbit> readOrbit(const Arguments& arguments);

struct LookOptions {
    /// Tints, exposure, rotation, flip and lookup.
    Overrides<Look> settings;
    /// These are slow to load: see loadMatcaps(). An empty `specular` takes that layer's own matcap off.
    std::optional<QString> matcap;
    std::optional<QString> specular;
};

void addLookOptions(Arguments& arguments);
LookOptions readLookOptions(const Arguments& arguments);

/// The look with its matcaps loaded, and those of the options in their places. Throws Error if one cannot be had.
Look loadMatcaps(const LookOptions& options, Look look);

}  // namespace claylight
