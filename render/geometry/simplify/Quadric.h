#pragma once

#include <array>
#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

namespace claylight {

/// Four numbers that the compiler can work on with one instruction.
template <typename Scalar>
struct alignas(16) QuadricRow {
    std::array<Scalar, 4> at{};

    QuadricRow operator+(const QuadricRow& b) const
    {
        return {{at[0] + b.at[0], at[1] + b.at[1], at[2] + b.at[2], at[3] + b.at[3]}};
    }
    QuadricRow operator*(const QuadricRow& b) const
    {
        return {{at[0] * b.at[0], at[1] * b.at[1], at[2] * b.at[2], at[3] * b.at[3]}};
    }
    QuadricRow operator*(Scalar b) const { return *this * QuadricRow{{b, b, b, b}}; }
};

/// The error of putting a vertex somewhere: a weighted sum of squared distances from planes (Garland and Heckbert,
/// "Surface Simplification Using Quadric Error Metrics", 1997), and of squared differences between its attributes and
/// those that triangles interpolate there (Hoppe, "New Quadric Metric for Simplifying Meshes with Appearance
/// Attributes", 1999).
template <typename Scalar, size_t AttributeCount = 0>
class Quadric {
public:
    using Point = glm::vec<3, Scalar>;
    using Attributes = std::array<Scalar, AttributeCount>;
    using Row = QuadricRow<Scalar>;
    using Rows = std::array<Row, 3 + AttributeCount>;

    /// `normal` has unit length.
    static Quadric ofPlane(const Point& normal, const Point& point, Scalar weight)
    {
        const Scalar offset = -glm::dot(normal, point);
        Quadric quadric;
        for (int i = 0; i < 3; ++i)
            quadric.m_rows[size_t(i)] = rowOf(normal * normal[i] * weight, normal[i] * (offset * weight));
        quadric.m_constant = offset * offset * weight;
        return quadric;
    }

    /// The quadric is weighted by the triangle's area. `distanceWeight` puts a squared distance from its plane into the
    /// attributes' units. A sliver gives a zero quadric, since its gradients would drown the rest in rounding.
    static Quadric ofTriangle(const std::array<Point, 3>& corners, const std::array<Attributes, 3>& values,
                              Scalar distanceWeight)
    {
        const Point u = corners[1] - corners[0];
        const Point v = corners[2] - corners[0];
        const Point across = glm::cross(u, v);
        const Scalar squared = glm::dot(across, across);
        if (!(squared > Scalar(1e-5) * glm::dot(u, u) * glm::dot(v, v) && squared > Scalar(1e-24)))
            return {};
        const Scalar area = std::sqrt(squared) / 2;
        const Scalar inverse = 1 / squared;
        const auto throughCorner = [&](const Point& gradient) {
            return rowOf(gradient, -glm::dot(gradient, corners[0]));
        };
        const Row plane = throughCorner(across);
        const Row alongU = throughCorner(glm::cross(v, across)) * inverse;
        const Row alongV = throughCorner(glm::cross(across, u)) * inverse;
        const Row weighed = plane * (distanceWeight * inverse);
        std::array<Row, 4> squares{weighed * plane.at[0], weighed * plane.at[1], weighed * plane.at[2],
                                   weighed * plane.at[3]};
        Quadric quadric;
        for (size_t j = 0; j < AttributeCount; ++j) {
            const Scalar first = values[0][j];
            const Row field = alongU * (values[1][j] - first) + alongV * (values[2][j] - first) + Row{{0, 0, 0, first}};
            for (size_t i = 0; i < 4; ++i)
                squares[i] = squares[i] + field * field.at[i];
            quadric.m_rows[3 + j] = field * area;
        }
        for (size_t i = 0; i < 3; ++i)
            quadric.m_rows[i] = squares[i] * area;
        quadric.m_constant = squares[3].at[3] * area;
        return quadric;
    }

    Quadric& operator+=(const Quadric& other)
    {
        for (size_t i = 0; i < m_rows.size(); ++i)
            m_rows[i] = m_rows[i] + other.m_rows[i];
        m_constant += other.m_constant;
        return *this;
    }
    Quadric operator+(const Quadric& other) const { return Quadric(*this) += other; }

    /// What relativeError() needs of a vertex, worked out once.
    static Rows productsOf(const Point& point, const Attributes& values)
    {
        Rows products;
        for (int i = 0; i < 3; ++i)
            products[size_t(i)] = rowOf(point, 2) * point[i];
        for (size_t j = 0; j < AttributeCount; ++j)
            products[3 + j] = rowOf(point, 1) * -2 * values[j];
        return products;
    }

    /// The error at a vertex, less a term that is equal for all vertices whose attributes have equal length.
    Scalar relativeError(const Rows& products) const
    {
        Row sum = m_rows[0] * products[0];
        for (size_t i = 1; i < m_rows.size(); ++i)
            sum = sum + m_rows[i] * products[i];
        return (sum.at[0] + sum.at[2]) + (sum.at[1] + sum.at[3]);
    }

    // at() and lowestNear() are for a vertex that may move, and treat its attributes as zero.

    Scalar at(const Point& point) const
    {
        return glm::dot(point, square() * point + Scalar(2) * linear()) + m_constant;
    }

    /// The point of least error. Along a ridge or within a plane, it is the one nearest to `guess`.
    Point lowestNear(const Point& guess) const
    {
        const Matrix products = square();
        const Scalar trace = products[0][0] + products[1][1] + products[2][2];
        if (!(trace > Scalar(1e-60)))
            return guess;
        return guess - glm::inverse(products / trace + Matrix(Scalar(1e-4))) * (products * guess + linear()) / trace;
    }

private:
    using Matrix = glm::mat<3, 3, Scalar>;

    static Row rowOf(const Point& first, Scalar last) { return {{first.x, first.y, first.z, last}}; }
    Point column(size_t i) const { return {m_rows[i].at[0], m_rows[i].at[1], m_rows[i].at[2]}; }
    Matrix square() const { return {column(0), column(1), column(2)}; }
    Point linear() const { return {m_rows[0].at[3], m_rows[1].at[3], m_rows[2].at[3]}; }

    /// The factors of x, y and z times (x, y, z, 2), and then of each attribute times -2 (x, y, z, 1).
    Rows m_rows{};
    Scalar m_constant = 0;
};

}  // namespace claylight
