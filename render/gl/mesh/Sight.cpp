#include "render/gl/mesh/Sight.h"

#include <algorithm>

namespace claylight {

ItemSight::ItemSight(const Shot& shot, const View& view, size_t item)
    : m_shot(shot)
    , m_view(view)
    , m_item(shot.scene.items[item])
    , m_placement(worldFromModel(shot.scene, m_item.model->mesh))
    , m_viewFromModel(view.viewFromModel(m_placement))
{
}

std::optional<float> ItemSight::nearestDepth(const GpuLevel& level, const Cluster& cluster) const
{
    if (!m_item.parts[cluster.part].shown())
        return std::nullopt;
    const Bounds box = grown(m_placement.bounds(cluster.bounds), level.pointRadius * m_shot.inspection.pointScale);
    const std::optional<SectionPlane>& section = m_shot.inspection.section;
    if (section
        && glm::dot(box.center() - section->point, section->normal)
               > glm::dot(box.size(), glm::abs(section->normal)) / 2)
        return std::nullopt;
    return m_view.nearestDepth(box);
}

glm::vec3 ItemSight::project(const glm::vec3& position, const glm::vec2& size) const
{
    const glm::vec3 point = m_viewFromModel * glm::vec4(position, 1);
    const glm::vec2 across = glm::vec2(point) / (m_view.orthographic ? 1 : std::max(-point.z, m_view.nearest));
    return {(across - m_view.windowMin) / m_view.windowSize * size, -point.z};
}

bool ItemSight::isCutAway(const glm::vec3& position) const
{
    const std::optional<SectionPlane>& section = m_shot.inspection.section;
    return section && glm::dot(m_placement.point(position) - section->point, section->normal) > 0;
}

CoarseDepths::CoarseDepths(const View& view)
    : m_view(view)
    , m_size(glm::max(
          glm::ivec2(glm::vec2(view.size) * std::min(1.0f, 160 / float(std::max(view.size.x, view.size.y)))), 1))
    , m_depths(size_t(m_size.x) * size_t(m_size.y), infinity)
{
}

void CoarseDepths::add(const ItemSight& sight, const GpuMesh& mesh, size_t triangles)
{
    const GpuLevel* chosen = nullptr;
    std::vector<const Cluster*> clusters;
    for (auto level = mesh.levels().rbegin(); level != mesh.levels().rend() && (*level)->source; ++level) {
        std::vector<const Cluster*> inSight;
        size_t count = 0;
        for (const GpuCluster& entry : (*level)->clusters) {
            if (sight.nearestDepth(**level, entry.cluster)) {
                inSight.push_back(&entry.cluster);
                count += entry.cluster.count;
            }
        }
        if (count > triangles)
            break;
        chosen = level->get();
        clusters = std::move(inSight);
    }
    const SplitMesh& display = *mesh.mesh();
    for (const Cluster* cluster : clusters) {
        const std::span<const uint32_t> indices = chosen->source->indices(display, *cluster);
        for (size_t i = 0; i < indices.size(); i += 3) {
            const auto corner = [&](size_t which) {
                return sight.project(display.position(indices[i + which]), m_size);
            };
            if (!sight.isCutAway(display.position(indices[i])))
                drawTriangle({corner(0), corner(1), corner(2)}, chosen->error / m_view.unit);
        }
    }
}

void CoarseDepths::drawTriangle(const std::array<glm::vec3, 3>& corners, float slack)
{
    const auto& [a, b, c] = corners;
    const auto side = [](const glm::vec2& from, const glm::vec2& to, const glm::vec2& point) {
        return (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
    };
    const glm::vec3 low = glm::min(a, glm::min(b, c));
    const glm::vec3 high = glm::max(a, glm::max(b, c));
    const float area = side(a, b, c);
    if (low.z < m_view.nearest || !std::isnormal(area))
        return;
    const glm::ivec2 first(glm::clamp(glm::ceil(glm::vec2(low) - 0.5f), glm::vec2(0), glm::vec2(m_size)));
    const glm::ivec2 end(glm::clamp(glm::floor(glm::vec2(high) + 0.5f), glm::vec2(0), glm::vec2(m_size)));
    for (int y = first.y; y < end.y; ++y) {
        for (int x = first.x; x < end.x; ++x) {
            const glm::vec2 middle = glm::vec2(x, y) + 0.5f;
            const glm::vec3 weights = glm::vec3(side(b, c, middle), side(c, a, middle), side(a, b, middle)) / area;
            float& depth = m_depths[size_t(y) * size_t(m_size.x) + size_t(x)];
            if (std::min({weights.x, weights.y, weights.z}) >= 0)
                depth = std::min(depth, glm::dot(weights, glm::vec3(a.z, b.z, c.z)) + slack);
        }
    }
}

float CoarseDepths::shownShare(const ItemSight& sight, const GpuCluster& cluster) const
{
    int shown = 0;
    for (const glm::vec3& probe : cluster.probes) {
        const glm::vec3 at = sight.project(probe, m_size);
        if (!(at.x >= 0 && at.y >= 0 && at.x <= float(m_size.x) && at.y <= float(m_size.y)))
            continue;
        // The farthest of the four pixels around the probe, since the surface may slope steeply.
        float farthest = -infinity;
        for (const glm::vec2& step : {glm::vec2(-0.5f, -0.5f), {0.5f, -0.5f}, {-0.5f, 0.5f}, {0.5f, 0.5f}}) {
            const glm::ivec2 pixel = glm::clamp(glm::ivec2(glm::vec2(at) + step), glm::ivec2(0), m_size - 1);
            farthest = std::max(farthest, m_depths[size_t(pixel.y) * size_t(m_size.x) + size_t(pixel.x)]);
        }
        shown += at.z >= m_view.nearest && at.z <= farthest;
    }
    return float(shown) / float(cluster.probes.size());
}

}  // namespace claylight
