#pragma once

#include "render/base/Math.h"

namespace claylight {

// Colours are linear Rec. 709 everywhere but in files and on the screen.

/// The piecewise sRGB curve and its inverse.
float linearFromSrgb(float encoded);
float srgbFromLinear(float linear);
glm::vec3 linearFromSrgb(const glm::vec3& encoded);
glm::vec3 srgbFromLinear(const glm::vec3& linear);

/// Decodes by table look-up.
float linearFromSrgb8(uint8_t encoded);
/// Clamped and rounded to nearest; NaN gives 0.
uint8_t srgb8FromLinear(float linear);

inline float luminance(const glm::vec3& color)
{
    return glm::dot(color, glm::vec3(0.2126f, 0.7152f, 0.0722f));
}

}  // namespace claylight
