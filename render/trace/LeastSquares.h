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
    /// `own` says which of the triangle's corners it is.
    void add(const FitPoints& points, int own);
    /// Lets the fourth channel, which is no colour, leave the range of the points.
    void freeFourthChannel();

    bool hasPoints() const { return m_mass > 0; }
    glm::vec4 mean() const { return hasPoints() ? m_sum / m_mass : glm::dvec4(0); }
    /// Given the other corners' values. It stays within the range of the points, so nothing rings.
    glm::vec4 best(std::span<const glm::vec4> values) const;

private:
    glm::dvec4 m_sum{0};
    double m_mass = 0;
    double m_diagonal = 0;
    /// With the weights of other corners.
    std::vector<std::pair<uint32_t, double>> m_products;
    glm::vec4 m_least{infinity};
    glm::vec4 m_most{-infinity};
};

/// Zero where a row has no points. Throws Cancelled.
Buffer<glm::vec4> solveRows(std::span<const FitRow> rows, const Progress& progress);

}  // namespace claylight
