#pragma once

#include "render/scene/Model.h"

namespace claylight {

/// Twice the area of a polygon, along its normal. In double, which holds the products of any floats.
glm::dvec3 areaVector(std::span<const glm::vec3> positions, std::span<const uint32_t> face);

/// n - 2 triangles for each face, in face order and with its winding. They cover a concave face exactly, even one
/// that reaches a hole through a slit. Throws Cancelled.
Buffer<Triangle> triangulate(const Mesh& mesh, const Progress& progress = {});

}  // namespace claylight
