#pragma once

#include "render/trace/Gather.h"
#include "render/trace/VertexGraph.h"

namespace claylight {

/// Of a sample of the faces, of which there must be some.
float medianEdge(const TraceMesh& mesh);

/// How much stands within a few edges of the vertices. Light can change from one vertex to the next only where
/// something does.
class Crowding {
public:
    static constexpr size_t probes = 16;

    /// `from` are the graph's vertices. Throws Cancelled.
    Crowding(const SamplePoints& from, const VertexGraph& graph, const Progress& progress);

    /// How many of the short rays from the vertex's neighbourhood met something.
    int hitsAt(size_t vertex) const { return m_groups[vertex / verticesInGroup].hits; }
    /// Whether one of them met a wall, an overhang or the back of a face: which the local shape at a vertex cannot
    /// account for.
    bool isOverhung(size_t vertex) const { return m_groups[vertex / verticesInGroup].overhung; }

private:
    static constexpr size_t verticesInGroup = 32;

    struct Group {
        uint8_t hits;
        bool overhung;
    };

    Buffer<Group> m_groups;
};

}  // namespace claylight
