#pragma once

#include "render/scene/Matcap.h"

namespace claylight {

struct Adjustment {
    static constexpr float mostSaturation = 2;
    static constexpr float leastContrast = 0.25f;
    static constexpr float mostContrast = 2.5f;

    /// Degrees from red towards green. Lightness stays.
    float hue = 0;
    /// 0 is grey.
    float saturation = 1;
    /// A power of the brightness, about the ball's mean.
    float contrast = 1;
    /// At 1, a Gaussian whose deviation is a quarter of the ball's radius.
    float blur = 0;

    bool operator==(const Adjustment&) const = default;
};

/// The result keeps both layers, is no larger than `largestSize`, and has no source. Callable from any thread.
Matcap adjustedMatcap(const Matcap& matcap, const Adjustment& adjustment, int largestSize = 2048);

}  // namespace claylight
