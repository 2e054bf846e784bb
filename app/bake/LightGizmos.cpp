#include "app/bake/LightGizmos.h"

#include "app/Workbench.h"
#include "render/bake/Presets.h"
#include "widgets/viewport/Markers.h"
#include "widgets/viewport/Viewport.h"

#include <algorithm>

namespace claylight {
namespace {

/// A sun's ball is this many stage radii from the stage's centre, which keeps it in view in a framed scene.
constexpr float sunDistance = 0.85f;

}  // namespace

LightGizmos::LightGizmos(Workbench& workbench, QObject* parent)
    : QObject(parent)
    , m_workbench(workbench)
    , m_markers(new Markers(workbench.viewport(), this))
{
    connect(m_markers, &Markers::pressed, this, &LightGizmos::pressed);
    connect(m_markers, &Markers::dragged, this, &LightGizmos::move);
    connect(m_markers, &Markers::released, this, &LightGizmos::released);
}

void LightGizmos::show(const std::vector<Light>& lights, int chosen)
{
    const Scene& scene = m_workbench.document().scene();
    if (m_lights.empty() && lights.empty())
        return;
    m_lights = scene.empty() ? std::vector<Light>() : lights;
    const Stage stage = stageOf(scene);
    std::vector<BallMarker> markers;
    for (const Light& light : m_lights) {
        const glm::vec3 hue = light.color / std::max({light.color.r, light.color.g, light.color.b, 1e-6f});
        BallMarker marker{worldFromFile(scene, light.position), light.radius, hue, nullptr,
                          std::ssize(markers) == chosen};
        if (light.kind == LightKind::Sun) {
            const glm::vec3 towards = normalizedOr(worldDirectionFromFile(scene, light.direction), {0, 1, 0});
            marker.center = stage.center + towards * (sunDistance * stage.radius);
            marker.radius = 0.035f * stage.radius;
        }
        markers.push_back(marker);
    }
    m_markers->set(std::move(markers));
}

void LightGizmos::move(int index, const glm::vec3& worldPoint)
{
    const Scene& scene = m_workbench.document().scene();
    if (size_t(index) >= m_lights.size())
        return;
    Light light = m_lights[size_t(index)];
    if (light.kind == LightKind::Sphere) {
        light.position = fileFromWorld(scene, worldPoint);
    } else {
        // The sun's ball slides over a sphere round the stage, and stays on the near or the far half.
        const Stage stage = stageOf(scene);
        const Camera& camera = m_workbench.viewport().camera();
        const glm::vec3 toEye = camera.orbit.worldFromView() * camera.viewToEye(worldPoint);
        const glm::vec3 offset = (worldPoint - stage.center) / (sunDistance * stage.radius);
        const glm::vec3 across = offset - toEye * glm::dot(offset, toEye);
        const float depth = std::sqrt(std::max(1 - glm::dot(across, across), 0.0f));
        const glm::vec3 towards = across + toEye * std::copysign(depth, glm::dot(offset, toEye));
        light.direction = fileDirectionFromWorld(scene, normalizedOr(towards, {0, 1, 0}));
    }
    Q_EMIT moved(index, light);
}

}  // namespace claylight
