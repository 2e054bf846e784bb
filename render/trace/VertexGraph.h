#pragma once

#include "render/trace/RayScene.h"

namespace claylight {

/// Which vertices of a TraceMesh touch. The mesh must outlive it.
class VertexGraph {
public:
    explicit VertexGraph(const TraceMesh& mesh);

    const TraceMesh& mesh() const { return m_mesh; }
    std::span<const uint32_t> quadsAt(size_t vertex) const
    {
        return {m_quads.data() + m_starts[vertex], m_quads.data() + m_starts[vertex + 1]};
    }

    /// Whether an edge at the vertex has a face on one side alone.
    bool isOnBorder(uint32_t vertex) const;

    /// Visits the corners of each quad at a vertex, the vertex among them. On a regular grid that is the vertex four
    /// times, its edge neighbours twice and its diagonal ones once: a binomial kernel.
    template <typename Visit>
    void forNeighbours(size_t vertex, const Visit& visit) const
    {
        for (const uint32_t index : quadsAt(vertex)) {
            const Quad& quad = m_mesh.quads[index];
            visit(quad.x);
            visit(quad.y);
            visit(quad.z);
            if (quad.w != quad.z)
                visit(quad.w);
        }
    }

    /// Spares meanAround() working out its weights each time, at the cost of keeping them.
    void tabulate();

    /// The mean of `values` over the vertices that forNeighbours() visits.
    template <typename Value>
    Value meanAround(size_t vertex, const Value* values) const
    {
        Value sum(0);
        int count = 0;
        if (m_tableStarts.empty()) {
            forNeighbours(vertex, [&](uint32_t other) {
                sum += values[other];
                ++count;
            });
            return sum / float(count);
        }
        for (uint32_t entry = m_tableStarts[vertex]; entry < m_tableStarts[vertex + 1]; ++entry) {
            sum += values[m_neighbours[entry]] * float(m_visits[entry]);
            count += m_visits[entry];
        }
        return sum / float(count);
    }

private:
    const TraceMesh& m_mesh;
    Buffer<uint32_t> m_starts;
    Buffer<uint32_t> m_quads;
    /// Each vertex's neighbours, and how often each is visited.
    Buffer<uint32_t> m_tableStarts;
    Buffer<uint32_t> m_neighbours;
    Buffer<uint8_t> m_visits;
};

/// Where each vertex's rays start: just off the surface, a little way in from an open edge, and on the open side of any
/// other face that passes through the vertex. Throws Cancelled.
Buffer<glm::vec3> rayOrigins(const RayScene& scene, const VertexGraph& graph, const Progress& progress);

}  // namespace claylight
