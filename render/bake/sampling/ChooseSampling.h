#pragma once

#include "render/bake/BakeSettings.h"
#include "render/bake/sampling/Sampling.h"

#include <memory>

namespace claylight {

enum class SamplingKind { Vertices, Surface, Cache };

/// Whether the bake will fit the surface. Quick at any size.
bool fitsSurface(const BakeSettings& settings, const Scene& scene);

/// `baked` is the scene without its backdrop.
SamplingKind chooseSampling(const BakeSettings& settings, const Scene& baked, const TraceMesh& mesh);

/// The kind of BVH that is quickest to build and trace for the number of rays that this sampling sends.
Tree chooseTree(SamplingKind kind, Tracing tracing, const TraceMesh& mesh);

struct SamplingRequest {
    SamplingKind kind = SamplingKind::Vertices;
    /// The state of each welded vertex.
    Buffer<PointState> states;
    /// How many of the scene's items are baked. The rest are its backdrop.
    size_t subjects = 0;
    bool sendsShadowRays = true;
};

/// The scene and its graph must outlive the result. Throws Cancelled.
std::unique_ptr<Sampling> makeSampling(const RayScene& scene, const VertexGraph& graph, const BakeSettings& settings,
                                       SamplingRequest request, const Progress& progress);

}  // namespace claylight
