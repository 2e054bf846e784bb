#pragma once

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <cmath>
#include <cstdint>
#include <limits>
#include <numbers>

namespace claylight {

inline constexpr float pi = std::numbers::pi_v<float>;
inline constexpr float infinity = std::numeric_limits<float>::infinity();

/// `v` at unit length, or `fallback` if it has no direction.
inline glm::vec3 normalizedOr(const glm::vec3& v, const glm::vec3& fallback)
{
    // In double, since the squares of a tiny or a huge model's cross products leave the range of float.
    const double length = glm::length(glm::dvec3(v));
    return length > 0 && std::isfinite(length) ? glm::vec3(glm::dvec3(v) * (1 / length)) : fallback;
}

/// An axis-aligned box, empty until a point is added.
struct Bounds {
    glm::vec3 min{infinity};
    glm::vec3 max{-infinity};

    bool empty() const { return min.x > max.x; }
    glm::vec3 center() const { return (min + max) * 0.5f; }
    glm::vec3 size() const { return max - min; }
    float diagonal() const { return empty() ? 0 : float(glm::length(glm::dvec3(size()))); }
    /// One of the eight corners; bits 0, 1 and 2 of `index` choose max on x, y and z.
    glm::vec3 corner(int index) const
    {
        return {index & 1 ? max.x : min.x, index & 2 ? max.y : min.y, index & 4 ? max.z : min.z};
    }
    void add(const glm::vec3& point)
    {
        min = glm::min(min, point);
        max = glm::max(max, point);
    }
    void add(const Bounds& other)
    {
        min = glm::min(min, other.min);
        max = glm::max(max, other.max);
    }
};

}  // namespace claylight
