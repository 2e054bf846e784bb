#pragma once

#include "render/trace/Gather.h"
#include "render/trace/VertexGraph.h"

namespace claylight {

/// Of a sample of the faces, of which there must be some.
float medianEdge(const TraceMesh& mesh);

/// How much stands within a few edges of the sites. Light can change from one site to the next only where something
/// does.
class Crowding {
public:
    static constexpr size_t probes = 16;

    /// `from` are the graph's sites. Throws Cancelled.
    Crowding(const SamplePoints& from, const VertexGraph& graph, const Progress& progress);

    /// How many of the short rays from the site's neighbourhood met something.
    int hitsAt(size_t site) const { return m_groups[site / sitesInGroup].hits; }
    /// Whether one of them met a wall, an overhang or the back of a face: nothing that the relief at a site tells of.
    bool isOverhung(size_t site) const { return m_groups[site / sitesInGroup].overhung; }

private:
    static constexpr size_t sitesInGroup = 32;

    struct Group {
        uint8_t hits;
        bool overhung;
    };

    Buffer<Group> m_groups;
};

}  // namespace claylight
