#pragma once

#include "render/bake/sampling/DetailReconstruction.h"

namespace claylight {

/// For a dense mesh: only the records of an irradiance cache gather, and they are the nodes. Shadow rays still start
/// from every vertex, since shadows may be sharp.
class CacheSampling : public Sampling {
public:
    struct Settings {
        float smooth = 1;
        /// Reconstructed values are cut off here.
        float ceiling = infinity;
        /// False frees the vertices' ray origins once the records are placed.
        bool sendsShadowRays = true;
    };

    /// There is an origin and a state for each vertex.
    CacheSampling(const RayScene& scene, const VertexGraph& graph, Buffer<glm::vec3> origins,
                  std::span<const PointState> states, const Crowding& crowding, const Settings& settings,
                  const Progress& progress);

    SamplePoints gatherPoints() const override { return m_cache.points(); }
    int samples(const Effort& effort) const override;
    NoisyField toNodes(const Visibility& visibility, NoisyField values, const Progress& progress) const override;
    Gathered gather(MakeGather makeGather, const GatherSettings& rays, VisibilityNeeds needs,
                    const LightSources& sources, const Progress& progress) const override;
    ShadowPoints shadowPoints(const Visibility& visibility, const LightSource& source) const override;
    DirectLight combine(const Visibility& visibility, HemisphereLight hemispheres, NoisyField nextEvent,
                        const Progress& progress) const override;
    Buffer<glm::vec3> reconstruct(const Visibility& visibility, NodeLight light,
                                  const Progress& progress) const override;

    size_t nodeCount() const override { return m_cache.size(); }
    std::span<const uint32_t> nodesOfVertices() const override { return m_cache.ofVertices(); }
    uint32_t vertexOfNode(size_t node) const override { return m_cache.vertexOf(node); }
    Buffer<glm::vec3> meansAtNodes(std::span<const glm::vec3> atVertices) const override
    {
        return m_cache.means(atVertices);
    }

private:
    Buffer<PointState> statesOfVertices(const Visibility& visibility) const;
    Buffer<IrradianceGradient> gradientsOf(const NoisyField& light, const Buffer<glm::vec3>& luminanceGradients,
                                           const Progress& progress) const;
    void addBouncedGradients(const Visibility& visibility, NodeLight& light, const Progress& progress) const;

    float m_ceiling;
    size_t m_openVertices;
    IrradianceCache m_cache;
    /// The shadow ray origin of every vertex. Empty if no shadow rays are sent.
    Buffer<glm::vec3> m_origins;
    DetailReconstruction m_detail;
};

}  // namespace claylight
