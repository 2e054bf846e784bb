#pragma once

#include "render/base/Names.h"

#include <cstdint>

namespace claylight {

enum class Quality { Draft, Good, Best };

inline constexpr Names<Quality, 3> qualityNames{
    {{Quality::Draft, "draft"}, {Quality::Good, "good"}, {Quality::Best, "best"}}};

/// How hard a bake works. Shared by vertex bakes and matcap bakes.
struct Effort {
    static constexpr int mostSamples = 1 << 20;
    static constexpr int mostBounces = 64;

    Quality quality = Quality::Good;
    /// Rays for each vertex or pixel; 0 leaves it to the quality.
    int samples = 0;
    /// Indirect bounces; 0 is direct light only.
    int bounces = 3;
    int seed = 0;

    bool operator==(const Effort&) const = default;
};

}  // namespace claylight
