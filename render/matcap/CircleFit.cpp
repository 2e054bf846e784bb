#include "render/matcap/CircleFit.h"

#include <glm/mat3x3.hpp>
#include <glm/matrix.hpp>

#include <algorithm>
#include <bitset>
#include <random>
#include <span>

namespace claylight {
namespace {

/// Kåsa's least squares: x² + y² = ax + by + c is linear in a, b and c. Points in a line give no finite radius.
CircleFit leastSquares(std::span<const glm::vec2> points)
{
    glm::dmat3 normal(0);
    glm::dvec3 right(0);
    for (const glm::vec2& point : points) {
        const glm::dvec3 row(point, 1);
        normal += glm::outerProduct(row, row);
        right += row * (row.x * row.x + row.y * row.y);
    }
    const glm::dvec3 solution = glm::inverse(normal) * right;
    const glm::dvec2 center = glm::dvec2(solution) / 2.0;
    return {center, float(std::sqrt(solution.z + glm::dot(center, center)))};
}

bool isAllowed(const CircleFit& circle, const CircleLimits& limits)
{
    const glm::vec2 room = glm::min(circle.center, limits.frame - circle.center);
    return circle.radius >= limits.smallestRadius && 0.95f * circle.radius <= std::min(room.x, room.y);
}

bool isOn(const CircleFit& circle, const glm::vec2& point, float tolerance)
{
    return std::abs(glm::distance(point, circle.center) - circle.radius) <= tolerance;
}

/// Fischler and Bolles's RANSAC.
CircleFit bestOfTriples(const std::vector<glm::vec2>& points, const CircleLimits& limits)
{
    std::minstd_rand random;
    const auto pick = [&] { return points[random() % points.size()]; };
    CircleFit best;
    std::ptrdiff_t mostPoints = 0;
    for (int attempt = 0; attempt < 250; ++attempt) {
        const glm::vec2 triple[] = {pick(), pick(), pick()};
        const CircleFit circle = leastSquares(triple);
        if (!isAllowed(circle, limits))
            continue;
        const auto count = std::count_if(points.begin(), points.end(),
                                         [&](const glm::vec2& point) { return isOn(circle, point, limits.tolerance); });
        if (count > mostPoints) {
            mostPoints = count;
            best = circle;
        }
    }
    return best;
}

}  // namespace

CircleFit fitCircle(const std::vector<glm::vec2>& points, const CircleLimits& limits)
{
    if (points.size() < 12)
        return {};
    CircleFit circle = bestOfTriples(points, limits);
    std::vector<glm::vec2> inliers;
    for (int round = 0; round < 2 && isAllowed(circle, limits); ++round) {
        inliers.clear();
        std::copy_if(points.begin(), points.end(), std::back_inserter(inliers),
                     [&](const glm::vec2& point) { return isOn(circle, point, limits.tolerance); });
        circle = leastSquares(inliers);
    }
    if (!isAllowed(circle, limits))
        return {};

    constexpr size_t sectors = 32;
    std::bitset<sectors> seen;
    for (const glm::vec2& point : inliers) {
        const float turns = std::atan2(point.y - circle.center.y, point.x - circle.center.x) / (2 * pi) + 1;
        seen.set(size_t(turns * sectors) % sectors);
    }
    circle.coverage = float(seen.count()) / sectors;
    return circle;
}

}  // namespace claylight
