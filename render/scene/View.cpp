#include "render/scene/View.h"

#include "render/scene/Scene.h"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/matrix.hpp>

#include <algorithm>

namespace claylight {

View::View(const Camera& camera, glm::ivec2 pixels, const Bounds& contents, bool mirrored)
    : axes(camera.orbit.worldFromView())
    , eye(glm::dvec3(camera.target) + glm::dvec3(axes[2]) * double(camera.distance))
    , unit(camera.distance)
    , orthographic(camera.orthographic)
    , size(glm::max(pixels, 1))
    , windowMin(-camera.slope() * glm::vec2(float(size.x) / float(size.y), 1))
    , windowSize(-2.0f * windowMin)
{
    if (mirrored)
        axes[0] = -axes[0];
    if (contents.empty())
        return;
    nearest = infinity;
    farthest = -infinity;
    for (int i = 0; i < 8; ++i) {
        const float depth = -toView(contents.corner(i)).z;
        nearest = std::min(nearest, depth);
        farthest = std::max(farthest, depth);
    }
    const float slack = 0.01f * (farthest - nearest) + 0.01f;
    nearest -= slack;
    farthest += slack;
    if (!orthographic) {
        nearest = std::max(nearest, 0.02f);
        farthest = std::max(farthest, 2 * nearest);
    }
}

bool View::mirrored() const
{
    return glm::determinant(axes) < 0;
}

glm::mat4 View::clipFromView() const
{
    const glm::vec2 low = windowMin * (orthographic ? 1 : nearest);
    const glm::vec2 high = (windowMin + windowSize) * (orthographic ? 1 : nearest);
    return orthographic ? glm::ortho(low.x, high.x, low.y, high.y, nearest, farthest)
                        : glm::frustum(low.x, high.x, low.y, high.y, nearest, farthest);
}

glm::mat4 View::viewFromModel(const Placement& placement) const
{
    const auto column = [&](const glm::vec3& axis) { return glm::vec4(placement.direction(axis) * axes / unit, 0); };
    return {column({1, 0, 0}), column({0, 1, 0}), column({0, 0, 1}), glm::vec4(toView(placement.offset), 1)};
}

glm::vec3 View::toView(const glm::vec3& worldPoint) const
{
    return glm::vec3((glm::dvec3(worldPoint) - eye) / double(unit)) * axes;
}

float View::depthOf(float stored) const
{
    return orthographic ? glm::mix(nearest, farthest, stored) : 1 / glm::mix(1 / nearest, 1 / farthest, stored);
}

std::optional<glm::vec2> View::pixelOf(const glm::vec3& worldPoint) const
{
    const glm::vec3 point = toView(worldPoint);
    if (!orthographic && point.z >= 0)
        return std::nullopt;
    const glm::vec2 uv = (glm::vec2(point) / (orthographic ? 1 : -point.z) - windowMin) / windowSize;
    return glm::vec2(uv.x, 1 - uv.y) * glm::vec2(size);
}

glm::vec3 View::worldAt(const glm::vec2& pixel, float depth) const
{
    const glm::vec2 uv = pixel / glm::vec2(size);
    const glm::vec2 across = (windowMin + windowSize * glm::vec2(uv.x, 1 - uv.y)) * (orthographic ? 1 : depth);
    return eye + glm::dvec3(axes * glm::vec3(across, -depth)) * double(unit);
}

float View::pixelsPerUnit(float depth) const
{
    return float(size.y) / (windowSize.y * unit * (orthographic ? 1 : std::max(depth, nearest)));
}

std::optional<float> View::nearestDepth(const Bounds& box) const
{
    const glm::vec3 center = toView(box.center());
    const glm::vec3 half = box.size() / (2 * unit);
    // The most that the box reaches along a view-space direction.
    const auto reach = [&](const glm::vec3& way) {
        return glm::dot(center, way) + glm::dot(half, glm::abs(axes * way));
    };
    const float slope = orthographic ? 0 : 1;
    for (int axis = 0; axis < 2; ++axis) {
        for (const float side : {1.0f, -1.0f}) {
            const float edge = side * (windowMin[axis] + (side > 0 ? 0 : windowSize[axis]));
            glm::vec3 inwards(0, 0, slope * edge);
            inwards[axis] = side;
            if (reach(inwards) < (1 - slope) * edge)
                return std::nullopt;
        }
    }
    if (reach({0, 0, -1}) < nearest)
        return std::nullopt;
    return -reach({0, 0, 1});
}

View View::tile(const glm::vec2& corner, glm::ivec2 pixels) const
{
    View part = *this;
    const glm::vec2 step = windowSize / glm::vec2(size);
    part.windowMin += step * glm::vec2(corner.x, float(size.y - pixels.y) - corner.y);
    part.windowSize = step * glm::vec2(pixels);
    part.size = pixels;
    return part;
}

View View::resized(glm::ivec2 pixels) const
{
    View other = *this;
    other.size = glm::max(pixels, 1);
    return other;
}

}  // namespace claylight
