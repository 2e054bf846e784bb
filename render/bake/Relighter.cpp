#include "render/bake/Relighter.h"

#include "render/bake/transport/NextEvent.h"
#include "render/base/Parallel.h"

#include <algorithm>

namespace claylight {
namespace {

/// Whether the source with this light group id gives the same light under both lightings.
bool isUnchanged(const QString& id, const Lighting& was, const Lighting& now)
{
    if (id == skyGroupId)
        return was.sky == now.sky;
    for (size_t index = 0; index < now.lights.size(); ++index) {
        if (id == lightGroupId(now, index))
            return index < was.lights.size() && was.lights[index] == now.lights[index];
    }
    return true;
}

}  // namespace

Relighter::Relighter(std::shared_ptr<const TracedBake> bake, Visibility visibility, Keep keep)
    : m_bake(std::move(bake))
    , m_visibility(std::move(visibility))
    , m_keep(keep)
    , m_subset(subsetOf(m_bake->sampling().gatherPoints(), m_visibility.states))
{
}

Relighter::Subset Relighter::subsetOf(const SamplePoints& points, std::span<const PointState> states)
{
    constexpr size_t mostPoints = 100'000;
    Subset subset;
    subset.stride = std::max<size_t>(blockCount(points.size(), mostPoints), 1);
    for (size_t point = 0; point < points.size(); point += subset.stride) {
        subset.origins.push_back(points.origins[point]);
        subset.normals.push_back(points.normal(point));
        subset.states.push_back(states[point]);
    }
    subset.nearest.resize(points.size());
    // Points with nearby indices are mostly near in space, but may be on the other side of a wall.
    parallelFor(points.size(), [&](size_t point) {
        const size_t own = point / subset.stride;
        float least = infinity;
        subset.nearest[point] = uint32_t(own);
        for (size_t other = own - std::min<size_t>(own, 3); other < std::min(own + 5, subset.states.size()); ++other) {
            const float unlike = (1.02f - glm::dot(points.normal(point), subset.normals[other]))
                                 * glm::distance(points.origins[point], subset.origins[other]);
            if (subset.states[other] == PointState::Open && unlike < least) {
                least = unlike;
                subset.nearest[point] = uint32_t(other);
            }
        }
    });
    return subset;
}

LightGroup Relighter::fullGroup(const LightSource& source, const Progress& progress) const
{
    const Sampling& sampling = m_bake->sampling();
    const double replaying = source.isVisible() ? 0.2 : 0;
    return transportLight(
        sampling, m_visibility, source,
        replayHemispheres(sampling.gatherPoints(), m_visibility, source, {}, progress.slice(0, replaying)),
        m_bake->transportSettings(m_keep), progress.slice(replaying, 1));
}

LightGroup Relighter::previewGroup(const LightSource& source, const LightGroup* before, const Progress& progress) const
{
    constexpr size_t mostShadowRays = 200'000;
    constexpr size_t mostSkyLookups = 800'000;
    const Sampling& sampling = m_bake->sampling();
    const SamplePoints points = sampling.gatherPoints();
    const size_t count = m_subset.states.size();
    const auto samples = size_t(m_visibility.rays.samples);
    const ReplayEffort effort{m_subset.stride, blockCount(count * samples, mostSkyLookups), false};
    NoisyField few = replayHemispheres(points, m_visibility, source, effort, progress.slice(0, 0.4)).light;
    const NoisyField nextEvent = nextEventLight(
        {points.scene, m_subset.origins, m_subset.states, m_subset.normals}, source,
        {int(std::clamp<size_t>(mostShadowRays / count, 1, samples)), m_visibility.rays.seed}, progress.slice(0.4, 1));
    parallelFor(nextEvent.size(), [&](size_t point) { few[point] += nextEvent[point]; });
    NoisyField all(points.size());
    parallelFor(all.size(), [&](size_t point) { all[point] = few[m_subset.nearest[point]]; });
    const NoisyField direct = sampling.toNodes(m_visibility, std::move(all), progress.slice(1, 1));

    LightGroup group{source.id, source.label, {}};
    Buffer<glm::vec3>& light = group.byBounce.emplace_back(direct.size());
    parallelFor(light.size(), [&](size_t node) {
        light[node] = direct[node];
        if (const uint32_t vertex = sampling.vertexOfNode(node); before && before->byBounce.size() > 1)
            light[node] += glm::max(before->byBounce.back()[vertex] - before->byBounce.front()[vertex], 0.0f);
    });
    return group;
}

LightGroup Relighter::atNodes(const LightGroup& group) const
{
    const Sampling& sampling = m_bake->sampling();
    LightGroup result{group.id, group.label, {}};
    Buffer<glm::vec3>& light = result.byBounce.emplace_back(sampling.nodeCount());
    parallelFor(light.size(), [&](size_t node) { light[node] = group.byBounce.back()[sampling.vertexOfNode(node)]; });
    return result;
}

BakeResult Relighter::relit(const BakeResult& before, const Lighting& was, const Lighting& now, RelightDetail detail,
                            const Progress& progress) const
{
    const LightSources sources = m_bake->sourcesUnder(now);
    BakeResult result{before.scene, before.settings, withEmitterGroups(before.items, m_bake->mesh(), sources), {}};
    const bool full = detail == RelightDetail::Full;
    if (full)
        result.openSky = before.openSky;
    const auto count = double(sources.all.size());
    for (const std::unique_ptr<LightSource>& source : sources.all) {
        const auto done = double(result.groups.size());
        const Progress part = progress.slice(done / count, (done + 1) / count);
        const auto found = std::ranges::find(before.groups, source->id, &LightGroup::id);
        const LightGroup* old = found == before.groups.end() ? nullptr : &*found;
        if (old && isUnchanged(source->id, was, now))
            result.groups.push_back(full ? *old : atNodes(*old));
        else
            result.groups.push_back(full ? fullGroup(*source, part) : previewGroup(*source, old, part));
    }
    // Leaving a preview at the nodes spares a vast mesh most of the copying.
    const std::span<const uint32_t> nodes = m_bake->sampling().nodesOfVertices();
    if (full || nodes.empty())
        return result;
    for (BakedItem& item : result.items) {
        parallelFor(item.weldedVertices.size(), [&](size_t vertex) {
            if (uint32_t& place = item.weldedVertices[vertex]; place != noIndex)
                place = nodes[place];
        });
    }
    return result;
}

}  // namespace claylight
