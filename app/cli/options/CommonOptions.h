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
    /// The matcaps are slow to load, so loadMatcaps() does it. An empty `specular` removes a separate specular matcap.
    std::optional<QString> matcap;
    std::optional<QString> specular;
};

void addLookOptions(Arguments& arguments);
LookOptions readLookOptions(const Arguments& arguments);

/// Applies --matcap and --specular to the look, and loads its matcaps. Throws Error if one cannot be loaded.
Look loadMatcaps(const LookOptions& options, Look look);

}  // namespace claylight
