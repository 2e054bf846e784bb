#pragma once

#include "render/bake/sampling/Sampling.h"

#include <algorithm>

namespace claylight {

/// Every vertex sends its own rays.
class VertexSampling : public Sampling {
public:
    /// There is an origin and a state for each vertex.
    VertexSampling(const RayScene& scene, const VertexGraph& graph, float smooth, Buffer<glm::vec3> origins,
                   Buffer<PointState> states)
        : Sampling(scene, graph, smooth)
        , m_origins(std::move(origins))
        , m_states(std::move(states))
    {
    }

    SamplePoints gatherPoints() const override { return {scene(), m_origins, m_states, scene().mesh().normals}; }
    int samples(const Effort& effort) const override
    {
        return samplesFor(effort, size_t(std::ranges::count(m_states, PointState::Open)));
    }
    NoisyField toNodes(const Visibility& visibility, NoisyField values, const Progress&) const override
    {
        return fillBuried(graph(), visibility.states, std::move(values));
    }

private:
    Buffer<glm::vec3> m_origins;
    Buffer<PointState> m_states;
};

}  // namespace claylight
