#include "render/light/StudioSky.h"

#include "render/io/Json.h"
#include "render/light/SkyImage.h"
#include "render/scene/Camera.h"

namespace claylight {

StudioSky::StudioSky(const QString& name)
{
    const QStringList names = builtinSkyNames();
    if (!names.contains(name))
        throw Error(Text::tr("There is no built-in sky called '%1'. Choose one of: %2.").arg(name, names.join(", ")));
    const JsonReader json = readJsonFile(":/resources/skies/" + name + ".json", {"claylight-sky", 1});
    for (const JsonReader& stop : json.objects("gradient"))
        m_stops.push_back({std::sin(glm::radians(stop.number("pitch", 0))), stop.color("color", glm::vec3(0))});
    for (const JsonReader& panel : json.objects("panels")) {
        const Orbit place{panel.number("yaw", 0), panel.number("pitch", 0)};
        const glm::vec2 degrees(panel.number("width", 30, 0, 170), panel.number("height", 30, 0, 170));
        const glm::vec2 halfSize = glm::tan(glm::radians(degrees / 2.0f));
        const float shorter = std::min(halfSize.x, halfSize.y);
        m_panels.push_back({place.worldFromView(), halfSize, shorter * panel.number("round", 0.2f, 0, 1),
                            shorter * panel.number("soft", 0.1f, 0.01f, 1), panel.number("falloff", 0.3f, 0, 1),
                            panel.color("color", glm::vec3(1))});
    }
}

glm::vec3 StudioSky::radiance(const glm::vec3& direction) const
{
    glm::vec3 total = gradient(direction.y);
    for (const Panel& panel : m_panels)
        total += panel.color * panel.coverage(direction);
    return total;
}

glm::vec3 StudioSky::gradient(float height) const
{
    for (size_t i = 1; i < m_stops.size(); ++i) {
        const Stop& below = m_stops[i - 1];
        if (height <= m_stops[i].height)
            return glm::mix(below.color, m_stops[i].color, glm::smoothstep(below.height, m_stops[i].height, height));
    }
    return m_stops.empty() ? glm::vec3(0) : m_stops.back().color;
}

float StudioSky::Panel::coverage(const glm::vec3& direction) const
{
    const glm::vec3 local = direction * skyFromPanel;
    if (local.z < 0.01f)
        return 0;
    const glm::vec2 point = glm::abs(glm::vec2(local)) / local.z;
    const glm::vec2 beyond = point - halfSize + cornerRadius;
    const float outside =
        glm::length(glm::max(beyond, 0.0f)) + std::min(std::max(beyond.x, beyond.y), 0.0f) - cornerRadius;
    if (outside >= blur)
        return 0;
    const glm::vec2 relative = point / halfSize;
    return (1 - glm::smoothstep(-blur, blur, outside)) * std::exp2(-2 * falloff * glm::dot(relative, relative));
}

}  // namespace claylight
