#pragma once

#include "render/bake/BakeMode.h"
#include "render/scene/Surfaces.h"
#include "render/trace/Effort.h"

#include <optional>

namespace claylight {

enum class BakeMethod { Rays, Raster };
/// What a vertex's value stands for: the light at the vertex, or on the faces around it. Automatic takes the surface
/// where the mesh is coarse.
enum class Fit { Vertices, Surface, Automatic };

inline constexpr Names<BakeMethod, 2> bakeMethodNames{{{BakeMethod::Rays, "rays"}, {BakeMethod::Raster, "raster"}}};
inline constexpr Names<Fit, 3> fitNames{
    {{Fit::Vertices, "vertices"}, {Fit::Surface, "surface"}, {Fit::Automatic, "auto"}}};
inline constexpr Names<Unpainted, 2> unpaintedNames{
    {{Unpainted::Material, "material"}, {Unpainted::UsableMaterialOrClay, "clay"}}};

/// The choices of a vertex bake, but for its lighting. Lengths are in scene units.
struct BakeSettings {
    static constexpr float mostSmoothing = 100;

    BakeMode mode = BakeMode::Occlusion;
    BakeMethod method = BakeMethod::Rays;
    Effort effort;
    /// The noise filter's strength; 0 is off.
    float smooth = 1;
    /// How far occlusion reaches (0: no limit), or the thickness that is white (0: the scene's longest side).
    float distance = 0;
    /// Replaces paint and material colours.
    std::optional<glm::vec3> albedo;
    /// Illumination gives the light L alone (irradiance / pi), rather than albedo x L + emission.
    bool lightOnly = false;
    /// A grey floor just under the scene.
    bool ground = false;
    /// Faces with a longer edge are divided first; 0 is off.
    float longestEdge = 0;
    /// Parts that are not selected keep their colours, but still block and bounce light.
    bool selectedOnly = false;
    Fit fit = Fit::Vertices;
    Unpainted unpainted = Unpainted::Material;

    ModeFacts facts() const { return factsOf(mode); }
    bool operator==(const BakeSettings&) const = default;
};

/// Whether the bake's values are finished colours, with the surface's own in them.
inline bool holdsAlbedo(const BakeSettings& settings)
{
    return (settings.facts().usesLighting && !settings.lightOnly) || settings.facts().usesLook;
}

inline bool usesRaster(const BakeSettings& settings)
{
    return settings.method == BakeMethod::Raster && settings.facts().gathersLight();
}

}  // namespace claylight
