#include "render/trace/transfer/DistanceTree.h"

#include "render/base/Parallel.h"
#include "render/trace/transfer/NearestPoint.h"

#include <bit>
#include <cmath>

namespace claylight {
namespace {

struct PlacedTriangle {
    glm::vec3 middle;
    uint32_t triangle;
};

/// Cuts across the longest side, at a power of two, until the pieces are no longer than `least`.
void splitIntoRuns(std::span<PlacedTriangle> run, size_t least, const Progress& progress)
{
    if (run.size() <= least)
        return;
    Bounds box;
    for (size_t i = 0; i < run.size(); i += run.size() / 32 + 1)
        box.add(run[i].middle);
    const glm::vec3 size = box.size();
    const int axis = size.x >= std::max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    const size_t cut = std::bit_floor(run.size() - 1);
    std::nth_element(
        run.begin(), run.begin() + std::ptrdiff_t(cut), run.end(),
        [axis](const PlacedTriangle& a, const PlacedTriangle& b) { return a.middle[axis] < b.middle[axis]; });
    const auto splitSide = [&](size_t side, size_t) {
        splitIntoRuns(side == 0 ? run.first(cut) : run.subspan(cut), least, progress);
    };
    if (run.size() > 16384) {
        progress.check();
        return parallelBlocks(2, 1, splitSide);
    }
    splitSide(0, 0);
    splitSide(1, 0);
}

/// The squared distance from the origin to a triangle. It has no branch, so that it can be vectorised.
inline float squaredDistanceTo(const glm::vec3& a, const glm::vec3& b, const glm::vec3& c)
{
    constexpr float tiny = 1e-36f;
    const glm::vec3 across = glm::cross(b - a, c - a);
    float nearest = infinity;
    float outside = -infinity;
    const auto addEdge = [&](const glm::vec3& from, const glm::vec3& to) {
        const glm::vec3 edge = to - from;
        const float length = glm::dot(edge, edge);
        const float along = std::max(std::min(-glm::dot(from, edge), length), 0.0f);
        const glm::vec3 point = from + edge * (along / (length + tiny));
        nearest = std::min(nearest, glm::dot(point, point));
        outside = std::max(outside, glm::dot(glm::cross(across, edge), from));
    };
    addEdge(a, b);
    addEdge(b, c);
    addEdge(c, a);
    const float height = glm::dot(a, across) / std::sqrt(glm::dot(across, across) + tiny);
    return std::min(nearest, height * height + (outside < 0 ? 0 : infinity));
}

struct Cylinder {
    glm::vec3 center{0};
    glm::vec3 axis{0};
    float radius = 0;
    float halfHeight = 0;
};

/// A cylinder around `count` cylinders, which may be points. `axis` is unit.
template <typename CylinderAt>
Cylinder enclosing(size_t count, const glm::vec3& axis, const CylinderAt& cylinderAt)
{
    // More than rounding can move a point of ray space.
    constexpr float margin = 3e-7f;
    Bounds box;
    for (size_t i = 0; i < count; ++i)
        box.add(cylinderAt(i).center);
    float low = infinity;
    float high = -infinity;
    float radius = 0;
    for (size_t i = 0; i < count; ++i) {
        const Cylinder inner = cylinderAt(i);
        const glm::vec3 off = inner.center - box.center();
        const float along = glm::dot(off, axis);
        const float sine = glm::length(glm::cross(axis, inner.axis));
        const float reach = inner.halfHeight + inner.radius * sine;
        low = std::min(low, along - reach);
        high = std::max(high, along + reach);
        radius = std::max(radius, glm::length(off - axis * along) + inner.radius + inner.halfHeight * sine);
    }
    const float slack = margin * (glm::length(box.center()) + radius);
    return {box.center() + axis * ((low + high) / 2), axis, radius + slack, (high - low) / 2 + slack};
}

}  // namespace

struct DistanceTree::Search {
    glm::vec3 point;
    Trail& trail;
    /// The leaf that was searched first, which the descent skips.
    size_t firstLeaf;
    /// Both are squared: the least distance so far, and a little more, for the faces that may share its point.
    float least = infinity;
    float limit = infinity;
};

DistanceTree::DistanceTree(const Scene& scene, const Scene& frame, const Progress& progress)
    : m_space(raySpaceAround(frame))
{
    gather(scene, frame);
    sortTriangles(progress);
    fitBounds(progress);
}

void DistanceTree::gather(const Scene& scene, const Scene& frame)
{
    m_triangles.reserve(triangleCountOf(scene));
    for (const SceneItem& item : scene.items) {
        const Mesh& mesh = item.model->mesh;
        const Placement placement = worldFromModel(frame, mesh);
        const auto first = uint32_t(m_positions.size());
        m_positions.resize(first + mesh.positions.size());
        parallelFor(mesh.positions.size(),
                    [&](size_t i) { m_positions[first + i] = m_space.point(placement.point(mesh.positions[i])); });
        const std::span<const Triangle> triangles = item.model->triangles();
        for (const Surface& surface : shownSurfaces(item)) {
            for (size_t i = mesh.firstTriangle(surface.firstFace), end = mesh.firstTriangle(surface.endFace); i < end;
                 ++i)
                m_triangles.push_back(triangles[i] + first);
        }
    }
    m_isCorner.assign(m_positions.size(), 0);
    for (const Triangle& corners : m_triangles)
        m_isCorner[corners.x] = m_isCorner[corners.y] = m_isCorner[corners.z] = 1;
}

std::array<glm::vec3, 3> DistanceTree::cornersFrom(size_t triangle, const glm::vec3& origin) const
{
    const Triangle& at = m_triangles[triangle];
    return {m_positions[at.x] - origin, m_positions[at.y] - origin, m_positions[at.z] - origin};
}

void DistanceTree::sortTriangles(const Progress& progress)
{
    Buffer<PlacedTriangle> placed(m_triangles.size());
    parallelFor(placed.size(), [&](size_t i) {
        const auto [a, b, c] = cornersFrom(i, glm::vec3(0));
        // Twice the middle of the triangle's box, which both halves of a quad share.
        placed[i] = {glm::min(glm::min(a, b), c) + glm::max(glm::max(a, b), c), uint32_t(i)};
    });
    splitIntoRuns(placed, leafSize, progress);
    Buffer<Triangle> sorted(placed.size());
    parallelFor(sorted.size(), [&](size_t i) { sorted[i] = m_triangles[placed[i].triangle]; });
    m_triangles = std::move(sorted);
}

void DistanceTree::fitBounds(const Progress& progress)
{
    Buffer<Cylinder> leaves(blockCount(m_triangles.size(), leafSize));
    parallelFor(leaves.size(), [&](size_t leaf) {
        const size_t count = std::min(leafSize, m_triangles.size() - leaf * leafSize);
        glm::vec3 across(0);
        for (size_t i = 0; i < count; ++i) {
            const auto [a, b, c] = cornersFrom(leaf * leafSize + i, glm::vec3(0));
            across += glm::cross(b - a, c - a);
        }
        leaves[leaf] = enclosing(3 * count, normalizedOr(across, {0, 0, 1}), [&](size_t i) {
            return Cylinder{m_positions[m_triangles[leaf * leafSize + i / 3][int(i % 3)]]};
        });
    });
    for (const Cylinder& leaf : leaves)
        m_grain += leaf.radius / float(leaves.size());
    // Each level is fitted to the leaves themselves, so that slack does not pile up.
    for (size_t span = 1; span == 1 || span < leaves.size(); span *= branches) {
        const size_t count = blockCount(leaves.size(), span);
        Buffer<Node>& nodes = m_levels.emplace_back(blockCount(count, branches), Node());
        parallelBlocks(count, 1 + 4096 / span, progress.slice(0, 0), [&](size_t begin, size_t end) {
            for (size_t i = begin; i < end; ++i) {
                const auto own = std::span(leaves).subspan(i * span, std::min(span, leaves.size() - i * span));
                glm::vec3 across(0);
                for (const Cylinder& leaf : own)
                    across += leaf.axis;
                const Cylinder bound = span == 1 ? own[0]
                                                 : enclosing(own.size(), normalizedOr(across, {0, 0, 1}),
                                                             [&](size_t leaf) { return own[leaf]; });
                Node& node = nodes[i / branches];
                for (size_t axis = 0; axis < 3; ++axis) {
                    node.center[axis][i % branches] = bound.center[int(axis)];
                    node.axis[axis][i % branches] = bound.axis[int(axis)];
                }
                node.radius[i % branches] = bound.radius;
                node.halfHeight[i % branches] = bound.halfHeight;
            }
        });
        for (size_t lane = count % branches; lane % branches != 0; ++lane)
            nodes.back().halfHeight[lane] = -infinity;
    }
}

inline DistanceTree::Node::Lanes DistanceTree::Node::squaredDistancesFrom(glm::vec3 point) const
{
    Lanes squared;
    for (size_t lane = 0; lane < branches; ++lane) {
        const glm::vec3 way(axis[0][lane], axis[1][lane], axis[2][lane]);
        const glm::vec3 off = point - glm::vec3(center[0][lane], center[1][lane], center[2][lane]);
        const float along = glm::dot(off, way);
        const float above = std::abs(along) - halfHeight[lane];
        const float beside = glm::length(off - way * along) - radius[lane];
        // Zero for what is negative, in a form that compilers vectorise.
        squared[lane] = 0.5f * (above * (above + std::abs(above)) + beside * (beside + std::abs(beside)));
    }
    return squared;
}

void DistanceTree::listNear(Trail& trail, size_t level, size_t index) const
{
    if (level == trailLevel())
        return trail.nodes.push_back(index);
    const Node::Lanes squared = m_levels[level][index].squaredDistancesFrom(trail.anchor);
    for (size_t lane = 0; lane < branches; ++lane) {
        if (squared[lane] < trail.radius * trail.radius)
            listNear(trail, level - 1, index * branches + lane);
    }
}

void DistanceTree::descend(Search& search, size_t level, size_t index) const
{
    const Node::Lanes squared = m_levels[level][index].squaredDistancesFrom(search.point);
    uint32_t open = 0;
    for (size_t lane = 0; lane < branches; ++lane)
        open |= uint32_t(squared[lane] < search.limit) << lane;
    while (open != 0 && search.least > 0) {
        auto best = size_t(std::countr_zero(open));
        for (uint32_t rest = open & (open - 1); rest != 0; rest &= rest - 1)
            best = squared[size_t(std::countr_zero(rest))] < squared[best] ? size_t(std::countr_zero(rest)) : best;
        if (squared[best] > search.limit)
            return;
        open &= ~(1U << best);
        const size_t branch = index * branches + best;
        if (level > 0)
            descend(search, level - 1, branch);
        else if (branch != search.firstLeaf)
            searchLeaf(search, branch);
    }
}

void DistanceTree::searchLeaf(Search& search, size_t leaf) const
{
    const size_t first = leaf * leafSize;
    std::array<std::array<float, leafSize>, 9> at;
    for (size_t lane = 0; lane < leafSize; ++lane) {
        const Triangle& corners = m_triangles[std::min(first + lane, m_triangles.size() - 1)];
        for (int i = 0; i < 9; ++i)
            at[size_t(i)][lane] = m_positions[corners[i / 3]][i % 3];
    }
    const glm::vec3 point = search.point;
    std::array<float, leafSize> squared;
    for (size_t lane = 0; lane < leafSize; ++lane) {
        squared[lane] = squaredDistanceTo(glm::vec3(at[0][lane], at[1][lane], at[2][lane]) - point,
                                          glm::vec3(at[3][lane], at[4][lane], at[5][lane]) - point,
                                          glm::vec3(at[6][lane], at[7][lane], at[8][lane]) - point);
    }
    for (size_t i = first; i < std::min(first + leafSize, m_triangles.size()); ++i) {
        const float own = squared[i - first];
        if (own <= search.limit)
            search.trail.candidates.emplace_back(i, own);
        if (own < search.least) {
            search.least = own;
            const float reach = NearestSide{std::sqrt(own)}.reach();
            search.limit = reach * reach;
            search.trail.leaf = leaf;
        }
    }
}

float DistanceTree::signedDistance(const glm::vec3& point, Trail& trail) const
{
    Search search{point, trail, trail.leaf};
    trail.candidates.clear();
    searchLeaf(search, trail.leaf);
    const float moved = glm::distance(point, trail.anchor);
    if (moved + std::sqrt(search.limit) < trail.radius && moved < 16 * m_grain) {
        // The last nearest is likely to lie in the same node, which then rules the others out.
        const size_t likely = trail.leaf >> (std::countr_zero(branches) * (trailLevel() + 1));
        if (const auto first = std::ranges::find(trail.nodes, likely); first != trail.nodes.end())
            std::iter_swap(first, trail.nodes.begin());
        for (const size_t index : trail.nodes)
            descend(search, trailLevel(), index);
    } else {
        descend(search, m_levels.size() - 1, 0);
        trail.nodes.clear();
        trail.anchor = point;
        // Only where the points come one beside the other is a list worth its making.
        trail.radius = moved < 16 * m_grain ? std::sqrt(search.limit) + float(10 * m_grain) : -1;
        if (trail.radius > 0)
            listNear(trail, m_levels.size() - 1, 0);
    }
    NearestSide nearest;
    for (const auto& [triangle, squared] : trail.candidates) {
        if (squared <= search.limit)
            nearest.add(cornersFrom(triangle, point));
    }
    return std::copysign(std::sqrt(search.least), nearest.side);
}

}  // namespace claylight
