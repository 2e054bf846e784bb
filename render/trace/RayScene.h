#pragma once

#include "render/trace/TraceMesh.h"

#include <functional>

namespace claylight {

/// A ray in ray space, and then what it met.
struct Ray {
    glm::vec3 origin;
    /// Unit.
    glm::vec3 direction;
    /// How far to look, and then how far the hit is. A ray with a distance of 0 is not traced.
    float distance = infinity;
    /// noIndex for a miss.
    uint32_t quad = noIndex;
    glm::vec2 uv{0};
    /// The side of the face that the ray met.
    Side side = Side::Front;

    bool hit() const { return quad != noIndex; }
    bool hitFront() const { return hit() && side == Side::Front; }
    bool hitBack() const { return hit() && side == Side::Back; }
    SurfacePoint pointOn(const TraceMesh& mesh) const { return mesh.pointOn(quad, uv, side); }
};

enum class Tracing {
    /// About one ray in a million slips between two triangles, which a sky cannot show but a sun could.
    Fast,
    Watertight,
};

/// How the bounding volume hierarchy is built.
enum class Tree {
    Fine,
    /// Builds in a quarter of the time of Fine, for when each face gets only a few rays.
    Quick,
    /// Takes half the memory of Quick.
    Small,
};

/// A TraceMesh that rays can be traced against, from any number of threads. Rays pass where a material is clear.
class RayScene {
public:
    /// Throws Error or Cancelled.
    RayScene(TraceMesh mesh, Tracing tracing, const Progress& progress, Tree tree = Tree::Fine);
    ~RayScene();

    const TraceMesh& mesh() const { return m_mesh; }

    // Rays are traced sixteen at a time, so keep those that start together side by side.

    /// Finds the nearest hits.
    void intersect(std::span<Ray> rays) const;
    /// Finds only whether each ray hit(); the ray's other fields are left as it was.
    void occlude(std::span<Ray> rays) const;
    /// The quads that come within `radius` of a point, and some that do not, in rising order.
    std::vector<uint32_t> quadsNear(const glm::vec3& point, float radius) const;
    /// Visits the quads near a point, roughly nearest first. `visit(quad)` returns the radius still of interest.
    void visitNear(const glm::vec3& point, float radius, const std::function<float(uint32_t)>& visit) const;

private:
    struct Embree;

    TraceMesh m_mesh;
    bool m_hasCutOuts;
    std::unique_ptr<Embree> m_embree;
};

}  // namespace claylight
