#pragma once

#include "render/scene/Model.h"

namespace claylight {

// The normals that a mesh came with.

/// Brings what a reader found to the form that Mesh.h promises. The mesh's indices must be in range.
void settleNormals(Mesh& mesh);

/// The faces from `firstFace` up to the next run are smooth among themselves and with all others of that group. Group
/// zero is flat.
struct SmoothingRun {
    uint32_t firstFace = 0;
    uint32_t group = 0;
};

/// Gives the mesh the normals that the runs stand for, if they mark any edge as hard and any as soft.
void takeSmoothingGroups(Mesh& mesh, std::span<const SmoothingRun> runs);

/// Call after reversing a part's winding: reverses its normals too, unless they already agree with the new winding.
void followWinding(Mesh& mesh, const Part& part);

/// For each vertex, the unit mean of its corners' own normals, or else the model's. The mesh must have faces.
Buffer<glm::vec3> meanOwnNormals(const Model& model);

/// Makes the model shade and bake with its mesh's own normals, if the mesh has both faces and normals.
void useOwnNormals(Model& model);

}  // namespace claylight
