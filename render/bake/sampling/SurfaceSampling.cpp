#include "render/bake/sampling/SurfaceSampling.h"

#include "render/base/Parallel.h"
#include "render/trace/Contacts.h"
#include "render/trace/SamplePattern.h"

#include <algorithm>

namespace claylight {
namespace {

Triangle cornersOf(const TraceMesh& mesh, uint32_t triangle)
{
    return mesh.pointOn(triangle / 2, glm::vec2(float(triangle % 2))).sites;
}

}  // namespace

SurfaceFit::SurfaceFit(const RayScene& scene, const VertexGraph& graph, std::span<const PointState> states,
                       size_t subjects, const Effort& effort, const Progress& progress)
    : m_scene(scene)
    , m_graph(graph)
{
    const TraceMesh& mesh = scene.mesh();
    const auto triangles = uint32_t(2 * mesh.quads.size());
    const auto areaOf = [&](uint32_t triangle) {
        const Triangle corners = cornersOf(mesh, triangle);
        const bool idle = states[corners.x] == PointState::Idle && states[corners.y] == PointState::Idle
                          && states[corners.z] == PointState::Idle;
        return idle ? 0.0 : double(mesh.faceOf(corners).area);
    };
    const auto isSubject = [&](uint32_t triangle) { return mesh.patchOf(triangle / 2).item < subjects; };
    double area = 0;
    double count = 0;
    for (uint32_t triangle = 0; triangle < triangles && isSubject(triangle); ++triangle) {
        area += areaOf(triangle);
        count += areaOf(triangle) > 0;
    }
    // Half of the points go by area and half by count, so that a vast floor leaves some for what stands on it.
    const double most = effort.quality == Quality::Draft ? 15'000 : effort.quality == Quality::Good ? 60'000 : 120'000;
    const double wanted = std::min(most, 400 * count);
    for (uint32_t triangle = 0; triangle < triangles; ++triangle) {
        m_starts.push_back(uint32_t(m_origins.size()));
        if (const double own = areaOf(triangle); own > 0) {
            const double points = isSubject(triangle) ? wanted / 2 * (own / area + 1 / count) : 1;
            addPoints(triangle, std::max(int(std::lround(std::sqrt(points))), 1), uint32_t(effort.seed));
        }
    }
    m_starts.push_back(uint32_t(m_origins.size()));

    m_states.resize(m_origins.size());
    parallelBlocks(triangles, 256, progress, [&](size_t begin, size_t end) {
        for (auto triangle = uint32_t(begin); triangle < end; ++triangle) {
            const Quad& quad = mesh.quads[triangle / 2];
            const float lift = mesh.faceOf(cornersOf(mesh, triangle)).clearance();
            for (uint32_t point = m_starts[triangle]; point < m_starts[triangle + 1]; ++point) {
                const bool covered =
                    findContact(scene, m_origins[point], m_normals[point], std::array{quad.x, quad.y, quad.z, quad.w})
                        .has_value();
                m_states[point] = covered ? PointState::Idle : PointState::Open;
                m_origins[point] += m_normals[point] * lift;
            }
        }
    });
}

void SurfaceFit::addPoints(uint32_t triangle, int side, uint32_t seed)
{
    const TraceMesh& mesh = m_scene.mesh();
    const Triangle corners = cornersOf(mesh, triangle);
    const glm::vec3 normal = mesh.faceOf(corners).normal;
    const glm::vec3& first = mesh.positions[corners.x];
    for (int cell = 0; cell < side * side; ++cell) {
        const glm::vec3 weights = pointInTriangle(cell, side, hashOf(uint32_t(m_origins.size()) ^ hashOf(seed)));
        m_weights.push_back(weights);
        m_origins.push_back(first + (mesh.positions[corners.y] - first) * weights.y
                            + (mesh.positions[corners.z] - first) * weights.z);
        m_normals.push_back(normal);
    }
}

FitRow SurfaceFit::rowOf(uint32_t site, const NoisyField& light, std::span<const PointState> states) const
{
    const TraceMesh& mesh = m_scene.mesh();
    FitRow row;
    row.freeFourthChannel();
    const auto addTriangle = [&](uint32_t triangle) {
        const Triangle corners = cornersOf(mesh, triangle);
        const int own = corners.x == site ? 0 : corners.y == site ? 1 : 2;
        const size_t first = m_starts[triangle];
        const size_t count = m_starts[triangle + 1] - first;
        // One point says nothing of a slope, so it counts for more as a mean.
        if (corners[own] == site && count > 0)
            row.add({corners, mesh.faceOf(corners).area, count == 1 ? 0.4 : 0.05,
                     std::span(m_weights).subspan(first, count), std::span(light).subspan(first, count),
                     states.subspan(first, count)},
                    own);
    };
    for (const uint32_t quad : m_graph.quadsAt(site)) {
        addTriangle(2 * quad);
        addTriangle(2 * quad + 1);
    }
    return row;
}

NoisyField SurfaceFit::solve(const NoisyField& light, std::span<const PointState> states,
                             const Progress& progress) const
{
    const size_t sites = m_scene.mesh().vertexCount();
    std::vector<FitRow> rows(sites);
    Buffer<PointState> reached(sites);
    parallelBlocks(sites, 512, [&](size_t begin, size_t end) {
        progress.check();
        for (size_t site = begin; site < end; ++site) {
            rows[site] = rowOf(uint32_t(site), light, states);
            reached[site] = rows[site].hasPoints() ? PointState::Open : PointState::Buried;
        }
    });
    NoisyField values = solveRows(rows, progress);
    BuriedFill(m_graph, reached).apply(values);
    return values;
}

}  // namespace claylight
