#pragma once

#include "render/bake/sampling/SurfaceSampling.h"
#include "render/light/LightSources.h"
#include "render/trace/SamplePattern.h"

#include <optional>

namespace claylight {

/// What came from a source along the rays that some points sent out.
struct SeenLight {
    NoisyField light;
    /// How fast its luminance changes as each point's normal tilts. Empty if there is none.
    Buffer<glm::vec3> slopes;
};

/// Carries light from sources to sites, and then from site to site. Each site looks around it once; what it saw is
/// kept and serves every bounce of every source. All that it is given must outlive it. Members throw Cancelled.
class Solver {
public:
    struct Settings {
        /// Aimed rays for each site and source.
        int samples = 16;
        uint32_t seed = 0;
        bool bounces = false;
        /// It is to serve other skies and lamps later. The gather must then be rayGather, with these samples and seed.
        bool relit = false;
        /// If set, the points and the graph are Cells, and this is the cell of each of the scene's sites.
        std::span<const uint32_t> cells{};
    };

    /// With a `fit`, its points are those that look, in place of the sites. The results are at the sites either way.
    Solver(const SamplePoints& from, const VertexGraph& graph, const LightSources& sources, const Settings& settings,
           const SurfaceFit* fit = nullptr);

    /// Call this once, first.
    void look(const Gather& gather, const Progress& progress);
    /// The L that comes straight from a source. Once for each source.
    NoisyField direct(size_t source, const Progress& progress);
    /// The same for any sky or lamp, if the settings say `relit`.
    NoisyField directOf(const LightSource& source, const Progress& progress) const;
    /// Much the same in a few hundredths of a second: some of the points look, with some of their rays.
    NoisyField roughDirectOf(const LightSource& source, const Progress& progress) const;
    /// The L that comes from one more bounce of `light`.
    NoisyField bounce(const NoisyField& light, std::span<const glm::vec3> albedo, const Progress& progress) const;

    // For cells only.

    /// The part of direct() that needs no aimed rays. Once for each source, in place of that.
    SeenLight seen(size_t source);
    /// The same part of directOf().
    SeenLight seenOf(const LightSource& source, const Progress& progress) const;
    /// In w the share of each hemisphere that front faces fill, and before it that share's slope.
    Buffer<glm::vec4> coverage() const;
    std::span<const PointState> states() const { return m_states; }

private:
    /// The front faces that a block of sites saw, each as one of the sites at its corners.
    struct SeenBlock {
        std::vector<uint32_t> sites;
        /// For each site of the block, how many entries are its own.
        std::vector<uint16_t> counts;
    };

    bool isShared() const { return !m_settings.cells.empty(); }
    NoisyField atVertices(NoisyField light, const Progress& progress) const;
    void receive(size_t site, std::span<const Ray> rays, std::span<const float> weights);
    void remember(size_t site, std::span<const Ray> rays, std::span<const float> weights, SeenBlock& block);
    void addAimed(const LightSource& source, NoisyField& light, const Progress& progress) const;
    void rememberEscapes(size_t site, std::span<const Ray> rays);
    bool hasEscaped(size_t site, size_t ray) const;
    /// The sum over every `stride`th of the rays that the site sent out.
    glm::vec4 seenAgain(const LightSource& source, const SamplePattern& pattern, size_t site, size_t stride) const;
    void chooseLeaders();

    SamplePoints m_from;
    const VertexGraph& m_graph;
    const LightSources& m_sources;
    Settings m_settings;
    const SurfaceFit* m_fit;
    Buffer<PointState> m_states;
    std::vector<SeenLight> m_direct;
    size_t m_blockSize = 1;
    std::vector<SeenBlock> m_seen;
    /// For each site, the share of its hemisphere that front faces fill, and that share's noise.
    Buffer<glm::vec2> m_coverage;
    Buffer<glm::vec3> m_coverageSlopes;
    std::optional<BuriedFill> m_fill;
    /// For each site, a bit for each of its rays that met nothing.
    Buffer<uint8_t> m_escapes;
    /// Every so many sites one looks for a rough result, and each site takes that of one of those.
    size_t m_leaderStride = 1;
    Buffer<uint32_t> m_leaders;
};

}  // namespace claylight
