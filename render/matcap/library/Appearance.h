#pragma once

#include "render/scene/Matcap.h"

#include <array>
#include <optional>

namespace claylight {

struct LayeredImage;

enum class ColorFamily { Red, Orange, Yellow, Green, Blue, Purple, White, Gray, Black };

/// A picture as a small grid of gamma-encoded colours.
struct Mosaic {
    static constexpr int side = 12;
    std::array<uint8_t, size_t{side} * side * 3> cells{};
    /// The mean of the cells, from 0 to 1.
    glm::vec3 mean{0};
};

/// What a matcap looks like from across the room, whatever its size and format: a mosaic of the ball, in sRGB.
struct Appearance : Mosaic {
    /// Degrees from red, through green and blue. Nothing for a neutral matcap.
    std::optional<float> hue() const;
    /// Perceived brightness, from 0 to 1.
    float brightness() const;
    ColorFamily family() const;
};

Appearance appearanceOf(const Matcap& matcap);

/// A mosaic for detecting copies. It covers the whole picture, since the ball that is found varies with resolution.
Mosaic fingerprintOf(const LayeredImage& picture);

/// For ranking by likeness: 0 for the same look, about 1 between black and white.
float lookDistance(const Appearance& a, const Appearance& b);

/// The mean difference in 8-bit codes. Infinite if the mean is over `tolerance`, or any cell is far over it.
float copyDifference(const Mosaic& a, const Mosaic& b, float tolerance);

}  // namespace claylight
