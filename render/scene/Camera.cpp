#include "render/scene/Camera.h"

#include <algorithm>

namespace claylight {

glm::mat3 Orbit::worldFromView() const
{
    const double across = glm::radians(double(yaw));
    const double above = glm::radians(double(pitch));
    const glm::dvec3 right(std::cos(across), 0, -std::sin(across));
    const glm::dvec3 back(std::sin(across) * std::cos(above), std::sin(above), std::cos(across) * std::cos(above));
    return {glm::vec3(right), glm::vec3(glm::cross(back, right)), glm::vec3(back)};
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
        camera.distance =
            std::max(camera.distance, halfHeight / Camera::tanHalfFov + (camera.orthographic ? 0 : corner.z));
    }
    return camera;
}

}  // namespace claylight
