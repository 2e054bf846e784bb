#pragma once

#include "render/bake/BakeSettings.h"

namespace claylight {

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

/// The shape that a bake starts with.
LayerShape shapeOf(const BakeSettings& settings);

/// Shapes `value` and blends it over `under`. docs/methods.md has the formulas.
glm::vec4 laidOver(glm::vec4 under, const glm::vec3& value, const LayerShape& shape);

}  // namespace claylight
