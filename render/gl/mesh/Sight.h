#pragma once

#include "render/gl/mesh/GpuMesh.h"

namespace claylight {

/// What one view can see of one scene item. The constructor's arguments must outlive it.
class ItemSight {
public:
    ItemSight(const Shot& shot, const View& view, size_t item);

    /// Nothing if the cluster is hidden, cut away or out of the picture.
    std::optional<float> nearestDepth(const GpuLevel& level, const Cluster& cluster) const;
    /// A point of the model as the pixel of a picture of that size, counted from the bottom, and its depth.
    glm::vec3 project(const glm::vec3& position, const glm::vec2& size) const;
    bool isCutAway(const glm::vec3& position) const;

private:
    const Shot& m_shot;
    const View& m_view;
    const SceneItem& m_item;
    Placement m_placement;
    glm::mat4 m_viewFromModel;
};

/// A small picture of the depths of coarse levels, drawn on the processor. It tells what is probably out of sight: on
/// the far side, or behind something. That is only ever a reason to draw it coarsely, so a mistake leaves no hole.
class CoarseDepths {
public:
    explicit CoarseDepths(const View& view);

    /// Draws the mesh's finest level that has at most `triangles` triangles in the picture.
    void add(const ItemSight& sight, const GpuMesh& mesh, size_t triangles);
    /// The share of the cluster's probes that are visible, from 0 to 1.
    float shownShare(const ItemSight& sight, const GpuCluster& cluster) const;

private:
    void drawTriangle(const std::array<glm::vec3, 3>& corners, float slack);

    const View& m_view;
    glm::ivec2 m_size;
    std::vector<float> m_depths;
};

inline Bounds grown(const Bounds& box, float by)
{
    return box.empty() ? box : Bounds{box.min - by, box.max + by};
}

}  // namespace claylight
