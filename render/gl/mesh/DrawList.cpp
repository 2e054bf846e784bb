#include "render/gl/mesh/DrawList.h"

#include "render/gl/mesh/Cut.h"

#include <algorithm>

namespace claylight {
namespace {

/// shaders/wire.vert has faded a wire out by the time that its edges are this many logical pixels apart.
constexpr float densestWire = 2.5f;

/// Sorts the clusters so that those of one buffer and one part can go to the driver in one call.
Batch batchOf(size_t item, const std::shared_ptr<GpuMesh>& mesh, const GpuLevelPtr& level,
              std::vector<SeenCluster> seen)
{
    std::ranges::sort(seen, {}, [](const SeenCluster& one) {
        return std::tuple(one.entry->buffer, one.entry->cluster.part, one.depth, one.entry);
    });
    Batch batch{item, mesh, level, {}, 0};
    for (const SeenCluster& one : seen) {
        batch.clusters.push_back(one.entry);
        batch.primitives += one.entry->cluster.count;
    }
    return batch;
}

std::vector<SeenCluster> allInSight(const ItemSight& sight, const GpuLevel& level)
{
    std::vector<SeenCluster> seen;
    for (const GpuCluster& entry : level.clusters) {
        if (const std::optional<float> depth = sight.nearestDepth(level, entry.cluster))
            seen.push_back({&entry, *depth});
    }
    return seen;
}

/// Adds the item's wire, if it is wanted. A wire belongs to the full level, and is drawn only with it.
void addWire(DrawList& list, const Shot& shot, const View& view, size_t item, const std::shared_ptr<GpuMesh>& mesh)
{
    const GpuWire& wire = mesh->wire();
    if (!shot.inspection.wireframe || !wire.lines || !mesh->hasFullLevel())
        return;
    std::vector<SeenCluster> seen = allInSight(ItemSight(shot, view, item), *wire.lines);
    const float logical =
        view.windowSize.y / float(view.size.y) * float(shot.size.y) / (2 * shot.camera.slope() * shot.pixelRatio);
    std::erase_if(seen, [&](const SeenCluster& one) {
        return wire.widest[size_t(one.entry - wire.lines->clusters.data())] * view.pixelsPerUnit(one.depth) * logical
               <= densestWire;
    });
    list.batches.push_back(batchOf(item, mesh, wire.lines, std::move(seen)));
}

DrawList everythingInSight(const Shot& shot, const View& view, const GpuMeshes& meshes)
{
    DrawList list;
    for (size_t item = 0; item < shot.scene.items.size(); ++item) {
        const std::shared_ptr<GpuMesh>& mesh = meshes.at(shot.scene.items[item].model);
        const GpuLevelPtr& finest = mesh->levels().front();
        list.batches.push_back(batchOf(item, mesh, finest, allInSight(ItemSight(shot, view, item), *finest)));
        list.fullDetail = list.fullDetail && mesh->hasFullLevel();
    }
    for (size_t item = 0; item < shot.scene.items.size(); ++item)
        addWire(list, shot, view, item, meshes.at(shot.scene.items[item].model));
    return list;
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
    if (DrawList all = everythingInSight(shot, view, meshes); all.primitives() <= budget)
        return all;
    DrawList wires;
    for (size_t item = 0; item < shot.scene.items.size(); ++item) {
        if (const std::shared_ptr<GpuMesh>& mesh = meshes.at(shot.scene.items[item].model); mesh->levels().size() == 1)
            addWire(wires, shot, view, item, mesh);
    }
    Cut cut = chooseCut(shot, view, meshes, budget - std::min(budget, wires.primitives()));
    DrawList list;
    for (size_t item = 0; item < cut.size(); ++item) {
        const std::shared_ptr<GpuMesh>& mesh = meshes.at(shot.scene.items[item].model);
        list.fullDetail = list.fullDetail && cut[item].size() == 1;
        for (size_t level = 0; level < cut[item].size(); ++level) {
            if (!cut[item][level].empty())
                list.batches.push_back(batchOf(item, mesh, mesh->levels()[level], std::move(cut[item][level])));
        }
    }
    list.batches.insert(list.batches.end(), wires.batches.begin(), wires.batches.end());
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
