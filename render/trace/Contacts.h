#pragma once

#include "render/trace/VertexGraph.h"

namespace claylight {

/// Where a part rests on a floor, rays that start just off the part start under the floor, and see the whole sky. This
/// moves those origins to the floor's front. If `mayTouch` is given, edges are followed only from the vertices for
/// which it is true. Throws Cancelled.
void settleContacts(const RayScene& scene, const VertexGraph& graph, Buffer<glm::vec3>& origins,
                    const Progress& progress, const std::function<bool(uint32_t)>& mayTouch = {});

/// If a face lies against this point of a surface and faces it, a point just in front of that face. `own` has the
/// surface's nearest vertices: a face whose corners all lie on them is the other side of the same sheet.
std::optional<glm::vec3> findContact(const RayScene& scene, const glm::vec3& point, const glm::vec3& normal,
                                     std::span<const uint32_t> own);

}  // namespace claylight
