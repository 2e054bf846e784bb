#include "render/geometry/simplify/SoupPiece.h"

#include "render/base/LocalNumbers.h"

#include <meshoptimizer.h>

#include <algorithm>

namespace claylight {

SoupPiece::SoupPiece(std::span<const glm::vec3> points, std::span<const Triangle> triangles)
    : m_triangles(triangles.begin(), triangles.end())
{
    LocalNumbers numbers(3 * triangles.size());
    for (Triangle& triangle : m_triangles) {
        for (int corner = 0; corner < 3; ++corner) {
            const uint32_t local = numbers.of(triangle[corner]);
            if (local == m_points.size()) {
                m_points.push_back(points[triangle[corner]]);
                m_soupPoints.push_back(triangle[corner]);
            }
            triangle[corner] = local;
        }
    }
    m_normals.resize(m_points.size(), glm::vec3(0));
    for (const Triangle& t : m_triangles) {
        const glm::vec3 across = glm::cross(m_points[t.y] - m_points[t.x], m_points[t.z] - m_points[t.x]);
        for (const uint32_t point : {t.x, t.y, t.z})
            m_normals[point] += across;
    }
    for (glm::vec3& normal : m_normals)
        normal = normalizedOr(normal, glm::vec3(0));
}

std::vector<Triangle> SoupPiece::simplify(std::span<const Triangle> triangles, double share, float errorLimit,
                                          float* error) const
{
    if (triangles.empty())
        return {};
    const float* positions = &m_points.data()->x;
    const float extent = std::max(meshopt_simplifyScale(positions, m_points.size(), sizeof(glm::vec3)), 1e-20f);
    std::vector<Triangle> kept(triangles.size());
    const size_t indices =
        meshopt_simplify(&kept.data()->x, &triangles.data()->x, 3 * triangles.size(), positions, m_points.size(),
                         sizeof(glm::vec3), 3 * size_t(std::ceil(double(triangles.size()) * share)),
                         std::min(errorLimit / extent, 1.0f), meshopt_SimplifyLockBorder, error);
    kept.resize(indices / 3);
    if (error)
        *error *= extent;
    return kept;
}

float SoupPiece::errorAt(double share) const
{
    float error = 0;
    simplify(m_triangles, share, infinity, &error);
    return error;
}

std::vector<uint32_t> SoupPiece::flawedPoints(std::span<const Triangle> triangles) const
{
    constexpr float leastCosine = 0.1f;
    std::vector<uint32_t> flawed;
    // The corners that leave each point, as chains. A corner is 3 x triangle + 0, 1 or 2.
    std::vector<uint32_t> latest(m_points.size(), noIndex);
    std::vector<uint32_t> earlier(3 * triangles.size());
    const auto pointAfter = [&](uint32_t corner, uint32_t steps) {
        return triangles[corner / 3][int((corner + steps) % 3)];
    };
    for (uint32_t index = 0; index < triangles.size(); ++index) {
        const Triangle& t = triangles[index];
        const glm::vec3 across = glm::cross(m_points[t.y] - m_points[t.x], m_points[t.z] - m_points[t.x]);
        const glm::vec3 around = m_normals[t.x] + m_normals[t.y] + m_normals[t.z];
        bool sound = glm::dot(across, around) > leastCosine * glm::length(across) * glm::length(around);
        for (uint32_t corner = 3 * index; corner < 3 * index + 3; ++corner) {
            const uint32_t to = pointAfter(corner, 1);
            earlier[corner] = std::exchange(latest[pointAfter(corner, 0)], corner);
            for (uint32_t other = earlier[corner]; other != noIndex; other = earlier[other]) {
                const bool backToBack = pointAfter(other, 2) == to && pointAfter(other, 1) == pointAfter(corner, 2);
                sound = sound && pointAfter(other, 1) != to && !backToBack;
            }
        }
        if (!sound)
            flawed.insert(flawed.end(), {t.x, t.y, t.z});
    }
    return flawed;
}

int64_t SoupPiece::eulerMeasure(std::span<const Triangle> triangles) const
{
    std::vector<bool> used(m_points.size());
    for (const Triangle& t : triangles)
        used[t.x] = used[t.y] = used[t.z] = true;
    return 2 * std::ranges::count(used, true) - std::ssize(triangles);
}

std::optional<std::vector<Triangle>> SoupPiece::simplified(double share, float errorLimit) const
{
    constexpr int mostTries = 4;
    // The triangles at these points are left as they are, and the rest is simplified around them.
    std::vector<bool> spared(m_points.size());
    for (int attempt = 0; attempt < mostTries; ++attempt) {
        std::vector<Triangle> free;
        std::vector<Triangle> fixed;
        for (const Triangle& t : m_triangles)
            (spared[t.x] || spared[t.y] || spared[t.z] ? fixed : free).push_back(t);
        std::vector<Triangle> kept = simplify(free, share, errorLimit);
        kept.insert(kept.end(), fixed.begin(), fixed.end());
        // A flaw among spared points alone was there before.
        bool sound = true;
        for (const uint32_t point : flawedPoints(kept)) {
            sound = sound && spared[point];
            spared[point] = true;
        }
        if (!sound)
            continue;
        if (eulerMeasure(kept) != eulerMeasure(m_triangles))
            break;
        for (Triangle& t : kept)
            t = {m_soupPoints[t.x], m_soupPoints[t.y], m_soupPoints[t.z]};
        return kept;
    }
    return std::nullopt;
}

}  // namespace claylight
