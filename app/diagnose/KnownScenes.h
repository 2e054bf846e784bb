#pragma once

#include "render/gl/mesh/GpuMesh.h"

#include <QImage>

namespace claylight {

// The scenes and the assertions that the drawing checks share.

/// One colour all over.
MatcapPtr evenMatcap(const glm::vec3& diffuse, const glm::vec3& specular = glm::vec3(0));
/// A matcap that shows gradedColor(p) at each point p, so that a picture tells where each pixel was looked up.
MatcapPtr gradedMatcap();
glm::vec3 gradedColor(const glm::vec2& p);

/// From -1 to 1 in x and y, where z is `slope` times x. It faces +Z.
Mesh slopedSquare(float slope = 0, int divisions = 1);

/// Orthographic, down -Z and on black, with 40 pixels to a unit and the origin in the middle.
Shot frontShot(const std::vector<Mesh>& meshes, MatcapPtr matcap);
/// Uploads every mesh of the scene, with all its levels of detail, to the current context.
GpuMeshes uploadedMeshes(const Shot& shot);

// These throw an Error if the value is further from the right one than the tolerance.
void expectValue(const QString& what, double value, double right, double tolerance);
/// Checks the pixel that shows a world-space point. `right` is linear, and the tolerance is in 8-bit sRGB codes.
void expectColor(const QImage& picture, const Shot& shot, const glm::vec3& point, const glm::vec3& right,
                 int tolerance = 1);

}  // namespace claylight
