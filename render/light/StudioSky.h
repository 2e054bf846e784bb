#pragma once

#include "render/base/Math.h"

#include <QString>
#include <glm/mat3x3.hpp>

#include <vector>

namespace claylight {

/// A built-in sky, from resources/skies: a gradient from floor to ceiling, and soft panels of light in front of it.
class StudioSky {
public:
    /// Throws Error for an unknown name.
    explicit StudioSky(const QString& name);

    /// The radiance from a unit direction, before any rotation or exposure.
    glm::vec3 radiance(const glm::vec3& direction) const;

private:
    struct Stop {
        /// The sine of the angle above the horizon.
        float height;
        glm::vec3 color;
    };
    /// A rounded rectangle, measured on the plane that touches the unit sphere at its middle.
    struct Panel {
        glm::mat3 skyFromPanel;
        glm::vec2 halfSize;
        float cornerRadius;
        float blur;
        /// How much dimmer its edge is than its middle.
        float falloff;
        glm::vec3 color;

        float coverage(const glm::vec3& direction) const;
    };

    glm::vec3 gradient(float height) const;

    std::vector<Stop> m_stops;
    std::vector<Panel> m_panels;
};

}  // namespace claylight
