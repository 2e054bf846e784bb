#pragma once

#include "render/bake/BakeResult.h"
#include "render/light/Lighting.h"
#include "render/scene/Camera.h"
#include "render/scene/Look.h"
#include "render/trace/Gather.h"

#include <functional>

namespace claylight {

class Relighter;
using RelighterPtr = std::shared_ptr<const Relighter>;

/// How much of a bake of light is kept apart, at 12 bytes a vertex for each piece. The sum is the same.
enum class Keep { Sum, Groups, GroupsAndBounces };

enum class Relighting { Off, WherePossible };

struct BakeRequest {
    Scene scene;
    /// For each of the scene's items, or empty. Light bounces off this and the paint, never off mixed colours.
    std::vector<Underpaint> underpaint;
    /// Meshes that block and bounce light, but are not baked.
    Scene occluders;
    BakeSettings settings;
    /// An Automatic sky is white, or none where something emits light.
    Lighting lighting;
    /// For the matcap mode.
    Look look;
    Camera camera;
    Keep keep = Keep::Sum;
    /// Relighting is possible where canBeRelit() says so and `keep` is not Keep::Sum.
    Relighting relighting = Relighting::Off;
    /// Required by the raster method. The caller hands it in, so that baking does not depend on render/gl.
    MakeGather rasterGather = nullptr;
};

struct BakeOutcome {
    BakeResult result;
    /// Null unless relighting was asked for and is possible.
    RelighterPtr relighter{};
};

/// One request gives the same bytes on any number of threads. Callable from any thread. Throws Error or Cancelled.
BakeOutcome bakeVertices(const BakeRequest& request, const Progress& progress = {});

/// Gives the same outcome as bakeVertices(), but first bakes with less effort and passes each such result to `show`, on
/// the baking thread.
BakeOutcome bakeWithPreviews(const BakeRequest& request, const std::function<void(BakeResult)>& show,
                             const Progress& progress = {});

/// Whether this is a bake of light by rays whose Relighter would fit into 4 GB and a quarter of the memory.
bool canBeRelit(const BakeSettings& settings, const Scene& scene);

}  // namespace claylight
