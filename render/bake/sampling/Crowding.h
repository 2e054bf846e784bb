#pragma once

#include "render/trace/Gather.h"
#include "render/trace/VertexGraph.h"

namespace claylight {

/// The median edge length among a sample of the faces. The mesh must have some.
float medianEdge(const TraceMesh& mesh);

/// How much other geometry lies within a few edges of the vertices, as short rays find it. Light can change from one
/// vertex to the next only where some does.
class Crowding {
public:
    static constexpr size_t probes = 16;

    /// `from` are the graph's vertices. Throws Cancelled.
    Crowding(const SamplePoints& from, const VertexGraph& graph, const Progress& progress);

    /// How many of the short rays from the vertex's neighbourhood met something.
    int hitsAt(size_t vertex) const { return m_batches[vertex / verticesInBatch].hits; }
    /// Whether a short ray from the vertex's neighbourhood met a wall, an overhang or the back of a face. The local
    /// shape at a vertex cannot account for those.
    bool isOverhung(size_t vertex) const { return m_batches[vertex / verticesInBatch].overhung; }

private:
    static constexpr size_t verticesInBatch = 32;

    struct Batch {
        uint8_t hits;
        bool overhung;
    };

    Buffer<Batch> m_batches;
};

}  // namespace claylight
