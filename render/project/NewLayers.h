#pragma once

#include "render/bake/Presets.h"
#include "render/project/Project.h"

namespace claylight {

// What a new layer starts as in the window. It hides nothing that shows, and has the quality and the division of the
// mesh that the active layer has.

LayerPlan newLayer(const Project& project, BakeMode mode, const Camera& camera);

struct PresetLayer {
    LayerPlan plan;
    /// Empty if there is nothing to warn of.
    QString warning;
};

/// The plan with a preset's settings and lights. See choosePreset(), which may take a moment.
PresetLayer withPreset(LayerPlan plan, BakePreset preset, const Scene& scene, const Look& look, const Orbit& orbit,
                       const Progress& progress = {});

}  // namespace claylight
