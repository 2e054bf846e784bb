#pragma once

#include "render/bake/sampling/IrradianceCache.h"
#include "render/bake/transport/NoiseFilter.h"

#include <glm/ext/vector_int4_sized.hpp>
#include <glm/mat4x3.hpp>

namespace claylight {

/// How a colour changes with the relief: with the normal's x, y and z, and with the share of the hemisphere that the
/// site's own neighbours hide.
using ReliefResponse = glm::mat4x3;

/// The finest detail of the light follows from the surface itself, and has no noise. This brings the light of the cells
/// to the sites with that detail in it, so that only what is smooth is shared. What it is given must outlive it.
/// Members throw Cancelled.
class Relief {
public:
    Relief(const VertexGraph& sites, const Cells& cells, const Progress& progress);

    /// `light` and `responses` are the cells'. `strength` is the noise filter's.
    Buffer<glm::vec3> atVertices(NoisyField light, std::span<const ReliefResponse> responses, float strength,
                                 const Progress& progress) const;

private:
    template <typename Value>
    Value interpolated(const Buffer<Value>& atCells, uint32_t site) const;

    const VertexGraph& m_sites;
    const Cells& m_cells;
    /// The leaders' relief, and what is left of it after each band of the filter.
    std::vector<Buffer<glm::vec4>> m_bands;
    /// How each site's differs from what the leaders around it give.
    Buffer<glm::i16vec4> m_details;
};

}  // namespace claylight
