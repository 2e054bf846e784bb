#pragma once

#include "render/bake/sampling/IrradianceCache.h"
#include "render/bake/sampling/Sampling.h"

#include <glm/ext/vector_int4_sized.hpp>

namespace claylight {

/// Interpolates the records' light to the vertices, and restores the finest detail from the irradiance gradients and
/// the local shape (a vertex's normal, and how much of its sky its neighbours hide), which has no noise. The graph and
/// the cache must outlive it. Members throw Cancelled.
class DetailReconstruction {
public:
    DetailReconstruction(const VertexGraph& graph, const IrradianceCache& cache, const Progress& progress);

    /// `light` and `gradients` are the records'. `strength` is the noise filter's.
    Buffer<glm::vec3> atVertices(NoisyField light, std::span<const IrradianceGradient> gradients, float strength,
                                 const Progress& progress) const;

private:
    template <typename Value>
    Value interpolated(const Buffer<Value>& atRecords, uint32_t vertex) const;

    const VertexGraph& m_graph;
    const IrradianceCache& m_cache;
    /// The local shape at the records, and what is left of it after each band of the filter.
    std::vector<Buffer<glm::vec4>> m_bands;
    /// How each vertex's local shape differs from what the records around it give.
    Buffer<glm::i16vec4> m_details;
};

}  // namespace claylight
