#pragma once

#include "render/bake/BakeSettings.h"
#include "render/bake/Lighting.h"
#include "render/scene/Camera.h"
#include "render/scene/Scene.h"

namespace claylight {

enum class BakePreset { Occlusion, Daylight, Studio };

/// The settings with the preset's mode and blend. Quality, subdivision and the choice of parts stay.
BakeSettings presetSettings(BakePreset preset, const Scene& scene, const BakeSettings& settings);

/// The preset's lights, placed about the camera's side of the scene. Occlusion leaves `lighting` as it is.
Lighting presetLighting(BakePreset preset, const Scene& scene, const Orbit& orbit, Lighting lighting);

/// A light above the camera's left shoulder, or further round for each of `earlier` lights.
Light newLight(LightKind kind, const Scene& scene, const Orbit& orbit, size_t earlier);

/// The world-space ball that lights are placed around: the scene's, or the unit ball while there is none.
struct Stage {
    glm::vec3 center{0};
    float radius = 1;
};
Stage stageOf(const Scene& scene);

}  // namespace claylight
