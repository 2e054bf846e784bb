#pragma once

#include "render/bake/LightSources.h"
#include "render/bake/SurfaceFit.h"

#include <optional>

namespace claylight {

/// Carries light from sources to sites, and then from site to site. Each site looks around it once; what it saw is
/// kept and serves every bounce of every source. All that it is given must outlive it. Members throw Cancelled.
class Solver {
public:
    struct Settings {
        /// Aimed rays for each site and source.
        int samples = 16;
        uint32_t seed = 0;
        bool bounces = false;
    };

    /// With a `fit`, its points are those that look, in place of the sites. The results are at the sites either way.
    Solver(const Viewpoints& from, const SiteGraph& graph, const LightSources& sources, const Settings& settings,
           const SurfaceFit* fit = nullptr);

    /// Call this once, first.
    void look(const Gather& gather, const Progress& progress);
    /// The L that comes straight from a source. Once for each source.
    NoisyField direct(size_t source, const Progress& progress);
    /// The L that comes from one more bounce of `light`.
    NoisyField bounce(const NoisyField& light, std::span<const glm::vec3> albedo, const Progress& progress) const;

private:
    /// The front faces that a block of sites saw, each as one of the sites at its corners.
    struct SeenBlock {
        std::vector<uint32_t> sites;
        /// For each site of the block, how many entries are its own.
        std::vector<uint16_t> counts;
    };

    NoisyField atSites(NoisyField light, const Progress& progress) const;
    void receive(size_t site, std::span<const Ray> rays, std::span<const float> weights);
    void remember(size_t site, std::span<const Ray> rays, std::span<const float> weights, SeenBlock& block);
    void addAimed(const LightSource& source, NoisyField& light, const Progress& progress) const;

    Viewpoints m_from;
    const SiteGraph& m_graph;
    const LightSources& m_sources;
    Settings m_settings;
    const SurfaceFit* m_fit;
    Buffer<SiteState> m_states;
    std::vector<NoisyField> m_direct;
    size_t m_blockSize = 1;
    std::vector<SeenBlock> m_seen;
    /// For each site, the share of its hemisphere that front faces fill, and that share's noise.
    Buffer<glm::vec2> m_coverage;
    std::optional<BuriedFill> m_fill;
};

}  // namespace claylight
