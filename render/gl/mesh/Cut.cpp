#include "render/gl/mesh/Cut.h"

#include <queue>

namespace claylight {
namespace {

constexpr size_t mostOccluders = 8000;
/// After this many groups have proved too costly, the rest of the budget is given up.
constexpr int mostRefusals = 24;

struct GroupPlace {
    uint32_t item;
    uint32_t level;
    uint32_t group;

    auto operator<=>(const GroupPlace&) const = default;
};

enum class GroupState : uint8_t { Unmet, Waiting, Opened };

/// Stands for a depth that has not been worked out. The depth of a cluster out of sight is infinite.
constexpr float unknownDepth = -infinity;

struct LevelState {
    const GpuLevel* level;
    std::vector<float> depths;
    std::vector<GroupState> groups;
};

class Cutter {
public:
    Cutter(const Shot& shot, const View& view, const GpuMeshes& meshes)
        : m_view(view)
        , m_depths(view)
    {
        for (size_t item = 0; item < shot.scene.items.size(); ++item) {
            const GpuMesh& mesh = *meshes.at(shot.scene.items[item].model);
            m_depths.add(m_sights.emplace_back(shot, view, item), mesh, mostOccluders);
            std::vector<LevelState>& levels = m_items.emplace_back();
            for (const GpuLevelPtr& level : mesh.levels())
                levels.push_back({level.get(), std::vector(level->clusters.size(), unknownDepth),
                                  std::vector(level->groups.size(), GroupState::Unmet)});
        }
    }

    void spend(size_t budget)
    {
        int64_t total = 0;
        for (uint32_t item = 0; item < m_items.size(); ++item) {
            const auto top = uint32_t(m_items[item].size() - 1);
            for (uint32_t cluster = 0; cluster < m_items[item].back().depths.size(); ++cluster) {
                total += primitivesOf(item, top, cluster);
                offer(item, top, cluster);
            }
        }
        std::vector<GroupPlace> opened;
        for (int refusals = 0; !m_queue.empty() && refusals < mostRefusals;) {
            const GroupPlace best = m_queue.top().second;
            m_queue.pop();
            opened.clear();
            const int64_t cost = open(best, opened);
            if (cost > 0 && size_t(total + cost) > budget) {
                ++refusals;
                for (const GroupPlace& place : opened)
                    stateOf(place) = GroupState::Waiting;
                continue;
            }
            total += cost;
            for (const GroupPlace& place : opened) {
                for (const uint32_t source : groupAt(place).sources)
                    offer(place.item, place.level - 1, source);
            }
        }
    }

    Cut result()
    {
        Cut cut;
        for (uint32_t item = 0; item < m_items.size(); ++item) {
            const std::vector<LevelState>& levels = m_items[item];
            auto& chosen = cut.emplace_back(levels.size());
            const auto take = [&](uint32_t level, uint32_t cluster) {
                const GpuCluster& entry = levels[level].level->clusters[cluster];
                if ((level == 0 || levels[level].groups[entry.maker] != GroupState::Opened)
                    && primitivesOf(item, level, cluster) > 0)
                    chosen[level].push_back({&entry, levels[level].depths[cluster]});
            };
            for (uint32_t cluster = 0; cluster < levels.back().depths.size(); ++cluster)
                take(uint32_t(levels.size() - 1), cluster);
            for (uint32_t level = 1; level < levels.size(); ++level) {
                for (uint32_t group = 0; group < levels[level].groups.size(); ++group) {
                    if (levels[level].groups[group] == GroupState::Opened)
                        std::ranges::for_each(groupAt({item, level, group}).sources,
                                              [&](uint32_t source) { take(level - 1, source); });
                }
            }
        }
        return cut;
    }

private:
    const ClusterGroup& groupAt(const GroupPlace& place) const
    {
        return m_items[place.item][place.level].level->groups[place.group];
    }
    GroupState& stateOf(const GroupPlace& place) { return m_items[place.item][place.level].groups[place.group]; }

    /// Zero for a cluster that is out of sight.
    int64_t primitivesOf(uint32_t item, uint32_t level, uint32_t index)
    {
        LevelState& state = m_items[item][level];
        const Cluster& cluster = state.level->clusters[index].cluster;
        if (state.depths[index] == unknownDepth)
            state.depths[index] = m_sights[item].nearestDepth(*state.level, cluster).value_or(infinity);
        return state.depths[index] < infinity ? int64_t(cluster.count) : 0;
    }

    /// The group's error in pixels, reduced where little of the group is visible.
    float screenError(const GroupPlace& place)
    {
        // What is hidden now may come round in a moment, and the probes may have missed a corner that shows.
        constexpr float leastShown = 0.01f;
        const LevelState& state = m_items[place.item][place.level];
        const ClusterGroup& group = groupAt(place);
        float sum = 0;
        float count = 0;
        for (uint32_t cluster = group.firstCluster; cluster < group.endCluster; ++cluster) {
            if (primitivesOf(place.item, place.level, cluster) == 0)
                continue;
            const float pixels = m_view.pixelsPerUnit(state.depths[cluster]) * group.error;
            sum += pixels * pixels
                   * std::max(m_depths.shownShare(m_sights[place.item], state.level->clusters[cluster]), leastShown);
            ++count;
        }
        return std::sqrt(sum / count);
    }

    /// Queues the group of a cluster that has just joined the cut.
    void offer(uint32_t item, uint32_t level, uint32_t cluster)
    {
        if (level == 0 || primitivesOf(item, level, cluster) == 0)
            return;
        const GroupPlace place{item, level, m_items[item][level].level->clusters[cluster].maker};
        if (stateOf(place) == GroupState::Unmet) {
            stateOf(place) = GroupState::Waiting;
            m_queue.emplace(screenError(place), place);
        }
    }

    /// Opens the group, after the coarser groups that overlap it. Returns how many more primitives are then drawn.
    int64_t open(const GroupPlace& place, std::vector<GroupPlace>& opened)
    {
        if (std::exchange(stateOf(place), GroupState::Opened) == GroupState::Opened)
            return 0;
        opened.push_back(place);
        const std::vector<LevelState>& levels = m_items[place.item];
        const ClusterGroup& group = groupAt(place);
        int64_t cost = 0;
        for (uint32_t cluster = group.firstCluster; cluster < group.endCluster; ++cluster) {
            if (place.level + 1 < levels.size())
                cost +=
                    open({place.item, place.level + 1, levels[place.level].level->clusters[cluster].replacer}, opened);
            cost -= primitivesOf(place.item, place.level, cluster);
        }
        for (const uint32_t source : group.sources)
            cost += primitivesOf(place.item, place.level - 1, source);
        return cost;
    }

    const View& m_view;
    CoarseDepths m_depths;
    std::vector<ItemSight> m_sights;
    std::vector<std::vector<LevelState>> m_items;
    std::priority_queue<std::pair<float, GroupPlace>> m_queue;
};

}  // namespace

Cut chooseCut(const Shot& shot, const View& view, const GpuMeshes& meshes, size_t budget)
{
    Cutter cutter(shot, view, meshes);
    cutter.spend(budget);
    return cutter.result();
}

}  // namespace claylight
