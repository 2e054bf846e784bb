#include "render/bake/sampling/Crowding.h"

#include "render/base/Parallel.h"
#include "render/trace/SamplePattern.h"

#include <array>

namespace claylight {
namespace {

constexpr float edgesInReach = 5;
/// A face counts as a wall where the cosine between its normal and the vertex's is below this.
constexpr float wallCosine = 0.1f;

float edgeOf(const TraceMesh& mesh, size_t index)
{
    const Buffer<glm::vec3>& at = mesh.positions;
    const Quad& quad = mesh.quads[index];
    return std::max(glm::distance(at[quad.x], at[quad.y]), glm::distance(at[quad.x], at[quad.w]));
}

}  // namespace

float medianEdge(const TraceMesh& mesh)
{
    std::vector<float> edges;
    for (size_t quad = 0; quad < mesh.quads.size(); quad += mesh.quads.size() / 1009 + 1)
        edges.push_back(edgeOf(mesh, quad));
    std::ranges::nth_element(edges, edges.begin() + std::ssize(edges) / 2);
    return edges[edges.size() / 2];
}

Crowding::Crowding(const SamplePoints& from, const VertexGraph& graph, const Progress& progress)
    : m_batches(blockCount(from.origins.size(), verticesInBatch))
{
    const float usual = medianEdge(graph.mesh());
    const TraceMesh& mesh = graph.mesh();
    const SamplePattern pattern(probes, 0);
    parallelBlocks(m_batches.size(), 256, progress, [&](size_t begin, size_t end) {
        std::array<Ray, probes> rays;
        std::array<glm::vec3, probes> normals;
        for (size_t batch = begin; batch < end; ++batch) {
            const SamplePattern::Points points = pattern.of(uint32_t(batch));
            const size_t count = std::min(verticesInBatch, mesh.vertexCount() - batch * verticesInBatch);
            for (size_t i = 0; i < probes; ++i) {
                // In a scattered order, so that no side of the batch has all the low rays.
                const size_t vertex = batch * verticesInBatch + i * 7 % probes * count / probes;
                const float edge = std::max(edgeOf(mesh, graph.quadsAt(vertex).front()), usual);
                normals[i] = from.normal(vertex);
                rays[i] = {from.origins[vertex], cosineDirection(normals[i], points[i]),
                           from.states[vertex] == PointState::Idle ? 0 : edgesInReach * edge};
            }
            from.scene.intersect(rays);
            Batch found{};
            for (size_t i = 0; i < probes; ++i) {
                if (!rays[i].hit())
                    continue;
                const glm::vec3 facing = mesh.faceOf(rays[i].pointOn(mesh).corners).normal;
                ++found.hits;
                found.overhung |= rays[i].hitBack() || glm::dot(facing, normals[i]) < wallCosine;
            }
            m_batches[batch] = found;
        }
    });
}

}  // namespace claylight
