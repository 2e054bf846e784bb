#pragma once

#include "render/scene/Math.h"
#include "render/scene/Names.h"

#include <glm/mat3x3.hpp>

namespace claylight {

enum class AxisView { Front, Back, Left, Right, Top, Bottom };

inline constexpr Names<AxisView, 6> axisViewNames{{{AxisView::Front, "front"},
                                                   {AxisView::Back, "back"},
                                                   {AxisView::Left, "left"},
                                                   {AxisView::Right, "right"},
                                                   {AxisView::Top, "top"},
                                                   {AxisView::Bottom, "bottom"}}};

/// Where the eye is around its target, in degrees. Zero looks along -Z with +Y up; yaw moves the eye towards +X and
/// pitch raises it.
struct Orbit {
    float yaw = 0;
    float pitch = 0;

    /// The columns are right, up and towards the eye.
    glm::mat3 worldFromView() const;
    bool operator==(const Orbit&) const = default;
};

Orbit orbitOf(AxisView view);

/// A turntable camera in world space.
struct Camera {
    /// The tangent of half the vertical field of view, which is 30 degrees.
    static constexpr float tanHalfFov = 0.26794919f;

    glm::vec3 target{0};
    float distance = 5;
    Orbit orbit;
    bool orthographic = false;

    glm::vec3 eye() const { return target + orbit.worldFromView()[2] * distance; }
    /// Half the height of the picture at the target, in both projections.
    float halfHeight() const { return distance * tanHalfFov; }
    /// The unit vector from a point to the eye, in view space.
    glm::vec3 viewToEye(const glm::vec3& worldPoint) const;
    bool operator==(const Camera&) const = default;
};

/// The camera moved, but not turned, so that the box fills a picture of this width / height.
Camera framed(Camera camera, const Bounds& bounds, float aspect);

}  // namespace claylight
