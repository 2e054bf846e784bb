#pragma once

#include "render/trace/RayScene.h"
#include "render/trace/Shading.h"

namespace claylight {

/// A point of a NearSurface.
struct NearHit {
    SurfacePoint point{};
    float distance = infinity;

    bool found() const { return point.triangle != noIndex; }
};

/// Which faces a search may find.
struct Eligible {
    /// For each patch; empty is all.
    std::vector<bool> patches;

    bool has(const TraceMesh& mesh, uint32_t quad) const
    {
        return patches.empty() || patches[size_t(&mesh.patchOf(quad) - mesh.patches.data())];
    }
};

/// Where a search starts, in ray space.
struct NearProbe {
    glm::vec3 point{0};
    /// Unit. Only faces that look the same way are found, and so never the far side of a lip or a wall. Zero finds all.
    glm::vec3 facing{0};
    float reach = infinity;
};

/// The shown faces of a scene, with no vertices welded, to be searched from other meshes on any number of threads.
class NearSurface {
public:
    /// The surface stands in the world space of `frame`, which ray space is fitted to. Throws Error or Cancelled.
    NearSurface(Scene scene, const Scene& frame, const Progress& progress, Tree tree = Tree::Fine);

    const Scene& scene() const { return m_shaded.scene(); }
    const TraceMesh& mesh() const { return m_rays.mesh(); }
    /// Where the item's vertices start among those of mesh().
    uint32_t firstVertexOf(size_t item) const { return mesh().firstVertices[item]; }

    NearHit nearest(const NearProbe& probe, const Eligible& eligible = {}) const;
    /// For each probe, the nearest hit along its `facing` or against it. Keep nearby probes side by side.
    void project(std::span<const NearProbe> probes, const Eligible& eligible, std::span<NearHit> hits) const;

    /// For each of the hits that project() gave, up to three more that lie over it within `height`, from the inside
    /// out.
    std::vector<std::vector<NearHit>> sheetsOver(std::span<const NearProbe> probes, const Eligible& eligible,
                                                 std::span<const NearHit> hits, float height) const;

    Shading shade(const NearHit& hit) const { return m_shaded.at(hit.point); }

private:
    void projectOneWay(std::span<const NearProbe> probes, float way, const Eligible& eligible,
                       std::span<NearHit> hits) const;

    RayScene m_rays;
    ShadedScene m_shaded;
};

}  // namespace claylight
