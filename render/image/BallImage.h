#pragma once

#include "render/base/Parallel.h"
#include "render/image/Image.h"

#include <algorithm>

namespace claylight {

// Making a matcap's layers from functions of p, the point of the square from -1 to 1 with +y towards the top.

inline glm::vec2 pointOfPixel(int x, int y, int size)
{
    return glm::vec2(2 * x + 1 - size, size - 1 - 2 * y) / float(size);
}

/// The normal that a ball shows at p. Beyond the last whole pixel it is that of the rim, which extends the rim.
inline glm::vec3 ballNormal(glm::vec2 p, int size)
{
    const float rim = 1 - 0.5f / float(size);
    if (const float radius = glm::length(p); radius > rim)
        p *= rim / radius;
    return {p, std::sqrt(1 - glm::dot(p, p))};
}

/// An opaque image of `colorAt(p)` at the middle of each pixel, computed on all cores.
template <typename ColorAt>
Image paintSquare(int size, const ColorAt& colorAt)
{
    Image image(size, size);
    parallelBlocks(size_t(size), size_t(std::max(1, 8192 / size)), [&](size_t begin, size_t end) {
        for (auto y = int(begin); y < int(end); ++y) {
            for (int x = 0; x < size; ++x)
                image.at(x, y) = glm::vec4(colorAt(pointOfPixel(x, y, size)), 1);
        }
    });
    return image;
}

/// The mean of `samples` x `samples` values across the pixel around p.
template <typename ColorAt>
glm::vec3 averageOverPixel(const glm::vec2& p, int size, int samples, const ColorAt& colorAt)
{
    glm::vec3 total(0);
    for (int y = 0; y < samples; ++y) {
        for (int x = 0; x < samples; ++x)
            total += colorAt(p + pointOfPixel(x, y, samples) / float(size));
    }
    return total / float(samples * samples);
}

}  // namespace claylight
