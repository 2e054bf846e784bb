#pragma once

#include "render/geometry/simplify/Soup.h"

namespace claylight {

/// Some triangles of a soup, with points of their own, to be simplified inside their border.
class SoupPiece {
public:
    SoupPiece(std::span<const glm::vec3> points, std::span<const Triangle> triangles);

    /// The geometric error of simplifying the piece to `share` of its triangles.
    float errorAt(double share) const;
    /// At least `share` of the triangles, with the soup's indices; or nothing if flaws or a new topology would result.
    std::optional<std::vector<Triangle>> simplified(double share, float errorLimit) const;

private:
    std::vector<Triangle> simplify(std::span<const Triangle> triangles, double share, float errorLimit,
                                   float* error = nullptr) const;
    /// The points of the triangles that are turned over, doubled, or on an edge that runs the same way twice.
    std::vector<uint32_t> flawedPoints(std::span<const Triangle> triangles) const;
    /// Twice the Euler characteristic, less the border's length.
    int64_t eulerMeasure(std::span<const Triangle> triangles) const;

    std::vector<glm::vec3> m_points;
    std::vector<glm::vec3> m_normals;
    std::vector<uint32_t> m_soupPoints;
    std::vector<Triangle> m_triangles;
};

}  // namespace claylight
