#pragma once

#include "render/base/Math.h"

#include <vector>

namespace claylight {

struct CircleLimits {
    /// The circle lies between the origin and this corner, give or take a little.
    glm::vec2 frame{0};
    float smallestRadius = 0;
    /// How far from the circle a point on it may be.
    float tolerance = 1;
};

struct CircleFit {
    glm::vec2 center{0};
    float radius = 0;
    /// The fraction of the way round that has points on it; 0 when nothing fits.
    float coverage = 0;
};

/// The circle that most of the points lie on, however wild the others are. The same points give the same circle.
CircleFit fitCircle(const std::vector<glm::vec2>& points, const CircleLimits& limits);

}  // namespace claylight
