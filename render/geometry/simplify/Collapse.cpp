#include "render/base/Parallel.h"
#include "render/geometry/simplify/Quadric.h"
#include "render/geometry/simplify/Soup.h"

#include <algorithm>
#include <queue>

namespace claylight {
namespace {

/// Classifies a vertex by its number of border edges: open edges, edges between regions, and non-manifold edges.
enum class PointKind : uint8_t { Inner, OnBorder, Corner };

/// Each stage allows more collapses than the one before, and runs only if that stage could not reach the target.
enum class Leeway { BordersFixed, BordersSlide, SliversToo };

using PlaneQuadric = Quadric<double>;

struct Junction {
    std::vector<uint32_t> faces;
    PlaneQuadric error;
    /// The area-weighted normal of all the surface that has been collapsed into this vertex.
    glm::vec3 normal{0};
    /// The index into Soup::points.
    uint32_t point = 0;
    uint32_t changes = 0;
    PointKind kind = PointKind::Inner;
};

/// `gone` is to be joined to `kept`.
struct Merger {
    uint32_t gone;
    uint32_t kept;
    glm::vec3 place;
    float cost;
};

struct WaitingEdge {
    float cost;
    uint32_t a;
    uint32_t b;
    /// The sum of both ends' Junction::changes when the cost was found, by which a stale entry is recognised.
    uint32_t changes;

    auto operator<=>(const WaitingEdge&) const = default;
};

bool hasCorner(const Triangle& t, uint32_t corner)
{
    return t.x == corner || t.y == corner || t.z == corner;
}

class Collapser {
public:
    explicit Collapser(Soup& soup)
        : m_soup(soup)
        , m_faces(soup.triangles)
        , m_left(m_faces.size())
    {
        Buffer<uint32_t> places(soup.points.size(), noIndex);
        for (uint32_t face = 0; face < m_faces.size(); ++face) {
            for (int corner = 0; corner < 3; ++corner) {
                uint32_t& place = places[m_faces[face][corner]];
                if (place == noIndex) {
                    place = uint32_t(m_junctions.size());
                    m_junctions.emplace_back().point = m_faces[face][corner];
                    m_positions.push_back(soup.points[m_faces[face][corner]]);
                }
                m_faces[face][corner] = place;
                m_junctions[place].faces.push_back(face);
            }
        }
        parallelFor(m_junctions.size(), [&](size_t i) { describe(uint32_t(i)); });
    }

    void run(size_t target, const Progress& progress)
    {
        // A border stays exactly as it is, unless it would take much of the budget.
        const auto onBorders = size_t(std::ranges::count(m_junctions, PointKind::OnBorder, &Junction::kind));
        const size_t start = m_left;
        for (const Leeway leeway : {Leeway::BordersFixed, Leeway::BordersSlide, Leeway::SliversToo}) {
            m_leeway = leeway;
            for (size_t before = 0;
                 m_left > target && m_left != before && (leeway != Leeway::BordersFixed || 5 * onBorders <= target);) {
                before = m_left;
                for (queueAll(); m_left > target && !m_queue.empty();) {
                    tryNext();
                    progress.report(double(start - m_left) / double(start - target + 1));
                }
            }
        }
        finish();
    }

private:
    glm::dvec3 acrossOf(const std::array<glm::dvec3, 3>& p) const { return glm::cross(p[1] - p[0], p[2] - p[0]); }
    std::array<glm::dvec3, 3> cornersOf(uint32_t face) const
    {
        return {m_positions[m_faces[face].x], m_positions[m_faces[face].y], m_positions[m_faces[face].z]};
    }

    /// The result is in rising order.
    std::vector<uint32_t> neighboursOf(uint32_t junction) const
    {
        std::vector<uint32_t> found;
        found.reserve(2 * m_junctions[junction].faces.size());
        for (const uint32_t face : m_junctions[junction].faces) {
            for (int corner = 0; corner < 3; ++corner) {
                if (m_faces[face][corner] != junction)
                    found.push_back(m_faces[face][corner]);
            }
        }
        std::ranges::sort(found);
        found.erase(std::unique(found.begin(), found.end()), found.end());
        return found;
    }

    template <typename Visit>
    void forFacesOfEdge(uint32_t a, uint32_t b, const Visit& visit) const
    {
        if (m_junctions[a].faces.size() > m_junctions[b].faces.size())
            std::swap(a, b);
        for (const uint32_t face : m_junctions[a].faces) {
            if (hasCorner(m_faces[face], b))
                visit(face);
        }
    }

    bool isBorder(uint32_t a, uint32_t b) const
    {
        int count = 0;
        uint32_t regions = 0;
        forFacesOfEdge(a, b, [&](uint32_t face) {
            ++count;
            regions ^= m_soup.regions[face];
        });
        return count != 2 || regions != 0;
    }

    void describe(uint32_t index)
    {
        constexpr double borderWeight = 10;
        Junction& junction = m_junctions[index];
        const glm::dvec3 here = m_positions[index];
        for (const uint32_t face : junction.faces) {
            const glm::dvec3 across = acrossOf(cornersOf(face));
            if (const double size = glm::length(across); size > 0)
                junction.error += PlaneQuadric::ofPlane(across / size, here, size);
            junction.normal += across;
        }
        int borders = 0;
        for (const uint32_t other : neighboursOf(index)) {
            if (!isBorder(index, other))
                continue;
            ++borders;
            const glm::dvec3 edge = glm::dvec3(m_positions[other]) - here;
            forFacesOfEdge(index, other, [&](uint32_t face) {
                if (const glm::dvec3 side = glm::cross(edge, acrossOf(cornersOf(face))); glm::length(side) > 0)
                    junction.error +=
                        PlaneQuadric::ofPlane(glm::normalize(side), here, borderWeight * glm::dot(edge, edge));
            });
        }
        junction.kind = borders == 0 ? PointKind::Inner : borders == 2 ? PointKind::OnBorder : PointKind::Corner;
    }

    std::optional<Merger> bestMerger(uint32_t a, uint32_t b) const
    {
        if (m_junctions[a].kind > m_junctions[b].kind)
            std::swap(a, b);
        const PointKind looser = m_junctions[a].kind;
        if (looser == PointKind::Corner
            || (looser == PointKind::OnBorder && (m_leeway == Leeway::BordersFixed || !isBorder(a, b))))
            return std::nullopt;
        const PlaneQuadric error = m_junctions[a].error + m_junctions[b].error;
        const glm::dvec3 from = m_positions[a];
        const glm::dvec3 to = m_positions[b];
        // On flat ground, short edges go first.
        const double length = glm::dot(to - from, to - from);
        const auto costAt = [&](const glm::dvec3& place) {
            return float(std::max(error.at(place), 0.0) + 1e-7 * length * length);
        };
        Merger best{a, b, to, costAt(to)};
        if (m_junctions[b].kind == looser && costAt(from) < best.cost)
            best = {b, a, from, costAt(from)};
        if (m_junctions[b].kind != PointKind::Inner)
            return best;
        const glm::dvec3 middle = (from + to) / 2.0;
        const glm::dvec3 place = error.lowestNear(middle);
        if (costAt(place) <= best.cost && glm::dot(place - middle, place - middle) < 4 * length)
            best = {a, b, place, costAt(place)};
        return best;
    }

    /// The link condition (Dey and others, "Topology Preserving Edge Contraction", 1999).
    bool keepsTopology(uint32_t a, uint32_t b) const
    {
        std::vector<uint32_t> opposite;
        forFacesOfEdge(a, b, [&](uint32_t face) {
            opposite.push_back(m_faces[face].x ^ m_faces[face].y ^ m_faces[face].z ^ a ^ b);
        });
        std::ranges::sort(opposite);
        std::vector<uint32_t> common;
        std::ranges::set_intersection(neighboursOf(a), neighboursOf(b), std::back_inserter(common));
        if (opposite.empty() || common != opposite
            || std::ranges::any_of(opposite, [&](uint32_t c) { return isBorder(a, c) && isBorder(b, c); }))
            return false;
        // A tetrahedron would go flat.
        int closing = 0;
        forFacesOfEdge(opposite.front(), opposite.back(),
                       [&](uint32_t face) { closing += hasCorner(m_faces[face], a) || hasCorner(m_faces[face], b); });
        return opposite.size() == 1 || closing < 2;
    }

    /// 1 for an equilateral triangle, and 0 for one with no area.
    double plumpness(const std::array<glm::dvec3, 3>& p) const
    {
        const auto squared = [&](size_t i) { return glm::dot(p[i] - p[(i + 1) % 3], p[i] - p[(i + 1) % 3]); };
        return 2 * std::numbers::sqrt3 * glm::length(acrossOf(p)) / (squared(0) + squared(1) + squared(2) + 1e-300);
    }

    bool keepsFacing(uint32_t face, const Merger& merger) const
    {
        const std::array<glm::dvec3, 3> before = cornersOf(face);
        std::array<glm::dvec3, 3> after = before;
        glm::vec3 around(0);
        for (int corner = 0; corner < 3; ++corner) {
            const uint32_t junction = m_faces[face][corner];
            const bool moves = junction == merger.gone || junction == merger.kept;
            after[size_t(corner)] = moves ? merger.place : m_positions[junction];
            around += normalizedOr(moves ? m_junctions[merger.gone].normal + m_junctions[merger.kept].normal
                                         : m_junctions[junction].normal,
                                   glm::vec3(0));
        }
        if (after == before)
            return true;
        around = normalizedOr(around, glm::vec3(0));
        const glm::vec3 old = normalizedOr(acrossOf(before), around);
        const glm::vec3 now = normalizedOr(acrossOf(after), glm::vec3(0));
        if (m_leeway == Leeway::SliversToo)
            return glm::dot(old, now) > 0;
        // A face that was folded over already may turn round to join its neighbours.
        return (glm::dot(old, now) > 0.3f || (glm::dot(old, around) < 0 && glm::dot(now, around) > 0.5f))
               && glm::dot(now, around) >= std::min(0.3f, glm::dot(old, around))
               && plumpness(after) >= std::min(0.05, plumpness(before) / 2);
    }

    bool isSafe(const Merger& merger) const
    {
        for (const auto& [own, other] : {std::pair(merger.gone, merger.kept), std::pair(merger.kept, merger.gone)}) {
            for (const uint32_t face : m_junctions[own].faces) {
                if (!hasCorner(m_faces[face], other) && !keepsFacing(face, merger))
                    return false;
            }
        }
        return keepsTopology(merger.gone, merger.kept);
    }

    void merge(const Merger& merger)
    {
        Junction& gone = m_junctions[merger.gone];
        Junction& kept = m_junctions[merger.kept];
        for (const uint32_t face : std::exchange(gone.faces, {})) {
            Triangle& t = m_faces[face];
            if (hasCorner(t, merger.kept)) {
                for (const uint32_t corner : {t.x, t.y, t.z})
                    std::erase(m_junctions[corner].faces, face);
                t = Triangle(noIndex);
                --m_left;
            } else {
                (t.x == merger.gone ? t.x : t.y == merger.gone ? t.y : t.z) = merger.kept;
                kept.faces.push_back(face);
            }
        }
        kept.error += gone.error;
        kept.normal += gone.normal;
        m_positions[merger.kept] = merger.place;
        ++gone.changes;
        ++kept.changes;
    }

    std::optional<WaitingEdge> waiting(uint32_t a, uint32_t b) const
    {
        const std::optional<Merger> merger = bestMerger(a, b);
        if (!merger)
            return std::nullopt;
        return WaitingEdge{merger->cost, a, b, m_junctions[a].changes + m_junctions[b].changes};
    }

    void queueAll()
    {
        constexpr size_t blockSize = 4096;
        std::vector<std::vector<WaitingEdge>> blocks(blockCount(m_junctions.size(), blockSize));
        parallelBlocks(m_junctions.size(), blockSize, [&](size_t begin, size_t end) {
            for (auto a = uint32_t(begin); a < end; ++a) {
                for (const uint32_t b : neighboursOf(a)) {
                    if (const std::optional<WaitingEdge> edge = a < b ? waiting(a, b) : std::nullopt)
                        blocks[begin / blockSize].push_back(*edge);
                }
            }
        });
        std::vector<WaitingEdge> all;
        for (const std::vector<WaitingEdge>& block : blocks)
            all.insert(all.end(), block.begin(), block.end());
        m_queue = decltype(m_queue)({}, std::move(all));
    }

    void tryNext()
    {
        const WaitingEdge edge = m_queue.top();
        m_queue.pop();
        if (edge.changes != m_junctions[edge.a].changes + m_junctions[edge.b].changes)
            return;
        const std::optional<Merger> merger = bestMerger(edge.a, edge.b);
        if (!merger || !isSafe(*merger))
            return;
        merge(*merger);
        for (const uint32_t other : neighboursOf(merger->kept)) {
            if (const std::optional<WaitingEdge> next = waiting(merger->kept, other))
                m_queue.push(*next);
        }
    }

    void finish()
    {
        for (size_t i = 0; i < m_junctions.size(); ++i)
            m_soup.points[m_junctions[i].point] = m_positions[i];
        size_t count = 0;
        for (size_t face = 0; face < m_faces.size(); ++face) {
            if (const Triangle t = m_faces[face]; t.x != noIndex) {
                m_faces[count] = {m_junctions[t.x].point, m_junctions[t.y].point, m_junctions[t.z].point};
                m_soup.regions[count++] = m_soup.regions[face];
            }
        }
        m_faces.resize(count);
        m_soup.regions.resize(count);
    }

    Soup& m_soup;
    /// The soup's triangles, which index junctions until finish(). noIndex marks a removed triangle.
    Buffer<Triangle>& m_faces;
    size_t m_left;
    std::vector<Junction> m_junctions;
    std::vector<glm::vec3> m_positions;
    Leeway m_leeway = Leeway::BordersFixed;
    std::priority_queue<WaitingEdge, std::vector<WaitingEdge>, std::greater<>> m_queue;
};

}  // namespace

void collapseEdges(Soup& soup, size_t target, const Progress& progress)
{
    if (soup.triangles.size() > target)
        Collapser(soup).run(target, progress);
}

}  // namespace claylight
