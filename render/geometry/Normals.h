#pragma once

#include "render/scene/Model.h"

namespace claylight {

/// A unit normal for each vertex: the normals of the faces around its position, weighted by their angles there, as in
/// Blender. `weld` is Model::weld. Deterministic on any number of threads. Throws Cancelled.
Buffer<glm::vec3> computeNormals(const Mesh& mesh, std::span<const uint32_t> weld, const Progress& progress = {});

}  // namespace claylight
