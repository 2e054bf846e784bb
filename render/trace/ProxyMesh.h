#pragma once

#include "render/trace/TraceMesh.h"

namespace claylight {

// Coarser meshes, each of whose vertices stands for a cluster of a fine mesh's.

/// Adds the quads at which three clusters or more meet. `clusters` has that of each fine vertex.
void appendQuadsBetween(std::span<const Quad> fine, std::span<const uint32_t> clusters, TraceMesh& coarse);
/// As a VertexGraph needs. Those that are added have no area.
void giveEveryVertexAQuad(TraceMesh& coarse);

/// Much the same shape in some hundred thousand vertices, for a first look at the light. It is quick, and small things
/// are lost in it. The mesh must have no maps.
TraceMesh proxyOf(const TraceMesh& mesh);

}  // namespace claylight
