#pragma once

#include "render/scene/Scene.h"

namespace claylight {

// Simple all-quad meshes that face outwards.

/// A unit sphere at the origin, from a cube with `divisions` x `divisions` quads a side.
Mesh makeSphere(int divisions);
/// A parallelogram that faces along cross(u, v).
Mesh makeGrid(const glm::vec3& corner, const glm::vec3& u, const glm::vec3& v, int divisions = 1);
/// Each side has vertices of its own.
Mesh makeBox(const Bounds& box, int divisions = 1);

/// Adds the quads of one of the shapes above to `mesh`. Parts and runs are left to the caller.
void appendShape(Mesh& mesh, const Mesh& shape);

/// A scene of this mesh alone.
Scene sceneOf(Mesh mesh, const QString& name = {});

}  // namespace claylight
