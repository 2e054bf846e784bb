#include "render/trace/transfer/Transfer.h"

#include "render/base/Parallel.h"
#include "render/geometry/Seams.h"
#include "render/trace/FacePoints.h"
#include "render/trace/LeastSquares.h"

#include <numeric>

namespace claylight {
namespace {

/// For each vertex, the one whose colour it shares: as in a bake, but never one of another part.
Buffer<uint32_t> representativesWithinParts(const Model& model)
{
    const Mesh& mesh = model.mesh;
    const Seams seams = joinSeams(model);
    Buffer<uint32_t> representatives(mesh.positions.size(), noIndex);
    Buffer<uint32_t> latest(representatives.size(), noIndex);
    Buffer<uint32_t> partOfLatest(representatives.size(), noIndex);
    for (uint32_t part = 0; part < mesh.parts.size(); ++part) {
        const size_t end = mesh.firstCorner(mesh.parts[part].firstFace + mesh.parts[part].faceCount);
        for (size_t corner = mesh.firstCorner(mesh.parts[part].firstFace); corner < end; ++corner) {
            const uint32_t vertex = mesh.corners[corner];
            const uint32_t seam = seams.representative(vertex);
            if (representatives[vertex] != noIndex)
                continue;
            if (std::exchange(partOfLatest[seam], part) != part)
                latest[seam] = vertex;
            representatives[vertex] = latest[seam];
        }
    }
    return representatives;
}

/// One triangle of the mesh that takes the colours, in ray space.
struct TargetFace {
    std::array<glm::vec3, 3> corners;
    glm::vec3 normal;
    float area;
    float longestEdge;
};

class ColorTransfer {
public:
    ColorTransfer(const NearSurface& source, const Scene& frame, const Model& target, const TransferSettings& settings)
        : m_source(source)
        , m_target(target)
        , m_settings(settings)
        , m_triangles(target.triangles())
        , m_placement(worldFromModel(frame, target.mesh))
        , m_sceneSize(worldBounds(frame).diagonal() * source.mesh().space.scale)
        , m_representatives(representativesWithinParts(target))
    {
    }

    Transferred run(const Progress& progress)
    {
        spreadPoints();
        parallelBlocks(m_triangles.size(), 64, progress.slice(0, 0.9), [&](size_t begin, size_t end) {
            for (size_t triangle = begin; triangle < end; ++triangle)
                projectFrom(triangle);
        });
        listCorners();
        std::vector<FitRow> rows(m_representatives.size());
        parallelBlocks(rows.size(), 512, progress.slice(0.9, 1), [&](size_t begin, size_t end) {
            for (size_t vertex = begin; vertex < end; ++vertex)
                rows[vertex] = rowOf(vertex);
        });
        return spreadOverVertices(solveRows(rows, progress), rows);
    }

private:
    Triangle representativesOf(size_t triangle) const
    {
        const Triangle& t = m_triangles[triangle];
        return {m_representatives[t.x], m_representatives[t.y], m_representatives[t.z]};
    }

    TargetFace faceOf(size_t triangle) const
    {
        const auto at = [&](int corner) {
            return m_source.mesh().space.point(
                m_placement.point(m_target.mesh.positions[m_triangles[triangle][corner]]));
        };
        const std::array p{at(0), at(1), at(2)};
        const glm::vec3 across = glm::cross(p[1] - p[0], p[2] - p[0]);
        const float area = glm::length(across) / 2;
        // Far beyond the surface, where rays are not traced, nothing would be found anyway.
        const bool usable = area > 0 && area < 1e12f && glm::length(p[0]) < 1e6f;
        return {p, normalizedOr(across, glm::vec3(0)), usable ? area : 0,
                std::max({glm::distance(p[0], p[1]), glm::distance(p[1], p[2]), glm::distance(p[2], p[0])})};
    }

    /// Spreads enough sample points over the target to capture the detail of the source.
    void spreadPoints()
    {
        constexpr int finestGrid = 128;
        const auto detail = double(m_source.mesh().vertexCount());
        const double wanted = std::max(std::clamp(32 * detail, 200e3, 1.5e6), detail / 2);
        m_areas.resize(m_triangles.size());
        parallelFor(m_areas.size(), [&](size_t triangle) { m_areas[triangle] = faceOf(triangle).area; });
        const PointBudget budget{wanted, std::accumulate(m_areas.begin(), m_areas.end(), 0.0), double(m_areas.size())};
        const auto gridOf = [&](uint32_t triangle) {
            return m_areas[triangle] > 0 ? std::clamp(budget.gridFor(m_areas[triangle]), 2, finestGrid) : 0;
        };
        m_points = FacePoints(m_areas.size(), gridOf, 0);
        m_colors.resize(m_points.size());
        m_states.resize(m_points.size());
    }

    float reachOf(const TargetFace& face) const
    {
        if (m_settings.reach > 0)
            return m_settings.reach * m_source.mesh().space.scale;
        return std::clamp(face.longestEdge / 2, 0.03f * m_sceneSize, 0.2f * m_sceneSize);
    }

    void projectFrom(size_t triangle)
    {
        const size_t first = m_points.first(triangle);
        const std::span<const glm::vec3> weights = m_points.weightsOn(triangle);
        const size_t count = weights.size();
        if (count == 0)
            return;
        const TargetFace face = faceOf(triangle);
        const auto& [a, b, c] = face.corners;
        std::vector<NearProbe> probes(count);
        for (size_t i = 0; i < count; ++i)
            probes[i] = {pointAmong(a, b, c, weights[i]), face.normal, reachOf(face)};
        static const Eligible all;
        const Mesh& mesh = m_target.mesh;
        const Eligible& eligible =
            m_settings.eligible.empty() ? all : m_settings.eligible[mesh.partOfFace(mesh.faceOfTriangle(triangle))];
        std::vector<NearHit> hits(count);
        m_source.project(probes, eligible, hits);
        keepToSheet(face, probes, eligible, hits);
        mendStrays(face, probes, eligible, hits);
        for (size_t i = 0; i < count; ++i) {
            m_states[first + i] = hits[i].found() ? PointState::Open : PointState::Idle;
            m_colors[first + i] = hits[i].found() ? colorAt(hits[i]) : glm::vec4(0);
        }
    }

    /// A flat face sags, and its middle may be nearer to the body than to the shirt that its corners are on. So each
    /// point gets no more sheets over it than the corners have.
    void keepToSheet(const TargetFace& face, std::span<const NearProbe> probes, const Eligible& eligible,
                     std::span<NearHit> hits) const
    {
        const float height = std::min(0.15f * face.longestEdge, probes[0].reach);
        const std::vector<std::vector<NearHit>> sheets = m_source.sheetsOver(probes, eligible, hits, height);
        if (std::ranges::all_of(sheets, [](const std::vector<NearHit>& over) { return over.empty(); }))
            return;
        const glm::vec3 middle = (face.corners[0] + face.corners[1] + face.corners[2]) / 3.0f;
        std::array<NearProbe, 3> corners;
        std::array<NearHit, 3> cornerHits;
        for (size_t i = 0; i < corners.size(); ++i)
            corners[i] = {glm::mix(face.corners[i], middle, 0.02f), face.normal, probes[0].reach};
        m_source.project(corners, eligible, cornerHits);
        size_t allowed = 0;
        for (const std::vector<NearHit>& over : m_source.sheetsOver(corners, eligible, cornerHits, height))
            allowed = std::max(allowed, over.size());
        for (size_t i = 0; i < hits.size(); ++i) {
            if (sheets[i].size() > allowed)
                hits[i] = sheets[i][sheets[i].size() - allowed - 1];
        }
    }

    /// Beyond the rim of a surface, a ray passes it by and meets another, or none. The nearest point is then used.
    void mendStrays(const TargetFace& face, std::span<const NearProbe> probes, const Eligible& eligible,
                    std::span<NearHit> hits) const
    {
        constexpr size_t mostSearches = 16;
        const auto isClose = [&](const NearHit& hit) { return hit.distance < face.longestEdge / 2; };
        if (std::ranges::all_of(hits, isClose))
            return;
        float closest = std::ranges::min(hits, {}, &NearHit::distance).distance;
        if (closest > face.longestEdge / 2) {
            const glm::vec3 middle = (face.corners[0] + face.corners[1] + face.corners[2]) / 3.0f;
            const float reach = std::min(closest, probes[0].reach) + face.longestEdge;
            closest = m_source.nearest({middle, face.normal, reach}, eligible).distance;
        }
        size_t found = 0;
        for (NearHit& hit : hits) {
            hit = hit.distance > 2 * closest + face.longestEdge / 2 ? NearHit() : hit;
            found += hit.found();
        }
        if (closest == infinity || 4 * found >= hits.size())
            return;
        for (size_t i = 0; i < hits.size(); i += hits.size() / mostSearches + 1) {
            if (!hits[i].found())
                hits[i] = m_source.nearest(probes[i], eligible);
        }
    }

    glm::vec4 colorAt(const NearHit& hit) const
    {
        const Shading shading = m_source.shade(hit);
        const SceneItem& item = m_source.scene().items[m_source.mesh().patchOf(hit.point.quad()).item];
        return m_settings.withMaterials && !item.mixed ? glm::vec4(shading.albedo, shading.color.a) : shading.color;
    }

    void listCorners()
    {
        const auto representativeAt = [&](size_t corner) { return representativesOf(corner / 3)[int(corner % 3)]; };
        m_cornerStarts.assign(m_representatives.size() + 2, 0);
        m_corners.resize(3 * m_triangles.size());
        for (size_t corner = 0; corner < m_corners.size(); ++corner)
            ++m_cornerStarts[representativeAt(corner) + 2];
        std::partial_sum(m_cornerStarts.begin(), m_cornerStarts.end(), m_cornerStarts.begin());
        for (size_t corner = 0; corner < m_corners.size(); ++corner)
            m_corners[m_cornerStarts[representativeAt(corner) + 1]++] = uint32_t(corner);
    }

    std::span<const uint32_t> cornersAt(size_t representative) const
    {
        return {m_corners.data() + m_cornerStarts[representative],
                m_corners.data() + m_cornerStarts[representative + 1]};
    }

    FitRow rowOf(size_t representative) const
    {
        // There is no noise to smooth. The stiffness only steadies faces that found too little to fix a gradient.
        constexpr double stiffness = 0.005;
        FitRow row;
        for (const uint32_t corner : cornersAt(representative)) {
            const size_t triangle = corner / 3;
            if (!m_points.weightsOn(triangle).empty())
                row.add({representativesOf(triangle), m_areas[triangle], stiffness, m_points.weightsOn(triangle),
                         m_points.on(triangle, m_colors), m_points.on(triangle, m_states)},
                        int(corner % 3));
        }
        return row;
    }

    /// Ring by ring, each representative that has no colour takes the mean of its neighbours that have one.
    void fillGaps(Buffer<glm::vec4>& colors, std::vector<bool>& known) const
    {
        std::vector<bool> queued = known;
        std::vector<uint32_t> queue;
        for (uint32_t representative = 0; representative < known.size(); ++representative) {
            if (known[representative])
                queue.push_back(representative);
        }
        for (size_t next = 0; next < queue.size(); ++next) {
            const uint32_t representative = queue[next];
            glm::dvec4 sum(0);
            double count = 0;
            for (const uint32_t corner : cornersAt(representative)) {
                const Triangle around = representativesOf(corner / 3);
                for (const uint32_t other : {around.x, around.y, around.z}) {
                    sum += known[other] ? colors[other] : glm::vec4(0);
                    count += known[other];
                    if (!queued[other])
                        queue.push_back(other);
                    queued[other] = true;
                }
            }
            colors[representative] = known[representative] ? colors[representative] : glm::vec4(sum / count);
            known[representative] = true;
        }
    }

    Transferred spreadOverVertices(Buffer<glm::vec4> fitted, std::span<const FitRow> rows) const
    {
        std::vector<bool> known(rows.size());
        for (size_t i = 0; i < rows.size(); ++i)
            known[i] = rows[i].hasPoints();
        fillGaps(fitted, known);
        Transferred transferred{m_target.mesh.paint.empty() ? paintFromFaces(m_target.mesh) : m_target.mesh.paint, {}};
        transferred.colors.resize(m_representatives.size(), glm::vec4(1));
        for (uint32_t vertex = 0; vertex < m_representatives.size(); ++vertex) {
            const uint32_t representative = m_representatives[vertex];
            if (representative != noIndex && known[representative])
                transferred.colors[vertex] = fitted[representative];
            if (representative != noIndex && !rows[representative].hasPoints())
                transferred.missed.push_back(vertex);
        }
        return transferred;
    }

    const NearSurface& m_source;
    const Model& m_target;
    const TransferSettings& m_settings;
    std::span<const Triangle> m_triangles;
    Placement m_placement;
    float m_sceneSize;
    /// noIndex for a vertex that no face uses.
    Buffer<uint32_t> m_representatives;
    Buffer<float> m_areas;
    FacePoints m_points;
    Buffer<glm::vec4> m_colors;
    Buffer<PointState> m_states;
    /// For each representative, its corners: 3 x triangle + 0, 1 or 2.
    Buffer<uint32_t> m_cornerStarts;
    Buffer<uint32_t> m_corners;
};

}  // namespace

Transferred transferColors(const NearSurface& source, const Scene& frame, const Model& target,
                           const TransferSettings& settings, const Progress& progress)
{
    return ColorTransfer(source, frame, target, settings).run(progress);
}

}  // namespace claylight
