#pragma once

#include "render/base/Buffer.h"
#include "render/base/Math.h"
#include "render/base/Progress.h"

#include <bit>
#include <span>

namespace claylight {

/// Equal positions hash alike, 0 and -0 included. The high bits are the best mixed.
inline uint64_t hashPosition(const glm::vec3& p)
{
    const auto bits = [](float value) { return uint64_t(std::bit_cast<uint32_t>(value + 0.0f)); };
    const uint64_t mixed = (bits(p.x) << 32 | bits(p.y)) * 0x9e3779b97f4a7c15 + bits(p.z) * 0xc2b2ae3d27d4eb4f;
    return (mixed ^ mixed >> 32) * 0xd6e8feb86659fd93;
}

/// For each point, the first one at the same position; or empty if all differ. A coordinate that is only rounding noise
/// counts as zero: CAD programs write sin(pi) as 1e-16 on one side of a seam and 0 on the other. `size` is the size of
/// the whole mesh. Throws Cancelled.
Buffer<uint32_t> findWeldThroughNoise(std::span<const glm::vec3> points, float size, const Progress& progress = {});

/// Keeps the first point at each position, in order, and renumbers `corners` to match. Throws Cancelled.
void mergeEqualPoints(Buffer<glm::vec3>& points, std::span<uint32_t> corners, const Progress& progress = {});

}  // namespace claylight
