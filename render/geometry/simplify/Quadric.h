#pragma once

#include "render/base/Math.h"

#include <glm/mat3x3.hpp>
#include <glm/matrix.hpp>

namespace claylight {

/// A weighted sum of squared distances from planes (Garland and Heckbert, "Surface Simplification Using Quadric Error
/// Metrics", 1997).
struct Quadric {
    glm::dmat3 square{0};
    glm::dvec3 linear{0};
    double constant = 0;

    /// `normal` is unit.
    static Quadric ofPlane(const glm::dvec3& normal, const glm::dvec3& point, double weight)
    {
        const double offset = -glm::dot(normal, point);
        return {glm::outerProduct(normal, normal) * weight, normal * (offset * weight), offset * offset * weight};
    }

    Quadric operator+(const Quadric& other) const
    {
        return {square + other.square, linear + other.linear, constant + other.constant};
    }
    double at(const glm::dvec3& point) const { return glm::dot(point, square * point + 2.0 * linear) + constant; }

    /// Where it is least. Along a ridge or within a plane, that is as near to `guess` as can be.
    glm::dvec3 lowestNear(const glm::dvec3& guess) const
    {
        const double trace = square[0][0] + square[1][1] + square[2][2];
        if (!(trace > 1e-60))
            return guess;
        return guess - glm::inverse(square / trace + glm::dmat3(1e-4)) * (square * guess + linear) / trace;
    }
};

}  // namespace claylight
