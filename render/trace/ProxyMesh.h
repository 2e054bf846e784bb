#pragma once

#include "render/trace/TraceMesh.h"

namespace claylight {

// Coarser meshes, each of whose vertices stands for a cluster of a fine mesh's.

/// Adds the quads at which three clusters or more meet. `clusters` holds the cluster of each fine vertex.
void appendQuadsBetween(std::span<const Quad> fine, std::span<const uint32_t> clusters, TraceMesh& coarse);
/// Adds a quad with no area for each vertex that has none, as a VertexGraph needs.
void giveEveryVertexAQuad(TraceMesh& coarse);

/// A proxy mesh of some hundred thousand vertices, made quickly by clustering on a grid, for previews of the light.
/// Small features are lost in it. The mesh must have no maps.
TraceMesh proxyOf(const TraceMesh& mesh);

}  // namespace claylight
