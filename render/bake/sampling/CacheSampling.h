#pragma once

#include "render/bake/sampling/DetailReconstruction.h"
#include "render/bake/transport/Visibility.h"

namespace claylight {

/// Turns what the leaders of the cells saw into the light at every site. Rays that are aimed at a source start from
/// every site, since its shadows may be sharp. What it is given must outlive it. Members throw Cancelled.
class SharedLight {
public:
    struct Settings {
        /// Aimed rays for each site.
        int samples = 16;
        uint32_t seed = 0;
        int bounces = 0;
        float smooth = 1;
        /// Else only the light after the last bounce is wanted.
        bool everyLevel = false;
    };

    /// `solver` has looked around from the cells, and `albedo` is theirs. `from` are the sites.
    SharedLight(const SamplePoints& from, const VertexGraph& graph, const Cells& cells, const Solver& solver,
                std::span<const glm::vec3> albedo, const Settings& settings, const Progress& progress);

    /// See LightGroup::levels.
    std::vector<Buffer<glm::vec3>> levelsOf(const LightSource& source, SeenLight seen, const Progress& progress) const;

private:
    Buffer<glm::vec3> aimedAtSites(const LightSource& source, const Progress& progress) const;
    Buffer<ReliefResponse> responsesOf(const SeenLight& seen, const Progress& progress) const;
    void addBounces(Buffer<ReliefResponse>& responses, const NoisyField& bounced, const Progress& progress) const;

    SamplePoints m_from;
    const VertexGraph& m_graph;
    const Cells& m_cells;
    const Solver& m_solver;
    std::span<const glm::vec3> m_albedo;
    Settings m_settings;
    Relief m_relief;
    /// Solver::coverage(), blurred.
    Buffer<glm::vec4> m_coverage;
};

}  // namespace claylight
