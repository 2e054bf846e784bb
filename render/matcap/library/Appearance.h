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
    /// Of the cells, from 0 to 1.
    glm::vec3 mean{0};
};

/// What a matcap looks like from across the room, whatever its size and format: a mosaic of the ball, in sRGB.
struct Appearance : Mosaic {
    /// Degrees from red, through green and blue. Nothing for a neutral matcap.
    std::optional<float> hue() const;
    /// 0 to 1, as it is seen.
    float brightness() const;
    ColorFamily family() const;
};

Appearance appearanceOf(const Matcap& matcap);

/// For telling copies: of the whole picture, since the ball that is found in it varies a little with its size.
Mosaic fingerprintOf(const LayeredImage& picture);

/// For ranking by likeness: 0 for the same look, about 1 between black and white.
float lookDistance(const Appearance& a, const Appearance& b);

/// How many codes of 255 lie between them on average. Infinite if that is over `tolerance`, or anywhere far over it.
float copyDifference(const Mosaic& a, const Mosaic& b, float tolerance);

}  // namespace claylight
