#pragma once

#include <glm/vec3.hpp>

#include <cstdint>

namespace claylight {

/// Where a cell lies along a space-filling curve. Each coordinate has up to 21 bits; with up to 10, the code has 30.
inline uint64_t mortonCode(const glm::uvec3& cell)
{
    const auto spread = [](uint64_t x) {
        x = (x | x << 32) & 0x1f00000000ffff;
        x = (x | x << 16) & 0x1f0000ff0000ff;
        x = (x | x << 8) & 0x100f00f00f00f00f;
        x = (x | x << 4) & 0x10c30c30c30c30c3;
        return (x | x << 2) & 0x1249249249249249;
    };
    return spread(cell.x) | spread(cell.y) << 1 | spread(cell.z) << 2;
}

inline uint32_t hashOf(uint32_t x)
{
    x = (x ^ x >> 16) * 0x7feb352dU;
    x = (x ^ x >> 15) * 0x846ca68bU;
    return x ^ x >> 16;
}

/// A hash of a vertex. Sums cancel only where the same vertices are added and subtracted, as around a closed fan.
inline uint64_t markOfVertex(uint32_t vertex)
{
    const uint64_t mixed = (vertex + 1) * 0x9e3779b97f4a7c15ull;
    return (mixed ^ mixed >> 29) * 0xbf58476d1ce4e5b9ull;
}

}  // namespace claylight
