#pragma once

#include "render/bake/BakeSettings.h"
#include "render/bake/LayerShape.h"
#include "render/light/Lighting.h"
#include "render/scene/Camera.h"
#include "render/scene/Look.h"
#include "render/scene/Scene.h"

namespace claylight {

enum class BakePreset { Occlusion, Daylight, Studio, Matcap };

inline constexpr Names<BakePreset, 4> bakePresetNames{{{BakePreset::Occlusion, "occlusion"},
                                                       {BakePreset::Daylight, "daylight"},
                                                       {BakePreset::Studio, "studio"},
                                                       {BakePreset::Matcap, "matcap"}}};

/// The preset's name in the window, and what it does in a few words.
QString presetLabel(BakePreset preset);
QString describePreset(BakePreset preset);

/// The settings with the preset's mode. Quality, subdivision and the choice of parts stay.
BakeSettings presetSettings(BakePreset preset, const BakeSettings& settings);
LayerShape presetShape(BakePreset preset);

struct PresetChoice {
    BakeSettings settings;
    Lighting lighting;
    /// Empty if there is nothing to warn of.
    QString warning{};
};

/// The preset's settings and lights, placed about the camera's side of the scene. Occlusion keeps the earlier lights;
/// Matcap recovers a sky from the look, which takes a moment. Callable from any thread. Throws Cancelled.
PresetChoice choosePreset(BakePreset preset, const Scene& scene, const Look& look, const Orbit& orbit,
                          const PresetChoice& before, const Progress& progress = {});

/// A light above the camera's left shoulder, or further round for each of `earlier` lights.
Light newLight(LightKind kind, const Scene& scene, const Orbit& orbit, size_t earlier);

/// A sphere light at the scene's centre, for a room that no sky reaches.
Light lampInTheMiddle(const Scene& scene);

/// The world-space ball that lights are placed around: the scene's, or the unit ball while there is none.
struct Stage {
    glm::vec3 center{0};
    float radius = 1;
};
Stage stageOf(const Scene& scene);

}  // namespace claylight
