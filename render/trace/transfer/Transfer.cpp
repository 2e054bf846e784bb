#include "render/trace/transfer/Transfer.h"

#include "render/base/Parallel.h"
#include "render/geometry/Seams.h"
#include "render/trace/LeastSquares.h"
#include "render/trace/SamplePattern.h"

#include <numeric>

namespace claylight {
namespace {

/// For each vertex, the one whose colour it shares: as in a bake, but never one of another part.
Buffer<uint32_t> leadersWithinParts(const Model& model)
{
    const Mesh& mesh = model.mesh;
    const Seams seams = joinSeams(model);
    Buffer<uint32_t> leaders(mesh.positions.size(), noIndex);
    Buffer<uint32_t> latest(leaders.size(), noIndex);
    Buffer<uint32_t> partOfLatest(leaders.size(), noIndex);
    for (uint32_t part = 0; part < mesh.parts.size(); ++part) {
        const size_t end = mesh.firstCorner(mesh.parts[part].firstFace + mesh.parts[part].faceCount);
        for (size_t corner = mesh.firstCorner(mesh.parts[part].firstFace); corner < end; ++corner) {
            const uint32_t vertex = mesh.corners[corner];
            const uint32_t seam = seams.leader(vertex);
            if (leaders[vertex] != noIndex)
                continue;
            if (std::exchange(partOfLatest[seam], part) != part)
                latest[seam] = vertex;
            leaders[vertex] = latest[seam];
        }
    }
    return leaders;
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
    ColorTransfer(const NearSurface& from, const Scene& frame, const Model& onto, const TransferSettings& settings)
        : m_from(from)
        , m_onto(onto)
        , m_settings(settings)
        , m_triangles(onto.triangles())
        , m_placement(worldFromModel(frame, onto.mesh))
        , m_sceneSize(worldBounds(frame).diagonal() * from.mesh().space.scale)
        , m_leaders(leadersWithinParts(onto))
    {
    }

    Transferred run(const Progress& progress)
    {
        spreadPoints();
        parallelBlocks(m_triangles.size(), 64, progress.slice(0, 0.9), [&](size_t begin, size_t end) {
            for (size_t triangle = begin; triangle < end; ++triangle)
                lookFrom(triangle);
        });
        listCorners();
        std::vector<FitRow> rows(m_leaders.size());
        parallelBlocks(rows.size(), 512, progress.slice(0.9, 1), [&](size_t begin, size_t end) {
            for (size_t vertex = begin; vertex < end; ++vertex)
                rows[vertex] = rowOf(vertex);
        });
        return spreadOverVertices(solveRows(rows, progress), rows);
    }

private:
    Triangle leadersOf(size_t triangle) const
    {
        const Triangle& t = m_triangles[triangle];
        return {m_leaders[t.x], m_leaders[t.y], m_leaders[t.z]};
    }

    TargetFace faceOf(size_t triangle) const
    {
        const auto at = [&](int corner) {
            return m_from.mesh().space.point(m_placement.point(m_onto.mesh.positions[m_triangles[triangle][corner]]));
        };
        const std::array p{at(0), at(1), at(2)};
        const glm::vec3 across = glm::cross(p[1] - p[0], p[2] - p[0]);
        const float area = glm::length(across) / 2;
        // Far beyond the surface, where rays are not traced, nothing would be found anyway.
        const bool usable = area > 0 && area < 1e12f && glm::length(p[0]) < 1e6f;
        return {p, normalizedOr(across, glm::vec3(0)), usable ? area : 0,
                std::max({glm::distance(p[0], p[1]), glm::distance(p[1], p[2]), glm::distance(p[2], p[0])})};
    }

    /// Half of the points go by area and half by count. There are enough for the detail of the surface.
    void spreadPoints()
    {
        constexpr int mostOnASide = 128;
        const auto detail = double(m_from.mesh().vertexCount());
        const double wanted = std::max(std::clamp(32 * detail, 200e3, 1.5e6), detail / 2);
        m_areas.resize(m_triangles.size());
        parallelFor(m_areas.size(), [&](size_t triangle) { m_areas[triangle] = faceOf(triangle).area; });
        const double area = std::accumulate(m_areas.begin(), m_areas.end(), 0.0);
        m_starts.assign(1, 0);
        for (const float own : m_areas) {
            const double points = own > 0 ? wanted / 2 * (own / area + 1 / double(m_areas.size())) : 0;
            const int side = own > 0 ? std::clamp(int(std::lround(std::sqrt(points))), 2, mostOnASide) : 0;
            m_starts.push_back(m_starts.back() + size_t(side) * size_t(side));
        }
        m_weights.resize(m_starts.back());
        m_colors.resize(m_starts.back());
        m_states.resize(m_starts.back());
    }

    float reachOf(const TargetFace& face) const
    {
        if (m_settings.reach > 0)
            return m_settings.reach * m_from.mesh().space.scale;
        return std::clamp(face.longestEdge / 2, 0.03f * m_sceneSize, 0.2f * m_sceneSize);
    }

    void lookFrom(size_t triangle)
    {
        const size_t first = m_starts[triangle];
        const size_t count = m_starts[triangle + 1] - first;
        if (count == 0)
            return;
        const TargetFace face = faceOf(triangle);
        const auto side = int(std::lround(std::sqrt(double(count))));
        std::vector<NearProbe> probes(count);
        for (size_t i = 0; i < count; ++i) {
            const glm::vec3& w = m_weights[first + i] = pointInTriangle(int(i), side, hashOf(uint32_t(first + i)));
            const auto& [a, b, c] = face.corners;
            probes[i] = {a + (b - a) * w.y + (c - a) * w.z, face.normal, reachOf(face)};
        }
        static const Eligible all;
        const Mesh& mesh = m_onto.mesh;
        const Eligible& eligible =
            m_settings.eligible.empty() ? all : m_settings.eligible[mesh.partOfFace(mesh.faceOfTriangle(triangle))];
        std::vector<NearHit> hits(count);
        m_from.project(probes, eligible, hits);
        keepToLayer(face, probes, eligible, hits);
        mendStrays(face, probes, eligible, hits);
        for (size_t i = 0; i < count; ++i) {
            m_states[first + i] = hits[i].found() ? PointState::Open : PointState::Idle;
            m_colors[first + i] = hits[i].found() ? colorAt(hits[i]) : glm::vec4(0);
        }
    }

    /// A flat face sags, and its middle may be nearer to the body than to the shirt that its corners are on. So each
    /// point gets no more layers over it than the corners have.
    void keepToLayer(const TargetFace& face, std::span<const NearProbe> probes, const Eligible& eligible,
                     std::span<NearHit> hits) const
    {
        const float height = std::min(0.15f * face.longestEdge, probes[0].reach);
        const std::vector<std::vector<NearHit>> layers = m_from.layersOver(probes, eligible, hits, height);
        if (std::ranges::all_of(layers, [](const std::vector<NearHit>& over) { return over.empty(); }))
            return;
        const glm::vec3 middle = (face.corners[0] + face.corners[1] + face.corners[2]) / 3.0f;
        std::array<NearProbe, 3> corners;
        std::array<NearHit, 3> cornerHits;
        for (size_t i = 0; i < corners.size(); ++i)
            corners[i] = {glm::mix(face.corners[i], middle, 0.02f), face.normal, probes[0].reach};
        m_from.project(corners, eligible, cornerHits);
        size_t allowed = 0;
        for (const std::vector<NearHit>& over : m_from.layersOver(corners, eligible, cornerHits, height))
            allowed = std::max(allowed, over.size());
        for (size_t i = 0; i < hits.size(); ++i) {
            if (layers[i].size() > allowed)
                hits[i] = layers[i][layers[i].size() - allowed - 1];
        }
    }

    /// Beyond the rim of a surface, a ray passes it by and meets another, or none. The nearest point then says better.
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
            closest = m_from.nearest({middle, face.normal, reach}, eligible).distance;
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
                hits[i] = m_from.nearest(probes[i], eligible);
        }
    }

    glm::vec4 colorAt(const NearHit& hit) const
    {
        const Patch& patch = m_from.mesh().patchOf(hit.quad);
        const bool tinted = m_settings.withMaterials && !m_from.scene().items[patch.item].layer;
        return m_from.colorAt(hit) * glm::vec4(tinted ? patch.surface.color : glm::vec3(1), 1);
    }

    void listCorners()
    {
        const auto leaderAt = [&](size_t corner) { return leadersOf(corner / 3)[int(corner % 3)]; };
        m_cornerStarts.assign(m_leaders.size() + 2, 0);
        m_corners.resize(3 * m_triangles.size());
        for (size_t corner = 0; corner < m_corners.size(); ++corner)
            ++m_cornerStarts[leaderAt(corner) + 2];
        std::partial_sum(m_cornerStarts.begin(), m_cornerStarts.end(), m_cornerStarts.begin());
        for (size_t corner = 0; corner < m_corners.size(); ++corner)
            m_corners[m_cornerStarts[leaderAt(corner) + 1]++] = uint32_t(corner);
    }

    std::span<const uint32_t> cornersAt(size_t leader) const
    {
        return {m_corners.data() + m_cornerStarts[leader], m_corners.data() + m_cornerStarts[leader + 1]};
    }

    FitRow rowOf(size_t leader) const
    {
        // There is no noise to calm, only faces that found too little to have a slope.
        constexpr double stiffness = 0.005;
        FitRow row;
        for (const uint32_t corner : cornersAt(leader)) {
            const size_t triangle = corner / 3;
            const size_t first = m_starts[triangle];
            if (const size_t count = m_starts[triangle + 1] - first; count > 0)
                row.add({leadersOf(triangle), m_areas[triangle], stiffness, std::span(m_weights).subspan(first, count),
                         std::span(m_colors).subspan(first, count), std::span(m_states).subspan(first, count)},
                        int(corner % 3));
        }
        return row;
    }

    /// Ring by ring, each leader that has no colour takes the mean of its neighbours that have one.
    void fillGaps(Buffer<glm::vec4>& colors, std::vector<bool>& known) const
    {
        std::vector<bool> queued = known;
        std::vector<uint32_t> queue;
        for (uint32_t leader = 0; leader < known.size(); ++leader) {
            if (known[leader])
                queue.push_back(leader);
        }
        for (size_t next = 0; next < queue.size(); ++next) {
            const uint32_t leader = queue[next];
            glm::dvec4 sum(0);
            double count = 0;
            for (const uint32_t corner : cornersAt(leader)) {
                const Triangle around = leadersOf(corner / 3);
                for (const uint32_t other : {around.x, around.y, around.z}) {
                    sum += known[other] ? colors[other] : glm::vec4(0);
                    count += known[other];
                    if (!queued[other])
                        queue.push_back(other);
                    queued[other] = true;
                }
            }
            colors[leader] = known[leader] ? colors[leader] : glm::vec4(sum / count);
            known[leader] = true;
        }
    }

    Transferred spreadOverVertices(Buffer<glm::vec4> atLeaders, std::span<const FitRow> rows) const
    {
        std::vector<bool> known(rows.size());
        for (size_t i = 0; i < rows.size(); ++i)
            known[i] = rows[i].hasPoints();
        fillGaps(atLeaders, known);
        Transferred carried{m_onto.mesh.paint.empty() ? paintFromFaces(m_onto.mesh) : m_onto.mesh.paint, {}};
        carried.colors.resize(m_leaders.size(), glm::vec4(1));
        for (uint32_t vertex = 0; vertex < m_leaders.size(); ++vertex) {
            const uint32_t leader = m_leaders[vertex];
            if (leader != noIndex && known[leader])
                carried.colors[vertex] = atLeaders[leader];
            if (leader != noIndex && !rows[leader].hasPoints())
                carried.missed.push_back(vertex);
        }
        return carried;
    }

    const NearSurface& m_from;
    const Model& m_onto;
    const TransferSettings& m_settings;
    std::span<const Triangle> m_triangles;
    Placement m_placement;
    float m_sceneSize;
    /// noIndex for a vertex that no face uses.
    Buffer<uint32_t> m_leaders;
    Buffer<float> m_areas;
    /// Where the points of each triangle start, and then the end.
    Buffer<size_t> m_starts;
    Buffer<glm::vec3> m_weights;
    Buffer<glm::vec4> m_colors;
    Buffer<PointState> m_states;
    /// For each leader, its corners: 3 x triangle + 0, 1 or 2.
    Buffer<uint32_t> m_cornerStarts;
    Buffer<uint32_t> m_corners;
};

}  // namespace

Transferred transferColors(const NearSurface& from, const Scene& frame, const Model& onto,
                           const TransferSettings& settings, const Progress& progress)
{
    return ColorTransfer(from, frame, onto, settings).run(progress);
}

}  // namespace claylight
