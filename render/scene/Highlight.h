#pragma once

#include "render/base/Math.h"

#include <memory>
#include <vector>

namespace claylight {

enum class HighlightShape { Points, Lines, Triangles };

enum class HighlightDepth { FaintWhereHidden, OnTop };

/// Things to point out over the sculpt, such as open edges.
struct Highlight {
    HighlightShape shape = HighlightShape::Lines;
    /// Linear RGB.
    glm::vec3 color{1};
    float opacity = 1;
    /// In world space; one, two or three for each shape.
    std::vector<glm::vec3> points;
    HighlightDepth depth = HighlightDepth::FaintWhereHidden;
};

using HighlightsPtr = std::shared_ptr<const std::vector<Highlight>>;

}  // namespace claylight
