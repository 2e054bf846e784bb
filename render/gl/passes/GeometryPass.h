#pragma once

#include "render/gl/mesh/DrawList.h"
#include "render/gl/passes/GBuffer.h"

namespace claylight {

/// True if the two shots leave the same G-buffer, so that only the shading differs.
bool sameGeometry(const Shot& a, const Shot& b);

/// Queues the drawing of the list into `target`, about `primitivesPerStep` at a time. The arguments by reference, but
/// for the shot, must outlive the steps.
void queueGeometry(Steps& steps, Programs& programs, GBuffer& target, const Shot& shot, const Tile& tile,
                   const DrawList& list, size_t primitivesPerStep = everyPrimitive);

/// What the shot shows at a pixel. Only the clusters under it are drawn, at full detail if they fit the budget.
std::optional<SurfaceHit> pickSurface(Programs& programs, const Shot& shot, const GpuMeshes& meshes,
                                      const glm::vec2& pixel, size_t budget = everyPrimitive);

/// The view-space normals of the shot, top row first, with alpha 1 where there is a surface and 0 elsewhere.
Image drawNormals(Programs& programs, const Shot& shot, const GpuMeshes& meshes, size_t budget);

}  // namespace claylight
