#pragma once

#include "render/bake/BakeSettings.h"
#include "render/scene/Scene.h"

namespace claylight {

/// The scene with the things that only block and bounce light added after its own items: the occluders, and the ground
/// if the settings ask for it. Coarse occluders are divided, since light bounces from vertices. Throws Cancelled.
Scene withBackdrop(Scene scene, const Scene& occluders, const BakeSettings& settings, const Progress& progress);

}  // namespace claylight
