#pragma once

#include "render/base/Names.h"

#include <glm/glm.hpp>

namespace claylight {

/// Relief is an overlay on the brightness alone, which keeps the hue.
enum class Blend { Replace, Multiply, Screen, Overlay, Relief };
enum class ColorChannel { Rgb, Red, Green, Blue, Alpha };

inline constexpr Names<Blend, 5> blendNames{{{Blend::Replace, "replace"},
                                             {Blend::Multiply, "multiply"},
                                             {Blend::Screen, "screen"},
                                             {Blend::Overlay, "overlay"},
                                             {Blend::Relief, "relief"}}};
inline constexpr Names<ColorChannel, 5> colorChannelNames{{{ColorChannel::Rgb, "rgb"},
                                                           {ColorChannel::Red, "r"},
                                                           {ColorChannel::Green, "g"},
                                                           {ColorChannel::Blue, "b"},
                                                           {ColorChannel::Alpha, "a"}}};

/// How a bake's values are shaped, and how they meet the colours under them. None of it needs a new bake.
struct LayerShape {
    static constexpr float mostStrength = 10;
    static constexpr float leastContrast = 0.01f;
    static constexpr float mostContrast = 100;

    float strength = 1;
    float contrast = 1;
    bool invert = false;
    /// What 0 and 1 become.
    glm::vec3 dark{0};
    glm::vec3 light{1};
    Blend blend = Blend::Replace;
    ColorChannel channel = ColorChannel::Rgb;

    /// Whether the layer hides the colours under it completely.
    bool covers() const { return blend == Blend::Replace && channel == ColorChannel::Rgb; }
    bool operator==(const LayerShape&) const = default;
};

/// The value that leaves the colours under it as they are, and the grey that a blend turns into the value itself.
float neutralOf(Blend blend);

/// Shapes `value` and blends it over `under`. docs/methods.md has the formulas.
glm::vec4 laidOver(glm::vec4 under, const glm::vec3& value, const LayerShape& shape);

}  // namespace claylight
