#pragma once

#include "render/scene/Model.h"

namespace claylight {

/// A polygon's unit normal, or zero if it has no area.
glm::dvec3 unitFaceNormal(std::span<const glm::vec3> positions, std::span<const uint32_t> face);

/// n - 2 triangles for each face, in face order and with its winding. They cover a concave face exactly, even one
/// that reaches a hole through a slit. Throws Cancelled.
Buffer<Triangle> triangulate(const Mesh& mesh, const Progress& progress = {});

}  // namespace claylight
