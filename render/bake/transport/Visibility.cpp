#include "render/bake/transport/Visibility.h"

#include "render/bake/transport/Gradient.h"
#include "render/bake/transport/HalfBuffers.h"
#include "render/base/Parallel.h"
#include "render/trace/SamplePattern.h"

#include <algorithm>

namespace claylight {
namespace {

/// One point's traced rays, and the share of its hemisphere that each stands for.
struct Hemisphere {
    size_t point;
    glm::vec3 normal;
    std::span<const Ray> rays;
    std::span<const float> weights;

    float shareOf(bool (Ray::*test)() const, bool wanted = true) const
    {
        float share = 0;
        for (size_t i = 0; i < rays.size(); ++i)
            share += (rays[i].*test)() == wanted ? weights[i] : 0;
        return share;
    }
};

HemisphereLight roomForLight(size_t points, bool gradients)
{
    return {NoisyField(points), Buffer<glm::vec3>(gradients ? points : 0)};
}

/// `escaped` is the share of the hemisphere in which the rays met nothing.
void storeLight(const Hemisphere& seen, float escaped, const LightSource& source, HemisphereLight& result)
{
    HalfBuffers sum;
    Gradient gradient(seen.normal);
    for (size_t i = 0; i < seen.rays.size(); ++i) {
        const glm::vec3 value = source.radianceAlong(seen.rays[i], seen.normal);
        sum.add(i, value * seen.weights[i]);
        if (!result.gradients.empty())
            gradient.add(seen.rays[i].direction, luminance(value));
    }
    result.light[seen.point] = sum.total(seen.rays.size());
    if (!result.gradients.empty())
        result.gradients[seen.point] = gradient.total(1 - escaped);
}

void storeEscapes(const Hemisphere& seen, Visibility& visibility)
{
    uint8_t* bits = &visibility.escapes[seen.point * blockCount(seen.rays.size(), 8)];
    for (size_t i = 0; i < seen.rays.size(); ++i)
        bits[i / 8] |= uint8_t(seen.rays[i].hit() ? 0 : 1 << i % 8);
}

bool hasEscaped(const Visibility& visibility, size_t point, size_t ray)
{
    return visibility.escapes[point * blockCount(size_t(visibility.rays.samples), 8) + ray / 8] >> ray % 8 & 1;
}

/// The sign of sample i in the noise estimate. The last of an odd number has no partner.
float halfOf(size_t i, size_t count)
{
    return i % 2 == 1 ? -1.0f : i + 1 < count ? 1.0f : 0.0f;
}

void storeCoverage(const Hemisphere& seen, Visibility& visibility)
{
    glm::vec2 coverage(0);
    for (size_t i = 0; i < seen.rays.size(); ++i) {
        if (seen.rays[i].hitFront())
            coverage += glm::vec2(1, halfOf(i, seen.rays.size())) * seen.weights[i];
    }
    visibility.coverage[seen.point] = coverage;
    if (!visibility.needs.gradients)
        return;
    Gradient gradient(seen.normal);
    for (const Ray& ray : seen.rays)
        gradient.add(ray.direction, !ray.hitFront());
    visibility.coverageGradients[seen.point] = {-gradient.total(coverage.x), coverage.x};
}

/// Bounced light is smooth, so a vast mesh keeps fewer hits for each point, picked at even steps of weight.
void storeHits(const Hemisphere& seen, const TraceMesh& mesh, const Visibility& visibility, Visibility::HitBlock& block)
{
    const auto fronts = size_t(std::ranges::count_if(seen.rays, &Ray::hitFront));
    const size_t kept = std::min(fronts, std::clamp<size_t>((size_t{1} << 26) / visibility.states.size(), 16, 8192));
    const float step = visibility.coverage[seen.point].x / float(kept);
    const uint32_t seed = hashOf(uint32_t(seen.point) ^ hashOf(visibility.rays.seed));
    const std::span<const uint32_t> nodes = visibility.needs.nodes;
    float ahead = step * (0.01f + 0.98f * unitFrom(seed));
    uint32_t count = 0;
    for (size_t i = 0; i < seen.rays.size() && count < kept; ++i) {
        ahead -= seen.rays[i].hitFront() ? seen.weights[i] : 0;
        for (; ahead < 0 && count < kept; ahead += step, ++count) {
            // One corner, picked by its weight, is on average the interpolated value at a third of the memory.
            const SurfacePoint at = seen.rays[i].pointOn(mesh);
            const float pick = unitFrom(hashOf(seed + count));
            const uint32_t corner = pick < at.weights.x       ? at.corners.x
                                    : pick < 1 - at.weights.z ? at.corners.y
                                                              : at.corners.z;
            block.nodes.push_back(nodes.empty() ? corner : nodes[corner]);
        }
    }
    block.counts.push_back(uint16_t(count));
}

Visibility roomForVisibility(const SamplePoints& from, const Gather& gather, const GatherSettings& rays,
                             const VisibilityNeeds& needs)
{
    Visibility visibility{rays, needs, {from.states.begin(), from.states.end()}, gather.blockSize};
    if (needs.hits) {
        visibility.hits.resize(blockCount(from.size(), gather.blockSize));
        visibility.coverage.resize(from.size());
        visibility.coverageGradients.resize(needs.gradients ? from.size() : 0);
    }
    if (needs.escapes)
        visibility.escapes.assign(from.size() * blockCount(gather.weights.size(), 8), 0);
    return visibility;
}

}  // namespace

Gathered gatherVisibility(const SamplePoints& from, MakeGather makeGather, const GatherSettings& rays,
                          const VisibilityNeeds& needs, const LightSources& sources, const Progress& progress)
{
    const Gather gather = makeGather(from, rays);
    Gathered gathered{roomForVisibility(from, gather, rays, needs), {}};
    for (const std::unique_ptr<LightSource>& source : sources.all)
        gathered.hemispheres.push_back(roomForLight(from.size(), needs.gradients && source->isVisible()));
    Visibility& visibility = gathered.visibility;
    const size_t count = gather.weights.size();
    const auto receive = [&](size_t begin, size_t end, std::span<const Ray> traced) {
        Visibility::HitBlock block;
        block.nodes.reserve(needs.hits ? traced.size() : 0);
        for (size_t point = begin; point < end; ++point) {
            const Hemisphere seen{point, from.normal(point), traced.subspan((point - begin) * count, count),
                                  gather.weights};
            const float escaped = seen.shareOf(&Ray::hit, false);
            if (escaped <= buriedEscapes && seen.shareOf(&Ray::hitBack) >= 0.75f)
                visibility.states[point] = PointState::Buried;
            for (size_t source = 0; source < sources.all.size(); ++source)
                storeLight(seen, escaped, *sources.all[source], gathered.hemispheres[source]);
            if (needs.escapes)
                storeEscapes(seen, visibility);
            if (needs.hits) {
                storeCoverage(seen, visibility);
                storeHits(seen, from.scene.mesh(), visibility, block);
            }
        }
        // A copy, which has no spare capacity.
        if (needs.hits)
            visibility.hits[begin / gather.blockSize] = block;
    };
    gather.run(receive, progress);
    return gathered;
}

HemisphereLight replayHemispheres(const SamplePoints& from, const Visibility& visibility, const LightSource& source,
                                  const ReplayEffort& effort, const Progress& progress)
{
    const size_t count = blockCount(from.size(), effort.pointStride);
    if (!source.isVisible())
        return {NoisyField(count, glm::vec4(0)), {}};
    HemisphereLight result = roomForLight(count, visibility.needs.gradients && effort.gradients);
    const SamplePattern pattern(visibility.rays.samples, visibility.rays.seed);
    const size_t rayCount = blockCount(pattern.size(), effort.rayStride);
    const std::vector<float> weights(rayCount, 1 / float(rayCount));
    parallelBlocks(count, visibility.blockSize, progress, [&](size_t begin, size_t end) {
        std::vector<Ray> rays(rayCount);
        for (size_t index = begin; index < end; ++index) {
            const size_t point = index * effort.pointStride;
            const SamplePattern::Points lattice = pattern.of(uint32_t(point));
            const Hemisphere seen{index, from.normal(point), rays, weights};
            for (size_t i = 0; i < rayCount; ++i) {
                // The back of any face stands in for what blocked a ray, since it gives no light.
                const bool escaped = hasEscaped(visibility, point, i * effort.rayStride);
                const bool needsDirection = escaped || !result.gradients.empty();
                rays[i] = {from.origins[point],
                           needsDirection ? cosineDirection(seen.normal, lattice[i * effort.rayStride]) : seen.normal,
                           infinity,
                           escaped ? noIndex : 0,
                           {},
                           Side::Back};
            }
            storeLight(seen, seen.shareOf(&Ray::hit, false), source, result);
        }
    });
    return result;
}

NoisyField bounce(const Visibility& visibility, std::span<const glm::vec3> leaving, const Progress& progress)
{
    NoisyField arriving(visibility.states.size());
    parallelBlocks(arriving.size(), visibility.blockSize, progress, [&](size_t begin, size_t end) {
        const Visibility::HitBlock& block = visibility.hits[begin / visibility.blockSize];
        const uint32_t* hit = block.nodes.data();
        for (size_t point = begin; point < end; ++point) {
            const size_t count = block.counts[point - begin];
            HalfBuffers sum;
            for (size_t i = 0; i < count; ++i)
                sum.add(i, leaving[*hit++]);
            const glm::vec4 mean = sum.total(count) / float(std::max<size_t>(count, 1));
            const glm::vec2 coverage = visibility.coverage[point];
            arriving[point] = mean * coverage.x + glm::vec4(0, 0, 0, luminance(mean) * coverage.y);
        }
    });
    return arriving;
}

}  // namespace claylight
