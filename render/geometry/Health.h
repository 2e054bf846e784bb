#pragma once

#include "render/scene/Model.h"

namespace claylight {

/// Two vertices of the mesh.
using Edge = glm::uvec2;

/// Vertices at one position count as one, so a seam of split vertices is not a hole.
struct PartHealth {
    /// Edges with one face.
    std::vector<Edge> openEdges;
    /// Edges with more than two faces. Closed parts that merely touch each other have none.
    std::vector<Edge> nonManifoldEdges;
    /// Indices of the mesh's faces that have no area.
    std::vector<uint32_t> degenerateFaces;
    /// Faces wound against most of the surface that they are joined to.
    std::vector<uint32_t> flippedFaces;
    bool insideOut = false;
};

/// Checks each of the mesh's parts. Deterministic on any number of threads. Callable from any thread. Throws Cancelled.
std::vector<PartHealth> checkHealth(const Model& model, const Progress& progress = {});

/// Whether the part is closed, or nearly, and faces inwards. One quick pass over its triangles.
bool isInsideOut(const Model& model, size_t part);

}  // namespace claylight
