#pragma once

#include "render/scene/Model.h"

#include <vector>

namespace claylight {

/// Some triangles with vertices of their own. None repeats a vertex.
struct ShadedPatch {
    std::vector<Triangle> triangles;
    /// Centred on the origin, and within one unit of it.
    std::vector<glm::vec3> positions;
    std::vector<glm::vec3> normals;
};

/// Moves vertices onto their neighbours until at most `target` triangles are left, or none can go. Border vertices
/// stay. A removed triangle is filled with noIndex, and the others keep their places.
///
/// It minimises the error in the interpolated normals, which are all that a matcap shows, and returns that error: the
/// integral of the squared angle over the area. meshoptimizer before 0.20 sees only positions, and turns creases into
/// spikes.
float collapseByShading(ShadedPatch& patch, size_t target);

}  // namespace claylight
