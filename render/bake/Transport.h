#pragma once

#include "render/bake/BakeResult.h"
#include "render/bake/sampling/Sampling.h"

namespace claylight {

struct TransportSettings {
    int bounces = 0;
    /// Keeps the light as it was after each bounce, and not only after the last.
    bool keepsEachBounce = false;
    /// At each node. Empty will do with no bounces.
    std::span<const glm::vec3> albedo;
};

/// All the light that one source gives each welded vertex: direct, and then bounced. `hemispheres` is that source's,
/// for this visibility. Callable from several threads at once. Throws Cancelled.
LightGroup transportLight(const Sampling& sampling, const Visibility& visibility, const LightSource& source,
                          HemisphereLight hemispheres, const TransportSettings& settings, const Progress& progress);

}  // namespace claylight
