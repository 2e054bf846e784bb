#pragma once

#include "render/base/Math.h"

namespace claylight {

/// Smooth gradient noise in about -0.7..0.7, with features one unit across. The same on every machine.
inline float noise(const glm::vec3& point)
{
    const glm::vec3 cell = glm::floor(point);
    const glm::vec3 inside = point - cell;
    const glm::vec3 ease = inside * inside * inside * (inside * (inside * 6.0f - 15.0f) + 10.0f);
    float sum = 0;
    for (int corner = 0; corner < 8; ++corner) {
        const glm::ivec3 step(corner & 1, corner >> 1 & 1, corner >> 2);
        const glm::uvec3 lattice(glm::ivec3(cell) + step);
        uint32_t hash = lattice.x * 0x9e3779b1u ^ lattice.y * 0x85ebca77u ^ lattice.z * 0xc2b2ae3du;
        hash = (hash ^ hash >> 15) * 0x2c1b3c6du;
        hash ^= hash >> 13;
        const glm::vec3 slope = glm::vec3(hash & 1023, hash >> 10 & 1023, hash >> 20 & 1023) / 511.5f - 1.0f;
        const glm::vec3 weight = glm::mix(1.0f - ease, ease, glm::vec3(step));
        sum += weight.x * weight.y * weight.z * glm::dot(slope, inside - glm::vec3(step));
    }
    return sum;
}

}  // namespace claylight
