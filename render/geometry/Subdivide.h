#pragma once

#include "render/scene/Scene.h"

namespace claylight {

/// The model with every edge longer than `longestEdge` halved until none is, without smoothing; the model itself if it
/// has no such edge. The old vertices keep their numbers. Quads stay quads where they can, no cracks open, and paint,
/// UVs, groups, materials and parts are carried over. Throws Error if the result would be vast, or Cancelled.
ModelPtr subdivided(const ModelPtr& model, float longestEdge, const Progress& progress = {});

/// Subdivides each item's model. An item that is divided loses its mixed colours.
Scene subdivided(Scene scene, float longestEdge, const Progress& progress = {});

/// Whether much of the surface is of faces with an edge longer than `shareOfScene` of the scene's diagonal.
bool isCoarse(const Scene& scene, double shareOfScene);

/// A longest edge that lets vertex colours show the light in a coarse scene, or 0 where the faces are fine enough.
/// Looks at a sample of the faces, so it is quick at any size.
float suggestedLongestEdge(const Scene& scene);

}  // namespace claylight
