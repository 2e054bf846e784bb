#pragma once

#include "render/bake/VertexBake.h"
#include "render/geometry/shapes/Shapes.h"

namespace claylight::test {

/// A square in y = `height` that faces up.
Mesh floorMesh(float halfSize, int divisions, float height = 0);
/// The same faces, turned inside out.
Mesh flipped(Mesh mesh);
Mesh moved(Mesh mesh, const glm::vec3& offset, float scale = 1);
Mesh withMaterial(Mesh mesh, const glm::vec3& color, const glm::vec3& emission = glm::vec3(0));
/// One item for each mesh.
Scene sceneOfAll(const std::vector<Mesh>& meshes);

BakeRequest occlusionOf(const std::vector<Mesh>& meshes, int samples = 256);
/// Light only, with no sky.
BakeRequest illuminationOf(const std::vector<Mesh>& meshes, int bounces, int samples = 256);

/// The baked colours of one item.
Buffer<glm::vec4> bakedColors(const BakeRequest& request, size_t item = 0);
/// The colour of the first vertex that is nearest to a point.
glm::vec3 colorAt(const Mesh& mesh, const Buffer<glm::vec4>& colors, const glm::vec3& point);
/// Over red, green and blue.
float largestDifference(const Buffer<glm::vec4>& a, const Buffer<glm::vec4>& b);
float largestDifference(const Buffer<glm::vec4>& colors, float expected);
float rmsDifference(const Buffer<glm::vec4>& a, const Buffer<glm::vec4>& b);

}  // namespace claylight::test
