#pragma once

#include "render/bake/BakeResult.h"
#include "render/light/Lighting.h"
#include "render/scene/Camera.h"
#include "render/scene/Look.h"

#include <functional>

namespace claylight {

class TracedBake;

/// How much of an illumination bake is kept apart, at 12 bytes a vertex for each piece. The sum is the same.
enum class Keep { Sum, Channels, GroupsAndBounces };

struct BakeRequest {
    /// Light bounces off the paint and is blended with it, so that bakes do not pile up. An item's layer stays only
    /// in the vertices and channels that are not baked.
    Scene scene;
    /// Block and bounce light, but are not baked.
    Scene occluders;
    BakeSettings settings;
    /// For illumination. An Automatic sky is white, or none where something emits light.
    Lighting lighting;
    /// For the matcap mode.
    Look look;
    Camera camera;
    Keep keep = Keep::Sum;
    /// If set, gets rough versions of the scene first, on the baking thread. They do not change the result.
    std::function<void(Scene)> preview;
    /// If set, and the bake can be relit and keeps its channels, gets the ray scene and what each vertex saw.
    std::function<void(std::shared_ptr<const TracedBake>)> keepRays{};
};

/// One request gives the same bytes on any number of threads. Callable from any thread; the raster method needs what
/// OffscreenContext does. Throws Error or Cancelled.
BakeResult bakeVertices(const BakeRequest& request, const Progress& progress = {});

/// Whether the bake will fit the surface. Quick at any size.
bool fitsSurface(const BakeSettings& settings, const Scene& scene);

/// Whether it is a bake of light by rays, and those would fit into 4 GB and a quarter of the memory.
bool canBeRelit(const BakeSettings& settings, const Scene& scene);

/// The rays that each of so many vertices gets. A preset gives more to a small mesh, whose vertices each show more.
int samplesFor(const Effort& effort, size_t vertices);

}  // namespace claylight
