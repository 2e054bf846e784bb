#pragma once

#include "render/trace/TraceMesh.h"

namespace claylight {

/// What a surface is like at one point.
struct Shading {
    /// The item's mixed colours, paint or face colour; else white.
    glm::vec4 color;
    /// `color` times the material's colour.
    glm::vec3 albedo;
    /// Radiance. The back of a face gives none.
    glm::vec3 emission;
    /// The face's normal, on the point's side. Zero if the face has no area.
    glm::vec3 normal;
};

/// Shades the points of a mesh that was made from a scene, on any number of threads. The mesh must outlive it.
class ShadedScene {
public:
    ShadedScene(Scene scene, const TraceMesh& mesh);

    const Scene& scene() const { return m_scene; }
    Shading at(const SurfacePoint& point) const;

private:
    glm::vec4 colorAt(uint32_t item, const SurfacePoint& point) const;

    Scene m_scene;
    const TraceMesh& m_mesh;
    /// For each item of a welded mesh, its colours at its welded vertices, or none.
    std::vector<Buffer<glm::vec4>> m_weldedColors;
};

/// VertexAlbedo at each vertex of a welded mesh. Where materials meet at a vertex, it has their mean.
Buffer<glm::vec3> albedoAtVertices(const Scene& scene, const TraceMesh& mesh, Unpainted unpainted);

}  // namespace claylight
