#pragma once

#include "render/trace/TraceMesh.h"

#include <algorithm>
#include <array>
#include <utility>

namespace claylight {

/// The shown faces of a scene, for signed distances from any number of threads.
///
/// Its bounds are flat cylinders that lie along the surface. Embree's boxes do not, so a search there opens more of
/// them the further off the point is, which makes it several times slower on two versions that differ much.
class DistanceTree {
public:
    /// The tree stands in the world space of `frame`, and ray space is fitted to `frame`. Throws Cancelled.
    DistanceTree(const Scene& scene, const Scene& frame, const Progress& progress);

    const RaySpace& space() const { return m_space; }
    size_t triangleCount() const { return m_triangles.size(); }
    const glm::vec3& cornerOf(size_t triangle) const { return m_positions[m_triangles[triangle].x]; }

    /// Whether the scene's vertex of that number, counted through all its items, is on a face and exactly there.
    bool hasCornerAt(size_t vertex, const glm::vec3& point) const
    {
        return vertex < m_positions.size() && m_positions[vertex] == point && m_isCorner[vertex] != 0;
    }

    /// What one search leaves for the next, which it speeds up if the two points are close. Each thread has its own.
    struct Trail {
        size_t leaf = 0;
        /// The nodes of one low level that come within `radius` of `anchor`.
        std::vector<size_t> nodes{};
        glm::vec3 anchor{0};
        float radius = -1;
        /// Room for the triangles that may be the nearest, with their squared distances.
        std::vector<std::pair<size_t, float>> candidates{};
    };

    /// In ray space, and negative behind the surface. There must be a triangle.
    float signedDistance(const glm::vec3& point, Trail& trail) const;

private:
    static constexpr size_t branches = 8;
    static constexpr size_t leafSize = 4;

    /// A cylinder for each branch, side by side so that they are tested at once.
    struct Node {
        using Lanes = std::array<float, branches>;

        std::array<Lanes, 3> center{};
        std::array<Lanes, 3> axis{};
        Lanes radius{};
        Lanes halfHeight{};

        Lanes squaredDistancesFrom(glm::vec3 point) const;
    };
    struct Search;

    void gather(const Scene& scene, const Scene& frame);
    void sortTriangles(const Progress& progress);
    void fitBounds(const Progress& progress);
    std::array<glm::vec3, 3> cornersFrom(size_t triangle, const glm::vec3& origin) const;
    void listNear(Trail& trail, size_t level, size_t index) const;
    void searchLeaf(Search& search, size_t leaf) const;
    void descend(Search& search, size_t level, size_t index) const;

    size_t trailLevel() const { return std::min<size_t>(2, m_levels.size() - 1); }

    RaySpace m_space;
    /// The mean radius of a leaf.
    double m_grain = 0;
    Buffer<glm::vec3> m_positions;
    Buffer<uint8_t> m_isCorner;
    /// Each aligned run of a power of two lies close together.
    Buffer<Triangle> m_triangles;
    /// From the leaves up. The branches of node i are the nodes, or the leaves, from `branches` x i on.
    std::vector<Buffer<Node>> m_levels;
};

}  // namespace claylight
