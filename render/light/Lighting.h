#pragma once

#include "render/base/Math.h"
#include "render/base/Text.h"

#include <QString>

#include <vector>

namespace claylight {

enum class SkyKind {
    /// The default of whatever is being baked.
    Automatic,
    None,
    Color,
    /// An equirectangular image, top row +Y.
    File,
    Builtin,
    /// From a matcap: see RecoveredSky.h.
    Recovered,
};

/// The sky stands upright in world space, whichever way is up in the files.
struct Sky {
    SkyKind kind = SkyKind::Automatic;
    glm::vec3 color{1};
    /// The file's path, or the built-in's or the matcap's name.
    QString source;
    /// Degrees about +Y, counter-clockwise from above.
    float rotation = 0;
    /// Stops.
    float exposure = 0;
    /// The colour of each lobe of a recovered sky.
    std::vector<glm::vec3> lobes{};

    bool operator==(const Sky&) const = default;
};

enum class LightKind { Sun, Sphere };

/// In file coordinates; see Scene.
struct Light {
    LightKind kind = LightKind::Sun;
    /// Sun: the direction towards it, of any length.
    glm::vec3 direction{0, 1, 0};
    /// Sun: the angle from its centre to its edge in degrees, which softens shadows and widens highlights.
    float spread = 0;
    /// Sphere.
    glm::dvec3 position{0};
    float radius = 1;
    /// Sun: the L that it gives a surface that faces it. Sphere: its radiance.
    glm::vec3 color{1};
    /// May be empty: see lightLabel().
    QString name{};

    bool operator==(const Light&) const = default;
};

/// Shared by vertex bakes and matcap bakes.
struct Lighting {
    Sky sky;
    std::vector<Light> lights;

    bool operator==(const Lighting&) const = default;
};

/// What a light is called: its name, or else its kind and its place in the list.
inline QString lightLabel(const Lighting& lighting, size_t index)
{
    const Light& light = lighting.lights[index];
    return !light.name.isEmpty()
               ? light.name
               : (light.kind == LightKind::Sun ? Text::tr("Sun %1") : Text::tr("Sphere %1")).arg(index + 1);
}

inline QString skyLabel()
{
    return Text::tr("Sky");
}

}  // namespace claylight
