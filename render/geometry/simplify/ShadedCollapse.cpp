#include "render/geometry/simplify/ShadedCollapse.h"

#include "render/base/Bits.h"
#include "render/geometry/simplify/Quadric.h"

#include <algorithm>
#include <array>
#include <bit>

namespace claylight {
namespace {

using NormalQuadric = Quadric<float, 3>;

NormalQuadric::Attributes normalAt(const ShadedPatch& patch, size_t vertex)
{
    return {patch.normals[vertex].x, patch.normals[vertex].y, patch.normals[vertex].z};
}

/// A bucket queue that orders costs only to within a quarter of an octave, and so works in constant time.
class CostBuckets {
public:
    explicit CostBuckets(size_t vertices)
        : m_next(vertices)
    {
        m_heads.fill(noIndex);
    }

    static uint32_t bucketOf(float cost) { return cost > 0 ? std::bit_cast<uint32_t>(cost) >> 21 : 0; }
    uint32_t current() const { return m_current; }

    void push(uint32_t vertex, uint32_t bucket) { m_next[vertex] = std::exchange(m_heads[bucket], vertex); }
    /// Returns noIndex once the queue is empty.
    uint32_t pop()
    {
        while (m_current < m_heads.size() && m_heads[m_current] == noIndex)
            ++m_current;
        return m_current < m_heads.size() ? std::exchange(m_heads[m_current], m_next[m_heads[m_current]]) : noIndex;
    }

private:
    std::array<uint32_t, 1024> m_heads{};
    std::vector<uint32_t> m_next;
    uint32_t m_current = 0;
};

class ShadingCollapser {
public:
    explicit ShadingCollapser(ShadedPatch& patch)
        : m_patch(patch)
        , m_errors(patch.positions.size())
        , m_products(patch.positions.size())
        , m_areas(patch.positions.size())
        , m_balances(patch.positions.size())
        , m_firstCorners(patch.positions.size(), noIndex)
        , m_nextCorners(4 * patch.triangles.size())
        , m_marks(patch.positions.size(), noIndex)
        , m_queue(patch.positions.size())
    {
        float area = 0;
        for (size_t i = 0; i < patch.triangles.size(); i += 7)
            area += 3.5f * glm::length(acrossOf(patch.triangles[i].x, patch.triangles[i].y, patch.triangles[i].z));
        const float squaredEdge = std::max(2 * area / float(patch.triangles.size()), 1e-12f);
        // Distance error shows in outlines. Colours are interpolated too, so long edges cost a little even on a plane.
        const float distanceWeight = 0.25f / squaredEdge;
        m_lengthWeight = 6e-5f / squaredEdge;
        for (uint32_t index = 0; index < patch.triangles.size(); ++index) {
            const Triangle& t = patch.triangles[index];
            const float own = glm::length(acrossOf(t.x, t.y, t.z)) / 2;
            const NormalQuadric error = NormalQuadric::ofTriangle(
                {patch.positions[t.x], patch.positions[t.y], patch.positions[t.z]},
                {normalAt(patch, t.x), normalAt(patch, t.y), normalAt(patch, t.z)}, distanceWeight);
            for (int i = 0; i < 3; ++i) {
                m_errors[t[i]] += error;
                m_areas[t[i]] += own;
                m_nextCorners[4 * index + uint32_t(i)] = std::exchange(m_firstCorners[t[i]], 4 * index + uint32_t(i));
                m_balances[t[i]] += markOfVertex(t[(i + 1) % 3]) - markOfVertex(t[(i + 2) % 3]);
            }
        }
        for (size_t vertex = 0; vertex < m_products.size(); ++vertex)
            m_products[vertex] = NormalQuadric::productsOf(patch.positions[vertex], normalAt(patch, vertex));
        for (uint32_t vertex = 0; vertex < m_balances.size(); ++vertex) {
            if (!isOnBorder(vertex) && gatherFan(vertex))
                m_queue.push(vertex, CostBuckets::bucketOf(cheapest().cost));
        }
    }

    float run(size_t target)
    {
        float total = 0;
        for (size_t left = m_patch.triangles.size(); left > target;) {
            const uint32_t vertex = m_queue.pop();
            if (vertex == noIndex)
                break;
            for (bool more = gatherFan(vertex); more;) {
                Spoke& best = cheapest();
                more = false;
                if (best.cost == infinity)
                    continue;
                if (const uint32_t bucket = CostBuckets::bucketOf(best.cost); bucket > m_queue.current()) {
                    m_queue.push(vertex, bucket);
                } else if (isSafe(vertex, best.to)) {
                    total += std::max(best.cost, 0.0f);
                    collapse(vertex, best.to);
                    left -= 2;
                } else {
                    best.cost = infinity;
                    more = true;
                }
            }
        }
        // Each triangle has been counted at its three corners.
        return total / 3;
    }

private:
    /// One triangle at a vertex: its other two corners, and the cost of moving to the first.
    struct Spoke {
        uint32_t corner;
        uint32_t to;
        uint32_t beyond;
        float cost;
    };

    bool isOnBorder(uint32_t vertex) const { return m_balances[vertex] != 0; }

    glm::vec3 acrossOf(uint32_t a, uint32_t b, uint32_t c) const
    {
        return glm::cross(m_patch.positions[b] - m_patch.positions[a], m_patch.positions[c] - m_patch.positions[a]);
    }

    /// A corner is 4 x triangle + 0, 1 or 2. Also unlinks the corners of removed triangles from the vertex's list.
    template <typename Visit>
    void forCorners(uint32_t vertex, const Visit& visit)
    {
        constexpr std::array<int, 5> wrap{0, 1, 2, 0, 1};
        for (uint32_t* link = &m_firstCorners[vertex]; *link != noIndex;) {
            const uint32_t corner = *link;
            const Triangle& t = m_patch.triangles[corner / 4];
            if (t.x == noIndex) {
                *link = m_nextCorners[corner];
                continue;
            }
            const uint32_t* own = &t.x;
            visit(corner, own[wrap[corner % 4 + 1]], own[wrap[corner % 4 + 2]]);
            link = &m_nextCorners[corner];
        }
    }

    /// False if the vertex has too few or too many triangles to be moved.
    bool gatherFan(uint32_t vertex)
    {
        const NormalQuadric& error = m_errors[vertex];
        const float present = error.relativeError(m_products[vertex]);
        const float lengthWeight = m_lengthWeight * m_areas[vertex];
        size_t count = 0;
        forCorners(vertex, [&](uint32_t corner, uint32_t to, uint32_t beyond) {
            const glm::vec3 edge = m_patch.positions[to] - m_patch.positions[vertex];
            m_spokes[count++ % m_spokes.size()] = {corner, to, beyond,
                                                   std::abs(error.relativeError(m_products[to]) - present)
                                                       + lengthWeight * glm::dot(edge, edge)};
        });
        m_fan = std::span(m_spokes).first(std::min(count, m_spokes.size()));
        return count >= 3 && count <= m_spokes.size();
    }

    Spoke& cheapest() { return *std::ranges::min_element(m_fan, {}, &Spoke::cost); }

    /// Whether the collapse flips no triangle and does not pinch the surface.
    bool isSafe(uint32_t vertex, uint32_t to)
    {
        int dying = 0;
        ++m_mark;
        for (const Spoke& spoke : m_fan) {
            m_marks[spoke.to] = m_mark;
            if (spoke.to == to || spoke.beyond == to) {
                ++dying;
                continue;
            }
            const glm::vec3 before = acrossOf(vertex, spoke.to, spoke.beyond);
            const glm::vec3 after = acrossOf(to, spoke.to, spoke.beyond);
            const glm::vec3 shaded = m_patch.normals[to] + m_patch.normals[spoke.to] + m_patch.normals[spoke.beyond];
            if (glm::dot(before, after) < 0 || (glm::dot(after, shaded) <= 0 && glm::dot(before, shaded) > 0))
                return false;
        }
        int shared = 0;
        forCorners(to, [&](uint32_t, uint32_t next, uint32_t beyond) {
            shared += std::exchange(m_marks[next], noIndex) == m_mark;
            shared += std::exchange(m_marks[beyond], noIndex) == m_mark;
        });
        // The patch on the other side could draw the same new edge between two vertices of the border.
        const auto isNewChord = [&](const Spoke& spoke) {
            return spoke.to != to && m_marks[spoke.to] == m_mark && isOnBorder(spoke.to);
        };
        return dying == 2 && shared == 2 && !(isOnBorder(to) && std::ranges::any_of(m_fan, isNewChord));
    }

    void collapse(uint32_t vertex, uint32_t to)
    {
        for (const Spoke& spoke : m_fan) {
            Triangle& t = m_patch.triangles[spoke.corner / 4];
            if (spoke.to == to || spoke.beyond == to) {
                t = Triangle(noIndex);
            } else {
                t[int(spoke.corner % 4)] = to;
                m_nextCorners[spoke.corner] = std::exchange(m_firstCorners[to], spoke.corner);
            }
        }
        m_firstCorners[vertex] = noIndex;
        m_errors[to] += m_errors[vertex];
        m_areas[to] += m_areas[vertex];
    }

    ShadedPatch& m_patch;
    std::vector<NormalQuadric> m_errors;
    std::vector<NormalQuadric::Rows> m_products;
    std::vector<float> m_areas;
    /// For each vertex, a sum of its neighbours' hashes that is zero where its fan is closed.
    std::vector<uint64_t> m_balances;
    std::vector<uint32_t> m_firstCorners;
    std::vector<uint32_t> m_nextCorners;
    std::vector<uint32_t> m_marks;
    uint32_t m_mark = 0;
    CostBuckets m_queue;
    float m_lengthWeight = 0;
    std::array<Spoke, 32> m_spokes{};
    std::span<Spoke> m_fan;
};

}  // namespace

float collapseByShading(ShadedPatch& patch, size_t target)
{
    return patch.triangles.size() > target ? ShadingCollapser(patch).run(target) : 0;
}

}  // namespace claylight
