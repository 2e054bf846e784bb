#pragma once

#include "render/scene/Camera.h"

#include <glm/mat4x4.hpp>

#include <optional>

namespace claylight {

struct Placement;

/// A camera worked out for one picture.
///
/// In view space the eye is at the origin and looks along -Z, and the unit is the distance to the camera's target,
/// so that nothing downstream depends on the scene's scale. Depth is -z. Pixels count from the top left corner.
struct View {
    View() = default;
    /// The clip planes enclose `contents`.
    View(const Camera& camera, glm::ivec2 pixels, const Bounds& contents, bool mirrored = false);

    /// Right, up and towards the eye. A mirrored view has right reversed.
    glm::mat3 axes{1};
    glm::dvec3 eye{0};
    /// World units in one view unit.
    float unit = 1;
    bool orthographic = false;
    glm::ivec2 size{1};
    /// The picture's bottom left corner and its extent, at depth 1.
    glm::vec2 windowMin{-1};
    glm::vec2 windowSize{2};
    float nearest = 0.1f;
    float farthest = 10;

    bool mirrored() const;
    glm::mat4 clipFromView() const;
    glm::mat4 viewFromModel(const Placement& placement) const;
    glm::vec3 toView(const glm::vec3& worldPoint) const;
    /// The depth that a value in the depth buffer stands for.
    float depthOf(float stored) const;

    /// Empty for a point behind the eye.
    std::optional<glm::vec2> pixelOf(const glm::vec3& worldPoint) const;
    glm::vec3 worldAt(const glm::vec2& pixel, float depth) const;
    /// How many pixels one world unit spans at that depth.
    float pixelsPerUnit(float depth) const;
    /// The least depth of a world-space box, or nothing if it is out of sight.
    std::optional<float> nearestDepth(const Bounds& box) const;

    /// A rectangle of this picture.
    View tile(const glm::vec2& corner, glm::ivec2 pixels) const;
    /// The same picture with another number of pixels.
    View resized(glm::ivec2 pixels) const;
};

}  // namespace claylight
