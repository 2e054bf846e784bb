#pragma once

#include "render/trace/Gather.h"
#include "render/trace/VertexGraph.h"

namespace claylight {

/// A colour for each vertex, and in w a sample of its noise: half the difference in luminance between what its even and
/// its odd rays found.
using NoisyField = Buffer<glm::vec4>;

/// Takes out as much of the finest detail as the noise accounts for, place by place, so that creases and shadow edges
/// stay and a clean field is left alone. A strength of 0 is off and 1 is normal. Throws Cancelled.
Buffer<glm::vec3> filterNoise(const VertexGraph& graph, NoisyField field, float strength, const Progress& progress);

/// One band of the noise filter's Laplacian pyramid. Each is about twice as wide as the one before.
struct NoiseBand {
    /// The factor on the energy of the band's noise sample at a vertex.
    std::function<float(size_t)> trust;
    /// If set, the detail that a vertex is known to have in this band, which is neither taken out nor counted.
    std::function<glm::vec3(size_t)> known{};
};

Buffer<glm::vec3> filterBands(const VertexGraph& graph, NoisyField field, std::span<const NoiseBand> bands,
                              const Progress& progress);

/// Gives the vertices that are not open, up to two steps from an open one, the mean of their neighbours. Otherwise
/// their darkness would spread over the visible part of their faces.
NoisyField fillBuried(const VertexGraph& graph, std::span<const PointState> states, NoisyField field);

/// Applies the graph's binomial kernel `passes` times, and at least once.
template <typename Value>
Buffer<Value> blurred(const VertexGraph& graph, const Buffer<Value>& values, int passes, const Progress& progress);

}  // namespace claylight
