#pragma once

#include "render/base/Math.h"
#include "render/base/Names.h"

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
    /// Turns the camera counter-clockwise about its line of sight. Only the trackball sets it.
    float roll = 0;

    /// The columns are right, up and towards the eye.
    glm::mat3 worldFromView() const;
    bool operator==(const Orbit&) const = default;
};

Orbit orbitOf(AxisView view);
/// The orbit after the eye has moved by these degrees towards the right and the top of the picture, as on a trackball.
Orbit tumbled(const Orbit& orbit, float right, float up);
/// The nearest orbit that has every axis along one of the world's.
Orbit snappedToAxes(const Orbit& orbit);

/// In world space.
struct Camera {
    /// The tangent of half the usual lens's vertical field of view, which is 30 degrees.
    static constexpr float tanHalfFov = 0.26794919f;
    static constexpr float usualFocalLength = 12 / tanHalfFov;
    static constexpr float shortestFocalLength = 10;
    static constexpr float longestFocalLength = 600;

    glm::vec3 target{0};
    float distance = 5;
    Orbit orbit;
    bool orthographic = false;
    /// In millimetres, where the picture's height is the 24 mm of a full frame.
    float focalLength = usualFocalLength;

    glm::vec3 eye() const { return target + orbit.worldFromView()[2] * distance; }
    /// The tangent of half the vertical field of view.
    float slope() const { return tanHalfFov * (usualFocalLength / focalLength); }
    /// Half the height of the picture at the target, in both projections.
    float halfHeight() const { return distance * slope(); }
    /// The unit vector from a point to the eye, in view space.
    glm::vec3 viewToEye(const glm::vec3& worldPoint) const;
    bool operator==(const Camera&) const = default;
};

/// The camera with another lens, moved so that what is at its target keeps its size.
Camera withFocalLength(Camera camera, float focalLength);
/// The camera moved, but not turned, so that the box fills a picture of this width / height.
Camera framed(Camera camera, const Bounds& bounds, float aspect);

}  // namespace claylight
