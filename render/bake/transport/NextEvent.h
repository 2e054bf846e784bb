#pragma once

#include "render/bake/transport/NoiseFilter.h"
#include "render/light/LightSources.h"

namespace claylight {

struct AimSettings {
    /// For each point.
    int samples = 16;
    uint32_t seed = 0;
    /// If set, the points are its sites, and trace all of their rays only in the half-shadow: where a quarter of their
    /// own and their neighbours' do not agree.
    const VertexGraph* graph = nullptr;
};

/// Adds the light along the rays that each point aims at the source. Throws Cancelled.
void addAimedLight(const SamplePoints& from, const LightSource& source, const AimSettings& settings, NoisyField& light,
                   const Progress& progress);

}  // namespace claylight
