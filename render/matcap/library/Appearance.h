#pragma once

#include "render/scene/Matcap.h"

#include <array>
#include <optional>

namespace claylight {

enum class ColorFamily { Red, Orange, Yellow, Green, Blue, Purple, White, Gray, Black };

/// What a matcap looks like from across the room, whatever its size and format.
struct Appearance {
    static constexpr int side = 12;
    /// sRGB triples for a grid laid over the ball, short of its rim.
    std::array<uint8_t, size_t{side} * side * 3> cells{};
    /// Of the cells, in sRGB from 0 to 1.
    glm::vec3 mean{0};

    /// Degrees from red, through green and blue. Nothing for a neutral matcap.
    std::optional<float> hue() const;
    /// 0 to 1, as it is seen.
    float brightness() const;
    ColorFamily family() const;
};

Appearance appearanceOf(const Matcap& matcap);

/// For ranking by likeness: 0 for the same look, about 1 between black and white.
float lookDistance(const Appearance& a, const Appearance& b);

/// Whether no more than `tolerance` sRGB codes lie between them on average, and nowhere many more.
bool looksTheSame(const Appearance& a, const Appearance& b, float tolerance);

}  // namespace claylight
