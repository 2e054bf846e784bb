#pragma once

#include "render/scene/Scene.h"

namespace claylight {

/// A run of faces with one part and one material.
struct Surface {
    uint32_t firstFace = 0;
    uint32_t endFace = 0;
    uint32_t part = 0;
    uint32_t material = noIndex;
    glm::vec3 color{1};
    /// The material's, plus the part's.
    glm::vec3 emission{0};
};

/// The surfaces of the shown parts, in face order.
std::vector<Surface> shownSurfaces(const SceneItem& item);
/// Whether any shown face gives off light.
bool hasEmitters(const Scene& scene);

/// What a surface with no paint takes.
enum class Unpainted {
    Material,
    /// Clay where it has no material, or where most of the mesh is plain black or white, which would hide the form.
    UsableMaterialOrClay,
};

inline constexpr glm::vec3 clayColor{0.62f, 0.56f, 0.5f};

/// The shown surfaces, each with the colour that multiplies its paint: white where the paint replaces the material's.
std::vector<Surface> albedoSurfaces(const SceneItem& item, Unpainted unpainted = Unpainted::Material);

/// Where the shown surfaces of a scene get their albedo from.
struct AlbedoSources {
    bool paint = false;
    bool materials = false;
    bool clay = false;
    /// Some surface has neither paint nor a material, and stays white.
    bool white = false;
};
AlbedoSources albedoSourcesOf(const Scene& scene, Unpainted unpainted);

/// The mean colour of the faces at each vertex, for a mesh that has face colours and no paint; else empty.
Buffer<glm::vec4> paintFromFaces(const Mesh& mesh);

/// For each vertex, the mean over its faces of one value for each surface. Stores a single value if all are equal.
class SurfaceValues {
public:
    /// `map` says which map of each surface's material multiplies its value, if any does.
    SurfaceValues(const Mesh& mesh, const std::vector<Surface>& surfaces, const std::vector<glm::vec3>& values,
                  SurfaceMapPtr Material::*map = nullptr);

    glm::vec3 at(size_t vertex) const { return m_perVertex.empty() ? m_uniform : glm::vec3(m_perVertex[vertex]); }

private:
    glm::vec3 m_uniform{0};
    Buffer<glm::vec4> m_perVertex;
};

/// At each vertex, the paint, the material's colour where there is none, or their product: see PaintRule. The item's
/// model must outlive it.
class VertexAlbedo {
public:
    explicit VertexAlbedo(const SceneItem& item, Unpainted unpainted = Unpainted::Material);

    /// What multiplies the paint.
    glm::vec3 factorAt(size_t vertex) const { return m_materials.at(vertex); }
    glm::vec3 at(size_t vertex) const
    {
        const Buffer<glm::vec4>& paint = m_facePaint.empty() ? m_mesh.paint : m_facePaint;
        return paint.empty() ? m_materials.at(vertex) : m_materials.at(vertex) * glm::vec3(paint[vertex]);
    }

private:
    const Mesh& m_mesh;
    Buffer<glm::vec4> m_facePaint;
    SurfaceValues m_materials;
};

}  // namespace claylight
