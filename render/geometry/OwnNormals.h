#pragma once

#include "render/scene/Model.h"

namespace claylight {

// The normals that a mesh came with.

/// Brings what a reader found to the form that Mesh.h promises. Its indices must be in range.
void settleNormals(Mesh& mesh);

/// The faces from `firstFace` up to the next run are smooth among themselves and with all others of that group. Zero is
/// flat.
struct SmoothingRun {
    uint32_t firstFace = 0;
    uint32_t group = 0;
};

/// Gives the mesh the normals that the runs stand for, if they mark any edge as hard and any as soft.
void takeSmoothingGroups(Mesh& mesh, std::span<const SmoothingRun> runs);

/// After a part's winding has been turned round: turns its normals too, unless they already faced that way.
void followWinding(Mesh& mesh, const Part& part);

/// For each vertex, the unit mean of its corners' own normals, or else the model's. The mesh must have faces.
Buffer<glm::vec3> meanOwnNormals(const Model& model);

/// Has the model shaded and baked with its mesh's own normals, if it has faces and any.
void useOwnNormals(Model& model);

}  // namespace claylight
