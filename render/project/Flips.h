#pragma once

#include "render/base/Progress.h"
#include "render/project/Project.h"
#include "render/scene/Parts.h"

namespace claylight {

/// Flips these parts of what sceneWith() gives, in the files and in every mesh that stands in for them. Slow, and
/// callable from any thread. Throws Cancelled.
void flipParts(Project& project, const std::vector<PartIndex>& parts, const Progress& progress = {});
/// Copies the meshes that flipParts() made from those of `before` into a project that may have been edited since.
void takeFlips(Project& project, const Project& before, const Project& flipped);
/// Gives a layer that has just been baked the flips that were made meanwhile.
void followFlips(const Project& project, ColorLayer& layer);

}  // namespace claylight
