#pragma once

#include "render/base/Buffer.h"
#include "render/base/Math.h"

#include <functional>
#include <span>

namespace claylight {

/// Shares out sample points among triangles: half by area and half by count, so that a vast floor leaves some for what
/// stands on it.
struct PointBudget {
    double points = 0;
    double area = 0;
    double triangles = 0;

    /// The side of the grid of points for a triangle whose area is `own`.
    int gridFor(double own) const { return int(std::lround(std::sqrt(points / 2 * (own / area + 1 / triangles)))); }
};

/// Stratified sample points on a list of triangles, numbered triangle after triangle.
class FacePoints {
public:
    FacePoints() = default;
    /// Each triangle gets a jittered grid of `gridOf(triangle)` squared points.
    FacePoints(size_t triangles, const std::function<int(uint32_t)>& gridOf, uint32_t seed);

    size_t size() const { return m_weights.size(); }
    size_t first(size_t triangle) const { return m_starts[triangle]; }
    /// One triangle's share of `values`, which has an entry for every point.
    template <typename Values>
    auto on(size_t triangle, Values& values) const
    {
        return std::span(values).subspan(m_starts[triangle], m_starts[triangle + 1] - m_starts[triangle]);
    }
    /// The barycentric weights of one triangle's points.
    std::span<const glm::vec3> weightsOn(size_t triangle) const { return on(triangle, m_weights); }

private:
    /// Where the points of each triangle start, and then the end.
    Buffer<size_t> m_starts;
    Buffer<glm::vec3> m_weights;
};

/// The point of the triangle a, b, c that has these barycentric weights.
inline glm::vec3 pointAmong(const glm::vec3& a, const glm::vec3& b, const glm::vec3& c, const glm::vec3& weights)
{
    return a + (b - a) * weights.y + (c - a) * weights.z;
}

}  // namespace claylight
