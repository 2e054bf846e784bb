#include "render/bake/sampling/SurfaceSampling.h"

#include "render/base/Parallel.h"
#include "render/trace/Contacts.h"

#include <algorithm>
#include <array>

namespace claylight {
namespace {

FacePoints spreadOverFaces(const TraceMesh& mesh, std::span<const PointState> states, size_t subjects,
                           const Effort& effort)
{
    const auto triangles = uint32_t(2 * mesh.quads.size());
    const auto areaOf = [&](uint32_t triangle) {
        const Triangle corners = mesh.cornersOf(triangle);
        const bool idle = states[corners.x] == PointState::Idle && states[corners.y] == PointState::Idle
                          && states[corners.z] == PointState::Idle;
        return idle ? 0.0 : double(mesh.faceOf(corners).area);
    };
    const auto isSubject = [&](uint32_t triangle) { return mesh.patchOf(triangle / 2).item < subjects; };
    PointBudget budget;
    for (uint32_t triangle = 0; triangle < triangles && isSubject(triangle); ++triangle) {
        budget.area += areaOf(triangle);
        budget.triangles += areaOf(triangle) > 0;
    }
    const double most = effort.quality == Quality::Draft ? 15'000 : effort.quality == Quality::Good ? 60'000 : 120'000;
    budget.points = std::min(most, 400 * budget.triangles);
    const auto gridOf = [&](uint32_t triangle) {
        const double area = areaOf(triangle);
        return !(area > 0) ? 0 : isSubject(triangle) ? std::max(budget.gridFor(area), 1) : 1;
    };
    return {triangles, gridOf, uint32_t(effort.seed)};
}

}  // namespace

SurfaceSampling::SurfaceSampling(const RayScene& scene, const VertexGraph& graph, float smooth,
                                 std::span<const PointState> states, size_t subjects, const Effort& effort,
                                 const Progress& progress)
    : Sampling(scene, graph, smooth)
    , m_openVertices(size_t(std::ranges::count(states, PointState::Open)))
    , m_points(spreadOverFaces(scene.mesh(), states, subjects, effort))
    , m_origins(m_points.size())
    , m_normals(m_points.size())
    , m_states(m_points.size())
{
    parallelBlocks(2 * scene.mesh().quads.size(), 256, progress, [&](size_t begin, size_t end) {
        for (auto triangle = uint32_t(begin); triangle < end; ++triangle)
            placePoints(triangle);
    });
}

void SurfaceSampling::placePoints(uint32_t triangle)
{
    const TraceMesh& mesh = scene().mesh();
    const Quad& quad = mesh.quads[triangle / 2];
    const Triangle corners = mesh.cornersOf(triangle);
    const TraceFace face = mesh.faceOf(corners);
    size_t point = m_points.first(triangle);
    for (const glm::vec3& weights : m_points.weightsOn(triangle)) {
        const glm::vec3 place =
            pointAmong(mesh.positions[corners.x], mesh.positions[corners.y], mesh.positions[corners.z], weights);
        const bool covered =
            findContact(scene(), place, face.normal, std::array{quad.x, quad.y, quad.z, quad.w}).has_value();
        m_states[point] = covered ? PointState::Idle : PointState::Open;
        m_normals[point] = face.normal;
        m_origins[point++] = place + face.normal * face.clearance();
    }
}

int SurfaceSampling::samples(const Effort& effort) const
{
    if (effort.samples == 0)
        return samplesFor(effort, m_points.size());
    // The rays requested per vertex are shared among the points. Fewer than 16 could not tell that a point is buried.
    const size_t rays = size_t(effort.samples) * m_openVertices;
    return int(std::clamp<size_t>(rays / std::max<size_t>(m_points.size(), 1), 16, Effort::mostSamples));
}

FitRow SurfaceSampling::rowOf(uint32_t vertex, const NoisyField& values, std::span<const PointState> states) const
{
    const TraceMesh& mesh = scene().mesh();
    FitRow row;
    row.unclampNoise();
    const auto addTriangle = [&](uint32_t triangle) {
        const Triangle corners = mesh.cornersOf(triangle);
        const int own = corners.x == vertex ? 0 : corners.y == vertex ? 1 : 2;
        const std::span<const glm::vec3> weights = m_points.weightsOn(triangle);
        // A lone point gives no gradient across its triangle, so it is fitted more nearly as a mean.
        if (corners[own] == vertex && !weights.empty())
            row.add({corners, mesh.faceOf(corners).area, weights.size() == 1 ? 0.4 : 0.05, weights,
                     m_points.on(triangle, values), m_points.on(triangle, states)},
                    own);
    };
    for (const uint32_t quad : graph().quadsAt(vertex)) {
        addTriangle(2 * quad);
        addTriangle(2 * quad + 1);
    }
    return row;
}

NoisyField SurfaceSampling::toNodes(const Visibility& visibility, NoisyField values, const Progress& progress) const
{
    const size_t vertices = scene().mesh().vertexCount();
    std::vector<FitRow> rows(vertices);
    Buffer<PointState> reached(vertices);
    parallelBlocks(vertices, 512, [&](size_t begin, size_t end) {
        progress.check();
        for (size_t vertex = begin; vertex < end; ++vertex) {
            rows[vertex] = rowOf(uint32_t(vertex), values, visibility.states);
            reached[vertex] = rows[vertex].hasPoints() ? PointState::Open : PointState::Buried;
        }
    });
    return fillBuried(graph(), reached, solveRows(rows, progress));
}

}  // namespace claylight
