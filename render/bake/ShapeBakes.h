#pragma once

#include "render/scene/Camera.h"
#include "render/scene/Look.h"
#include "render/trace/Gather.h"
#include "render/trace/VertexGraph.h"

namespace claylight {

// The bakes that need no light. Each gives a value for every welded vertex, and throws Cancelled.

/// 0.5 is flat; ridges are brighter and valleys darker, scaled to the mesh's own detail.
Buffer<glm::vec3> bakeCurvature(const VertexGraph& graph, float smooth, const Progress& progress);

/// 0 at the lowest vertex and 1 at the highest.
Buffer<glm::vec3> bakeHeight(const TraceMesh& mesh);

/// The mean distance through the body along cosine-weighted rays, as a share of `rays.reach`, which must be finite.
Buffer<glm::vec3> bakeThickness(const SamplePoints& from, const VertexGraph& graph, GatherSettings rays, float smooth,
                                const Progress& progress);

/// Both layers of the look as the camera sees them, with its exposure but without cavity or SSAO. Parts of the scene
/// that have a matcap of their own use it instead.
Buffer<glm::vec3> bakeLook(const TraceMesh& mesh, const Scene& scene, const Look& look, const Camera& camera,
                           const Progress& progress);

}  // namespace claylight
