#pragma once

#include "render/bake/transport/NoiseFilter.h"
#include "render/light/LightSources.h"

namespace claylight {

struct NextEventSettings {
    /// Shadow rays for each point.
    int samples = 16;
    uint32_t seed = 0;
    /// If set, the points are this graph's vertices. Each then traces a quarter of its rays as pilot rays, and all of
    /// them only in a penumbra: where the pilot rays of the point and of its neighbours disagree.
    const VertexGraph* neighbours = nullptr;
};

/// Next-event estimation: the light along shadow rays from each point to the source. Empty if the source takes none.
/// Throws Cancelled.
NoisyField nextEventLight(const SamplePoints& from, const LightSource& source, const NextEventSettings& settings,
                          const Progress& progress);

}  // namespace claylight
