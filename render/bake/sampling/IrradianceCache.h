#pragma once

#include "render/bake/sampling/Crowding.h"

namespace claylight {

/// The records of an irradiance cache (after Ward, Rubinstein and Clear, 1988). Each serves a small cluster of
/// vertices, and gathers from the one at its centre. Clusters are large where the surface is smooth and nothing is
/// near, and single vertices in crevices and on coarse parts.
class IrradianceCache {
public:
    /// `from` are the graph's vertices. Their ray scene must outlive this. Throws Cancelled.
    IrradianceCache(const SamplePoints& from, const VertexGraph& graph, const Crowding& crowding,
                    const Progress& progress);
    Q_DISABLE_COPY_MOVE(IrradianceCache)

    size_t size() const { return m_centres.size(); }
    /// The record of each vertex.
    std::span<const uint32_t> ofVertices() const { return m_ofVertices; }
    /// The vertex that a record gathers from.
    uint32_t vertexOf(size_t record) const { return m_centres[record]; }
    /// See Crowding.
    bool isOverhung(size_t record) const { return m_overhung[record]; }
    SamplePoints points() const { return {m_scene, m_mesh.positions, m_states, m_mesh.normals}; }
    /// The graph whose vertices are the records.
    const VertexGraph& graph() const { return m_graph; }

    /// For each record, the mean of the values at its vertices.
    Buffer<glm::vec3> means(std::span<const glm::vec3> values) const;

private:
    TraceMesh placeRecords(const SamplePoints& from, const VertexGraph& graph, const Crowding& crowding,
                           const Progress& progress);

    const RayScene& m_scene;
    Buffer<uint32_t> m_ofVertices;
    Buffer<uint32_t> m_centres;
    Buffer<PointState> m_states;
    Buffer<uint8_t> m_overhung;
    /// The records' origins and normals, and the quads at which three records or more meet.
    TraceMesh m_mesh;
    VertexGraph m_graph;
};

}  // namespace claylight
