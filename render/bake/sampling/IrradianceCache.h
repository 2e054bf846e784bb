#pragma once

#include "render/bake/sampling/Crowding.h"

namespace claylight {

/// Small patches of sites, in each of which one site, the leader, looks around for all. They are large where the
/// surface is smooth and nothing is near, and single sites in crevices and on coarse parts.
class Cells {
public:
    /// `from` are the graph's sites. Its scene must outlive this. Throws Cancelled.
    Cells(const SamplePoints& from, const VertexGraph& graph, const Crowding& crowding, const Progress& progress);
    Q_DISABLE_COPY_MOVE(Cells)

    size_t size() const { return m_leaders.size(); }
    std::span<const uint32_t> ofSites() const { return m_ofSites; }
    uint32_t leader(size_t cell) const { return m_leaders[cell]; }
    /// See Crowding.
    bool isOverhung(size_t cell) const { return m_overhung[cell]; }
    /// The leaders.
    SamplePoints viewpoints() const { return {m_scene, m_mesh.positions, m_states, m_mesh.normals}; }
    /// Its sites are the cells.
    const VertexGraph& graph() const { return m_graph; }

    /// Of values at the sites.
    Buffer<glm::vec3> means(std::span<const glm::vec3> values) const;

private:
    TraceMesh group(const SamplePoints& from, const VertexGraph& graph, const Crowding& crowding,
                    const Progress& progress);

    const RayScene& m_scene;
    Buffer<uint32_t> m_ofSites;
    Buffer<uint32_t> m_leaders;
    Buffer<PointState> m_states;
    Buffer<uint8_t> m_overhung;
    /// The leaders' origins and normals, and the quads at which three cells or more meet.
    TraceMesh m_mesh;
    VertexGraph m_graph;
};

}  // namespace claylight
