#include "render/gl/DrawList.h"

#include <algorithm>

namespace claylight {
namespace {

/// shaders/wire.vert has faded a wire out by the time that its edges are this many logical pixels apart.
constexpr float densestWire = 2.5f;

struct LevelChoice {
    Batch batch;
    /// In pixels, where the level comes nearest to the eye.
    float error = 0;
};

Bounds grown(const Bounds& box, float by)
{
    return box.empty() ? box : Bounds{box.min - by, box.max + by};
}

bool isCutAway(const Bounds& box, const std::optional<SectionPlane>& section)
{
    return section
           && glm::dot(box.center() - section->point, section->normal)
                  > glm::dot(box.size(), glm::abs(section->normal)) / 2;
}

LevelChoice cull(const Shot& shot, const View& view, Batch batch, std::span<const float> wireSpacing = {})
{
    const SceneItem& item = shot.scene.items[batch.item];
    const Placement placement = worldFromModel(shot.scene, item.model->mesh);
    const float pointRadius = batch.level->pointRadius * shot.inspection.pointScale;
    std::vector<std::pair<float, const GpuCluster*>> visible;
    for (size_t i = 0; i < batch.level->clusters.size(); ++i) {
        const GpuCluster& entry = batch.level->clusters[i];
        const Bounds box = grown(placement.bounds(entry.cluster.bounds), pointRadius);
        if (!item.parts[entry.cluster.part].shown() || isCutAway(box, shot.inspection.section))
            continue;
        const std::optional<float> depth = view.nearestDepth(box);
        if (!depth)
            continue;
        const float pixelsPerUnit = view.pixelsPerUnit(*depth) * view.windowSize.y / float(view.size.y)
                                    * float(shot.size.y) / (2 * Camera::tanHalfFov * shot.pixelRatio);
        if (wireSpacing.empty() || wireSpacing[i] * pixelsPerUnit > densestWire)
            visible.emplace_back(*depth, &entry);
    }
    std::ranges::sort(visible);
    for (const auto& [depth, entry] : visible) {
        batch.clusters.push_back(entry);
        batch.primitives += entry->cluster.count;
    }
    const float error = visible.empty() ? 0 : batch.level->error * view.pixelsPerUnit(visible.front().first);
    return {std::move(batch), error};
}

/// One item's choices, from fine to coarse. A wire belongs to the full level, and is drawn only with it.
struct Choices {
    std::vector<LevelChoice> levels;
    Batch wire;
    size_t chosen = 0;

    size_t primitives() const { return levels[chosen].batch.primitives + (chosen == 0 ? wire.primitives : 0); }
    float nextError() const { return chosen + 1 < levels.size() ? levels[chosen + 1].error : infinity; }
};

Choices choicesOf(const Shot& shot, const View& view, size_t item, const std::shared_ptr<GpuMesh>& mesh, size_t budget)
{
    Choices choices;
    for (const GpuLevelPtr& level : mesh->levels()) {
        choices.levels.push_back(cull(shot, view, {item, mesh, level, {}, 0}));
        if (budget == everyPrimitive)
            break;
    }
    if (shot.inspection.wireframe && mesh->wire().lines)
        choices.wire = cull(shot, view, {item, mesh, mesh->wire().lines, {}, 0}, mesh->wire().widest).batch;
    return choices;
}

}  // namespace

size_t DrawList::primitives() const
{
    size_t total = 0;
    for (const Batch& batch : batches)
        total += batch.primitives;
    return total;
}

DrawList chooseDraws(const Shot& shot, const View& view, const GpuMeshes& meshes, size_t budget)
{
    std::vector<Choices> items;
    size_t total = 0;
    for (size_t item = 0; item < shot.scene.items.size(); ++item) {
        items.push_back(choicesOf(shot, view, item, meshes.at(shot.scene.items[item].model), budget));
        total += items.back().primitives();
    }
    DrawList list;
    while (total > budget) {
        Choices& cheapest = *std::ranges::min_element(items, {}, &Choices::nextError);
        if (std::isinf(cheapest.nextError()))
            break;
        total -= cheapest.primitives();
        ++cheapest.chosen;
        total += cheapest.primitives();
        list.fullDetail = false;
    }
    for (Choices& item : items)
        list.batches.push_back(std::move(item.levels[item.chosen].batch));
    for (Choices& item : items) {
        if (item.chosen == 0 && item.wire.level)
            list.batches.push_back(std::move(item.wire));
    }
    return list;
}

View viewOf(const Shot& shot, const GpuMeshes& meshes)
{
    float pointRadius = 0;
    for (const SceneItem& item : shot.scene.items)
        pointRadius = std::max(pointRadius, meshes.at(item.model)->levels().front()->pointRadius);
    return {shot.camera, shot.size, grown(worldBounds(shot.scene), pointRadius * shot.inspection.pointScale),
            shot.inspection.mirrored};
}

}  // namespace claylight
