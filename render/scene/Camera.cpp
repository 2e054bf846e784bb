#include "render/scene/Camera.h"

#include <algorithm>

namespace claylight {
namespace {

/// The roll that brings the right of a level orbit nearest to `right`.
float rollTowards(const Orbit& level, const glm::vec3& right)
{
    const glm::vec3 seen = right * level.worldFromView();
    return glm::degrees(std::atan2(seen.y, seen.x));
}

}  // namespace

glm::mat3 Orbit::worldFromView() const
{
    const double across = glm::radians(double(yaw));
    const double above = glm::radians(double(pitch));
    const glm::dvec3 right(std::cos(across), 0, -std::sin(across));
    const glm::dvec3 back(std::sin(across) * std::cos(above), std::sin(above), std::cos(across) * std::cos(above));
    const glm::dvec3 up = glm::cross(back, right);
    const double cosine = std::cos(glm::radians(double(roll)));
    const double sine = std::sin(glm::radians(double(roll)));
    return {glm::vec3(cosine * right + sine * up), glm::vec3(cosine * up - sine * right), glm::vec3(back)};
}

Orbit orbitOf(AxisView view)
{
    switch (view) {
    case AxisView::Back:
        return {180, 0};
    case AxisView::Left:
        return {-90, 0};
    case AxisView::Right:
        return {90, 0};
    case AxisView::Top:
        return {0, 90};
    case AxisView::Bottom:
        return {0, -90};
    case AxisView::Front:
        break;
    }
    return {};
}

Orbit tumbled(const Orbit& orbit, float right, float up)
{
    const glm::mat3 axes = orbit.worldFromView() * Orbit{right, up}.worldFromView();
    const glm::vec3& back = axes[2];
    Orbit turned{glm::degrees(std::atan2(back.x, back.z)),
                 glm::degrees(std::atan2(back.y, std::hypot(back.x, back.z)))};
    turned.roll = rollTowards(turned, axes[0]);
    return turned;
}

Orbit snappedToAxes(const Orbit& orbit)
{
    // Adding zero makes -0 into 0.
    const auto square = [](float degrees) { return 90 * std::round(degrees / 90) + 0.0f; };
    Orbit snapped{square(orbit.yaw), square(orbit.pitch)};
    if (orbit.roll != 0)
        snapped.roll = square(rollTowards(snapped, orbit.worldFromView()[0]));
    return snapped;
}

Camera withFocalLength(Camera camera, float focalLength)
{
    camera.distance *= focalLength / camera.focalLength;
    camera.focalLength = focalLength;
    return camera;
}

glm::vec3 Camera::viewToEye(const glm::vec3& worldPoint) const
{
    if (orthographic)
        return {0, 0, 1};
    return normalizedOr((eye() - worldPoint) * orbit.worldFromView(), {0, 0, 1});
}

Camera framed(Camera camera, const Bounds& bounds, float aspect)
{
    if (bounds.empty())
        return camera;
    constexpr float margin = 1.06f;
    const glm::mat3 worldFromView = camera.orbit.worldFromView();
    camera.target = bounds.center();
    camera.distance = bounds.diagonal() > 0 ? bounds.diagonal() * 0.6f : 1;
    for (int i = 0; i < 8; ++i) {
        const glm::vec3 corner = (bounds.corner(i) - camera.target) * worldFromView;
        const float halfHeight = margin * std::max(std::abs(corner.x) / aspect, std::abs(corner.y));
        camera.distance = std::max(camera.distance, halfHeight / camera.slope() + (camera.orthographic ? 0 : corner.z));
    }
    return camera;
}

}  // namespace claylight
