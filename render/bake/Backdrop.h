#pragma once

#include "render/bake/BakeSettings.h"
#include "render/scene/Scene.h"

namespace claylight {

/// The scene followed by its backdrop, which only blocks and bounces light: the occluders, and the ground if the
/// settings ask for it. Coarse occluders are subdivided, since light bounces from vertices. Throws Cancelled.
Scene withBackdrop(Scene scene, const Scene& occluders, const BakeSettings& settings, const Progress& progress);

}  // namespace claylight
