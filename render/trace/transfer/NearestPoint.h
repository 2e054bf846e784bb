#pragma once

#include "render/trace/TraceMesh.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace claylight {

/// Ray space, fitted to the whole of a scene.
inline RaySpace raySpaceAround(const Scene& frame)
{
    const Bounds world = worldBounds(frame);
    return std::isnormal(world.diagonal())
               ? RaySpace{world.center(), std::exp2(-std::round(std::log2(world.diagonal())))}
               : RaySpace();
}

/// The weights of the corners at the point of a triangle that is nearest to the origin. `across` is its normal.
inline glm::vec3 nearestWeights(const std::array<glm::vec3, 3>& corners, const glm::vec3& across)
{
    const glm::vec3 sides(glm::dot(glm::cross(corners[1], corners[2] - corners[1]), across),
                          glm::dot(glm::cross(corners[2], corners[0] - corners[2]), across),
                          glm::dot(glm::cross(corners[0], corners[1] - corners[0]), across));
    const float sum = sides.x + sides.y + sides.z;
    if (std::min({sides.x, sides.y, sides.z}) >= 0 && sum > 0)
        return sides / sum;
    glm::vec3 best(1, 0, 0);
    float least = infinity;
    for (size_t from = 0; from < 3; ++from) {
        const size_t to = (from + 1) % 3;
        const glm::vec3 edge = corners[to] - corners[from];
        const float length = glm::dot(edge, edge);
        const float along = length > 0 ? std::clamp(-glm::dot(corners[from], edge) / length, 0.0f, 1.0f) : 0;
        const glm::vec3 point = corners[from] + edge * along;
        if (glm::dot(point, point) < least) {
            least = glm::dot(point, point);
            best = glm::vec3(0);
            best[int(from)] = 1 - along;
            best[int(to)] = along;
        }
    }
    return best;
}

/// The side of a surface that the origin is on, by the angle-weighted normal of the faces that meet at its nearest
/// point (Bærentzen and Aanæs, 2005). The nearest face alone would mislead at a sharp edge.
struct NearestSide {
    /// Faces within this of the nearest count as meeting there.
    float reach() const { return distance * (1 + 1e-5f) + 1e-7f; }

    void add(const std::array<glm::vec3, 3>& corners)
    {
        const glm::vec3 across = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
        const float size = glm::length(across);
        const float height = -glm::dot(corners[0], across);
        if (std::abs(height) > reach() * size)
            return;
        const glm::vec3 weights = nearestWeights(corners, across);
        const NearestSide own{glm::length(corners[0] * weights.x + corners[1] * weights.y + corners[2] * weights.z)};
        if (own.distance > reach())
            return;
        if (own.reach() < distance)
            side = 0;
        float angle = pi;
        for (size_t i = 0; i < 3; ++i) {
            if (weights[int(i)] == 1)
                angle =
                    std::atan2(size, glm::dot(corners[(i + 1) % 3] - corners[i], corners[(i + 2) % 3] - corners[i]));
        }
        side += size > 0 ? angle * height / size : 0;
        distance = std::min(distance, own.distance);
    }

    float distance = infinity;
    float side = 0;
};

}  // namespace claylight
