#pragma once

#include "render/bake/BakeFault.h"
#include "render/bake/Relighter.h"
#include "render/bake/VertexBake.h"
#include "render/project/Layers.h"

#include <functional>
#include <optional>

namespace claylight {

// From a plan to a layer. Functions that take a Progress are slow, run on any thread and throw Error or Cancelled.

struct LayerBakeOptions {
    /// By default the light groups are kept apart, and the bounces too where memory allows.
    std::optional<Keep> keep{};
    Relighting relighting = Relighting::Off;
    LayerPlace place = LayerPlace::WhereItShows;
    /// If set, it gets rough results first, on the baking thread.
    std::function<void(const ColorLayer&)> preview{};
};

struct BakedLayer {
    ColorLayer layer;
    /// See BakeOutcome.
    RelighterPtr relighter{};
};

/// Where the plan's layer lies in the stack, or will lie, counted from the bottom.
size_t placeOf(const Project& project, const LayerPlan& plan, LayerPlace place = LayerPlace::WhereItShows);

/// Bakes the plan on the project's present meshes. The result is for putLayer().
BakedLayer bakeLayer(const Project& project, const LayerPlan& plan, const LayerBakeOptions& options = {},
                     const Progress& progress = {});
/// Bakes each plan in turn and puts it into the project. Give those of layers from the bottom up.
void bakeInto(Project& project, const std::vector<LayerPlan>& plans, const LayerBakeOptions& options = {},
              const Progress& progress = {});
/// The plans that bake these layers again.
std::vector<LayerPlan> plansOf(const Project& project, const std::vector<LayerId>& layers);

/// Whether the plan differs from what was baked only in its lighting, and the scene not at all.
bool canRelight(const BakedLayer& baked, const Project& project, const LayerPlan& plan);
/// The baked layer under the plan's lighting, with no new gather.
ColorLayer relitLayer(const BakedLayer& baked, const LayerPlan& plan, RelightDetail detail, const Progress& progress);

/// What is wrong with a layer of the project, as it is mixed.
std::optional<BakeFault> findFault(const Project& project, const ColorLayer& layer);

/// A layer of colours that were not baked here. The project's files must be the scene's items.
ColorLayer layerOfColors(const Project& project, const Scene& scene);

}  // namespace claylight
