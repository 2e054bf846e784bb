#pragma once

#include "render/project/Project.h"

#include <optional>

namespace claylight {

// Between a layer and its plan. A layer keeps the lighting that it was baked under and a mix on top of that; its plan
// has the two folded into one, so that a light has one colour and one power, and the bounces one number.

/// The plan that would bake the layer as it shows now.
LayerPlan planOf(const ColorLayer& layer);
/// The plan of a new layer from the project's own settings, lighting and look.
LayerPlan nextPlan(const Project& project, const Camera& camera);
/// Makes the plan what the project's next bake starts from.
void rememberPlan(Project& project, const LayerPlan& plan);

/// The labels of the light groups that are neither the sky nor one of the layer's lights.
QStringList emitterLabels(const ColorLayer& layer);
LightMix mixFor(const BakeResult& bake, const LightLevels& levels);
/// The mix under which the layer shows what the plan asks for. Unset if that takes a new bake.
std::optional<LightMix> mixThatGives(const ColorLayer& layer, const LayerPlan& plan);

}  // namespace claylight
