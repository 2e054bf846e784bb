#pragma once

#include "render/bake/VertexBake.h"
#include "render/bake/sampling/ChooseSampling.h"
#include "render/bake/transport/Transport.h"

namespace claylight {

/// A bake that traces rays, made ready: the ray scene, the light sources and the sampling. It can then be solved at any
/// number of samples, from several threads at once. Members throw Error or Cancelled.
class TracedBake {
public:
    struct Pass {
        /// Rays for each gather point.
        int samples = 16;
        MakeGather gather = rayGather;
        Keep keep = Keep::Sum;
        /// Also records which rays escaped, as a Relighter needs.
        bool forRelighting = false;
        /// Also gives the open sky, where the bake keeps it: see BakeResult.
        bool isFinal = false;
    };
    struct Solution {
        std::vector<LightGroup> groups;
        Visibility visibility{};
        Buffer<float> openSky{};
    };

    /// `baked` says which vertices are baked. `mesh` was made from `whole`, the baked's scene with its backdrop.
    TracedBake(const BakeRequest& request, const BakeResult& baked, Scene whole, TraceMesh mesh,
               const Progress& progress);
    Q_DISABLE_COPY_MOVE(TracedBake)

    const TraceMesh& mesh() const { return m_rays.mesh(); }
    const Sampling& sampling() const { return *m_sampling; }
    const LightSources& sources() const { return m_sources; }
    /// The sources that this scene would have under a lighting.
    LightSources sourcesUnder(Lighting lighting) const;
    TransportSettings transportSettings(Keep keep) const;
    /// The rays for each gather point in the final pass.
    int samples() const { return m_sampling->samples(m_settings.effort); }

    Solution solve(const Pass& pass, const Progress& progress) const;

private:
    int bounces() const { return m_settings.facts().usesLighting ? m_settings.effort.bounces : 0; }
    GatherSettings gatherSettings(int samples) const;
    LightSources whiteSky() const;
    Buffer<glm::vec3> vertexAlbedo(const std::vector<Underpaint>& underpaint) const;

    BakeSettings m_settings;
    Scene m_whole;
    SamplingKind m_kind;
    RayScene m_rays;
    VertexGraph m_graph;
    /// With `m_keepsOpenSky`, the last is a white sky that lights nothing.
    LightSources m_sources;
    bool m_keepsOpenSky;
    std::unique_ptr<Sampling> m_sampling;
    /// The albedo at each of the sampling's nodes. Empty if nothing bounces.
    Buffer<glm::vec3> m_albedo;
};

/// The items, with the light group that each of their surfaces emits into.
std::vector<BakedItem> withEmitterGroups(std::vector<BakedItem> items, const TraceMesh& mesh,
                                         const LightSources& sources);

}  // namespace claylight
