#pragma once

#include "render/base/Bits.h"
#include "render/base/Math.h"

#include <algorithm>

namespace claylight {

/// In [0, 1), from the high bits.
inline float unitFrom(uint32_t bits)
{
    return float(bits >> 8) * 0x1p-24f;
}

/// Evenly spread samples of the unit square: a Fibonacci lattice, shifted differently for each surface point. The
/// shifts of consecutive points fill one cell of the lattice evenly, so neighbours look through each other's gaps and
/// their errors cancel in the noise filter (after Ahmed and Wonka, "Screen-space blue-noise diffusion of Monte Carlo
/// sampling error via hierarchical ordering of pixels", 2020).
class SamplePattern {
public:
    /// The samples of one surface point.
    struct Points {
        float step;
        float offset;
        uint32_t turn;

        glm::vec2 operator[](size_t i) const
        {
            return {std::min((float(i) + offset) * step, 0.99999994f), unitFrom(turn + uint32_t(i) * goldenTurn)};
        }
    };

    SamplePattern(int count, uint32_t seed);

    size_t size() const { return m_count; }
    Points of(uint32_t point) const;

private:
    static constexpr uint32_t goldenTurn = 0x9e3779b9;

    size_t m_count;
    uint32_t m_seed;
    /// Two short vectors of the lattice, as (points, turns).
    glm::dvec2 m_cellU{0};
    glm::dvec2 m_cellV{0};
};

/// Maps the unit square evenly over the sphere.
inline glm::vec3 sphereDirection(const glm::vec2& u)
{
    const float y = 1 - 2 * u.x;
    const float radius = 2 * std::sqrt(u.x * (1 - u.x));
    return {radius * std::cos(2 * pi * u.y), y, radius * std::sin(2 * pi * u.y)};
}

/// Cosine-weighted about a unit normal. It needs no tangents, so it varies smoothly over any surface.
inline glm::vec3 cosineDirection(const glm::vec3& normal, const glm::vec2& u)
{
    const glm::vec3 sum = normal + sphereDirection(u);
    const float squared = glm::dot(sum, sum);
    return squared > 1e-6f ? sum * (1 / std::sqrt(squared)) : normal;
}

/// A unit vector at right angles to a unit one (Duff and others, "Building an orthonormal basis, revisited", 2017).
inline glm::vec3 tangentOf(const glm::vec3& n)
{
    const float sign = std::copysign(1.0f, n.z);
    const float a = -1 / (sign + n.z);
    return {1 + sign * n.x * n.x * a, sign * n.x * n.y * a, -sign * n.x};
}

}  // namespace claylight
