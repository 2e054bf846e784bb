#pragma once

#include "render/trace/Gather.h"

namespace claylight {

// From values at points on triangles, to the values at the corners whose interpolation fits those best (after Kavan,
// Bargteil and Sloan, "Least Squares Vertex Baking", 2011).

/// The points of one triangle. Only those that are open count.
struct FitPoints {
    Triangle corners;
    double area = 0;
    /// The weight of a penalty on differences along its edges. 0 is plain least squares, and 1 a weighted mean.
    double stiffness = 0;
    std::span<const glm::vec3> weights;
    std::span<const glm::vec4> values;
    std::span<const PointState> states;
};

/// One corner's normal equation.
class FitRow {
public:
    /// Adds one triangle's points. `own` says which of its corners this row belongs to.
    void add(const FitPoints& points, int own);
    /// Lets w leave the range of the points, for when it holds a noise sample rather than alpha.
    void unclampNoise();

    bool hasPoints() const { return m_mass > 0; }
    glm::vec4 mean() const { return hasPoints() ? m_sum / m_mass : glm::dvec4(0); }
    /// The best value given the other corners' values. It stays within the range of the points, so nothing rings.
    glm::vec4 best(std::span<const glm::vec4> values) const;

private:
    glm::dvec4 m_sum{0};
    double m_mass = 0;
    double m_diagonal = 0;
    /// The off-diagonal entries: each other corner, and the product of its weights with this corner's.
    std::vector<std::pair<uint32_t, double>> m_products;
    glm::vec4 m_least{infinity};
    glm::vec4 m_most{-infinity};
};

/// Solves the rows by Gauss-Seidel. A row with no points gives zero. Throws Cancelled.
Buffer<glm::vec4> solveRows(std::span<const FitRow> rows, const Progress& progress);

}  // namespace claylight
