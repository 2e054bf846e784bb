#include "render/trace/VertexGraph.h"

#include "render/base/Parallel.h"
#include "render/trace/SamplePattern.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace claylight {
namespace {

template <typename Visit>
void forCorners(const Quad& quad, const Visit& visit)
{
    for (int corner = 0; corner < (quad.z == quad.w ? 3 : 4); ++corner)
        visit(quad[corner]);
}

/// The vertices before and after `vertex` around a quad.
glm::uvec2 besideIn(const Quad& quad, uint32_t vertex)
{
    if (vertex == quad.x)
        return {quad.w, quad.y};
    if (vertex == quad.y)
        return {quad.x, quad.z};
    if (vertex == quad.z)
        return {quad.y, quad.z == quad.w ? quad.x : quad.w};
    return {quad.z, quad.x};
}

/// What the faces at a vertex say about where its rays may start.
struct Fan {
    /// An edge leaves the vertex at more than 20 degrees below its tangent plane, as at the corner of a box.
    bool pointed = false;
    float clearance = 0;
};

Fan describeFan(const VertexGraph& graph, uint32_t vertex)
{
    const TraceMesh& mesh = graph.mesh();
    Fan fan;
    glm::vec3 largest = glm::abs(mesh.positions[vertex]);
    float longest = 0;
    for (const uint32_t quad : graph.quadsAt(vertex)) {
        const glm::uvec2 beside = besideIn(mesh.quads[quad], vertex);
        largest = glm::max(largest, glm::max(glm::abs(mesh.positions[beside.x]), glm::abs(mesh.positions[beside.y])));
        const glm::vec3 edge = mesh.positions[beside.y] - mesh.positions[vertex];
        longest = std::max(longest, glm::dot(edge, edge));
        const float drop = -glm::dot(edge, mesh.normals[vertex]);
        fan.pointed = fan.pointed || (drop > 0 && drop * drop > 0.12f * glm::dot(edge, edge));
    }
    fan.clearance = clearance(largest, std::sqrt(longest));
    return fan;
}

/// A small step into the vertex's squarest face, which takes it off the wall that its edge may lie on.
glm::vec3 stepInwards(const VertexGraph& graph, uint32_t vertex, float least)
{
    const TraceMesh& mesh = graph.mesh();
    glm::vec3 step(0);
    float bestSine = 0;
    for (const uint32_t quad : graph.quadsAt(vertex)) {
        const glm::uvec2 beside = besideIn(mesh.quads[quad], vertex);
        const glm::vec3 before = mesh.positions[beside.x] - mesh.positions[vertex];
        const glm::vec3 after = mesh.positions[beside.y] - mesh.positions[vertex];
        const glm::vec3 a = normalizedOr(after, glm::vec3(0));
        const glm::vec3 b = normalizedOr(before, glm::vec3(0));
        const float sine = glm::dot(glm::cross(a, b), mesh.normals[vertex]);
        if (sine > bestSine) {
            const float shortest = std::min(glm::length(before), glm::length(after));
            bestSine = sine;
            step = (a + b) * std::min(std::max(0.001f * shortest, 4 * least), 0.25f * shortest);
        }
    }
    return step;
}

/// How many of 16 rays from a point meet the back of a face within `reach`.
int backsNear(const RayScene& scene, const glm::vec3& point, float reach)
{
    static const SamplePattern::Points points = SamplePattern(16, 0).of(0);
    std::array<Ray, 16> rays;
    for (size_t i = 0; i < rays.size(); ++i)
        rays[i] = {point, sphereDirection(points[i]), reach};
    scene.intersect(rays);
    return int(std::ranges::count_if(rays, &Ray::hitBack));
}

/// The normal at the corner of a box on a floor points through the floor. This leans the origin until it is above it.
glm::vec3 leanClear(const RayScene& scene, const glm::vec3& origin, const glm::vec3& normal, float clearance)
{
    const float reach = 32 * clearance;
    glm::vec3 best = origin;
    int fewest = backsNear(scene, origin, reach);
    const glm::vec3 tangent = tangentOf(normal);
    for (int i = 0; i < 12 && fewest > 0; ++i) {
        const float angle = float(i) * pi / 6;
        const glm::vec3 side = tangent * std::cos(angle) + glm::cross(normal, tangent) * std::sin(angle);
        const glm::vec3 candidate = origin + side * (8 * clearance);
        if (const int backs = backsNear(scene, candidate, reach); backs < fewest) {
            fewest = backs;
            best = candidate;
        }
    }
    return best;
}

}  // namespace

VertexGraph::VertexGraph(const TraceMesh& mesh)
    : m_mesh(mesh)
    , m_starts(mesh.vertexCount() + 1, 0)
{
    for (const Quad& quad : mesh.quads)
        forCorners(quad, [&](uint32_t vertex) { ++m_starts[vertex]; });
    std::inclusive_scan(m_starts.begin(), m_starts.end(), m_starts.begin());
    m_quads.resize(m_starts.back());
    for (auto index = uint32_t(mesh.quads.size()); index-- > 0;)
        forCorners(mesh.quads[index], [&](uint32_t vertex) { m_quads[--m_starts[vertex]] = index; });
}

void VertexGraph::tabulate()
{
    struct Table {
        std::vector<uint32_t> neighbours;
        std::vector<uint8_t> visits;
    };
    constexpr size_t blockSize = 8192;
    // At a pole a neighbour may stand twice, which is quicker than looking through thousands.
    constexpr size_t mostSearched = 32;
    std::vector<Table> tables(blockCount(m_mesh.vertexCount(), blockSize));
    m_tableStarts.assign(m_mesh.vertexCount() + 1, 0);
    parallelBlocks(m_mesh.vertexCount(), blockSize, [&](size_t begin, size_t end) {
        Table& table = tables[begin / blockSize];
        for (size_t vertex = begin; vertex < end; ++vertex) {
            const size_t first = table.neighbours.size();
            forNeighbours(vertex, [&](uint32_t other) {
                for (size_t entry = first; entry < std::min(table.neighbours.size(), first + mostSearched); ++entry) {
                    if (table.neighbours[entry] == other && table.visits[entry] < 255) {
                        ++table.visits[entry];
                        return;
                    }
                }
                table.neighbours.push_back(other);
                table.visits.push_back(1);
            });
            m_tableStarts[vertex + 1] = uint32_t(table.neighbours.size() - first);
        }
    });
    std::inclusive_scan(m_tableStarts.begin(), m_tableStarts.end(), m_tableStarts.begin());
    m_neighbours.reserve(m_tableStarts.back());
    m_visits.reserve(m_tableStarts.back());
    for (const Table& table : tables) {
        m_neighbours.insert(m_neighbours.end(), table.neighbours.begin(), table.neighbours.end());
        m_visits.insert(m_visits.end(), table.visits.begin(), table.visits.end());
    }
}

bool VertexGraph::isOnBorder(uint32_t vertex) const
{
    // Around a closed fan each neighbour comes once before the vertex and once after it.
    uint32_t unmatched = 0;
    for (const uint32_t quad : quadsAt(vertex)) {
        const glm::uvec2 beside = besideIn(m_mesh.quads[quad], vertex);
        unmatched += hashOf(beside.x) - hashOf(beside.y);
    }
    return unmatched != 0;
}

Buffer<glm::vec3> rayOrigins(const RayScene& scene, const VertexGraph& graph, const Progress& progress)
{
    const TraceMesh& mesh = scene.mesh();
    // The nudge is askew, so that no ray starts exactly in the plane of a wall that stands on the vertex.
    const glm::vec3 nudge(0.23f, 0.19f, 0.29f);
    Buffer<glm::vec3> origins(mesh.vertexCount());
    parallelBlocks(mesh.vertexCount(), 4096, progress, [&](size_t begin, size_t end) {
        for (auto vertex = uint32_t(begin); vertex < end; ++vertex) {
            const Fan fan = describeFan(graph, vertex);
            const glm::vec3& normal = mesh.normals[vertex];
            glm::vec3 origin =
                mesh.positions[vertex] + (normal + nudge - normal * glm::dot(nudge, normal)) * fan.clearance;
            if (graph.isOnBorder(vertex))
                origin += stepInwards(graph, vertex, fan.clearance);
            origins[vertex] = fan.pointed ? leanClear(scene, origin, normal, fan.clearance) : origin;
        }
    });
    return origins;
}

}  // namespace claylight
