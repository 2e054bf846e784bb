#pragma once

#include "render/bake/BakeResult.h"
#include "render/bake/sampling/Sampling.h"

namespace claylight {

struct TransportSettings {
    int bounces = 0;
    /// Keeps the light as it was after each bounce, and not only after the last.
    bool keepsEachBounce = false;
    /// The albedo at each of the sampling's nodes. It may be empty if there are no bounces.
    std::span<const glm::vec3> albedo;
};

/// The direct and bounced light that one source gives each welded vertex. `hemispheres` is that source's light along
/// the rays of `visibility`. Callable from several threads at once. Throws Cancelled.
LightGroup transportLight(const Sampling& sampling, const Visibility& visibility, const LightSource& source,
                          HemisphereLight hemispheres, const TransportSettings& settings, const Progress& progress);

}  // namespace claylight
