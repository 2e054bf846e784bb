#pragma once

#include "render/bake/sampling/Sampling.h"
#include "render/trace/FacePoints.h"
#include "render/trace/LeastSquares.h"

namespace claylight {

/// Gathers at points spread over the faces, and gives the vertices the values whose interpolation fits those best.
class SurfaceSampling : public Sampling {
public:
    /// `states` are the vertices'; a face whose corners are all idle gets no points. Only the first `subjects` items
    /// get more than one point to a triangle.
    SurfaceSampling(const RayScene& scene, const VertexGraph& graph, float smooth, std::span<const PointState> states,
                    size_t subjects, const Effort& effort, const Progress& progress);

    SamplePoints gatherPoints() const override { return {scene(), m_origins, m_states, m_normals}; }
    int samples(const Effort& effort) const override;
    NoisyField toNodes(const Visibility& visibility, NoisyField values, const Progress& progress) const override;

private:
    void placePoints(uint32_t triangle);
    FitRow rowOf(uint32_t vertex, const NoisyField& values, std::span<const PointState> states) const;

    size_t m_openVertices;
    FacePoints m_points;
    Buffer<glm::vec3> m_origins;
    Buffer<glm::vec3> m_normals;
    Buffer<PointState> m_states;
};

}  // namespace claylight
