#pragma once

#include "render/bake/transport/NoiseFilter.h"
#include "render/trace/Effort.h"
#include "render/trace/LeastSquares.h"

namespace claylight {

/// Points spread over the faces, and the way back from the light at those to the values at the sites whose
/// interpolation fits it best. The scene and the graph must outlive it. Members throw Cancelled.
class SurfaceFit {
public:
    /// Faces whose sites are all idle get no points. Only the first `subjects` items get more than one to a triangle.
    SurfaceFit(const RayScene& scene, const VertexGraph& graph, std::span<const PointState> states, size_t subjects,
               const Effort& effort, const Progress& progress);

    SamplePoints viewpoints() const { return {m_scene, m_origins, m_states, m_normals}; }
    /// `states` are the points', once they have looked around them: only those that are open count.
    NoisyField solve(const NoisyField& light, std::span<const PointState> states, const Progress& progress) const;

private:
    void addPoints(uint32_t triangle, int side, uint32_t seed);
    FitRow rowOf(uint32_t site, const NoisyField& light, std::span<const PointState> states) const;

    const RayScene& m_scene;
    const VertexGraph& m_graph;
    /// Where the points of each triangle start, two triangles to a quad, and then the end.
    Buffer<uint32_t> m_starts;
    /// Of the triangle's three sites, at each point.
    Buffer<glm::vec3> m_weights;
    Buffer<glm::vec3> m_origins;
    Buffer<glm::vec3> m_normals;
    Buffer<PointState> m_states;
};

}  // namespace claylight
