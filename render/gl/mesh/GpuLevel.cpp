#include "render/gl/mesh/GpuLevel.h"

#include "render/gl/QueueBuffer.h"

#include <numeric>

namespace claylight {
namespace {

// In primitives. A driver can take a long time to clear a larger buffer.
constexpr size_t mostInBuffer = 4'000'000;
constexpr size_t mostInStep = 131'072;
constexpr size_t mostToKeep = 150'000;

/// The end of the longest run of clusters from `first` that has at most `most` primitives, but at least one cluster.
size_t endOfRun(const Level& level, size_t first, size_t limit, size_t most)
{
    size_t end = first + 1;
    while (end < limit && level.clusters[end].first + level.clusters[end].count - level.clusters[first].first <= most)
        ++end;
    return end;
}

std::span<const uint32_t> indicesOfRun(const SplitMesh& mesh, const Level& level, size_t first, size_t end)
{
    const Cluster& last = level.clusters[end - 1];
    return level.indices(mesh,
                         {0, level.clusters[first].first, last.first + last.count - level.clusters[first].first, {}});
}

void sendRun(const SplitMesh& mesh, const Level& level, size_t first, size_t end, GpuLevel& sent)
{
    const GpuCluster& start = sent.clusters[first];
    sendValues(sent.buffers[start.buffer], start.offset / sizeof(uint32_t), indicesOfRun(mesh, level, first, end));
    for (GpuCluster& entry : std::span(sent.clusters).subspan(first, end - first)) {
        const std::span<const uint32_t> own = level.indices(mesh, entry.cluster);
        for (size_t i = 0; i < entry.probes.size(); ++i)
            entry.probes[i] = mesh.position(own[(2 * i + 1) * own.size() / (2 * entry.probes.size())]);
    }
}

GpuLevel describeLevel(std::span<const LevelPtr> levels, size_t index)
{
    const Level& level = *levels[index];
    GpuLevel sent{level.primitive, {}, level.error, level.pointRadius, level.groups};
    for (const Cluster& cluster : level.clusters)
        sent.clusters.push_back({cluster});
    if (index > 0 && sent.groups.empty()) {
        std::vector<uint32_t> all(levels[index - 1]->clusters.size());
        std::iota(all.begin(), all.end(), 0);
        sent.groups.push_back({0, uint32_t(level.clusters.size()), std::move(all), level.error});
    }
    for (uint32_t group = 0; group < sent.groups.size(); ++group) {
        for (uint32_t cluster = sent.groups[group].firstCluster; cluster < sent.groups[group].endCluster; ++cluster)
            sent.clusters[cluster].maker = group;
    }
    for (uint32_t group = 0; index + 1 < levels.size() && group < levels[index + 1]->groups.size(); ++group) {
        for (const uint32_t source : levels[index + 1]->groups[group].sources)
            sent.clusters[source].replacer = group;
    }
    if (index > 0 && level.primitive == Primitive::Triangle && level.primitiveCount() <= mostToKeep)
        sent.source = levels[index];
    return sent;
}

}  // namespace

GpuLevelPtr queueLevel(const SplitMeshPtr& mesh, std::span<const LevelPtr> levels, size_t index, Steps& steps)
{
    const LevelPtr& level = levels[index];
    const auto sent = std::make_shared<GpuLevel>(describeLevel(levels, index));
    uint32_t buffer = 0;
    for (size_t first = 0; first < level->clusters.size(); ++buffer) {
        const size_t end = endOfRun(*level, first, level->clusters.size(), mostInBuffer);
        for (GpuCluster& entry : std::span(sent->clusters).subspan(first, end - first)) {
            entry.buffer = buffer;
            entry.offset =
                uint32_t((entry.cluster.first - level->clusters[first].first) * level->arity() * sizeof(uint32_t));
        }
        queueBuffer(steps, indicesOfRun(*mesh, *level, first, end).size_bytes(),
                    [sent](GlObject made) { sent->buffers.push_back(std::move(made)); });
        while (first < end) {
            const size_t next = endOfRun(*level, first, end, mostInStep);
            steps.add([mesh, level, sent, first, next] { sendRun(*mesh, *level, first, next, *sent); });
            first = next;
        }
    }
    return sent;
}

}  // namespace claylight
