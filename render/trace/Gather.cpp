#include "render/trace/Gather.h"

#include "render/base/Parallel.h"
#include "render/trace/SamplePattern.h"

#include <algorithm>

namespace claylight {
namespace {

void traceBlock(const SamplePoints& from, const GatherSettings& settings, const SamplePattern& pattern, size_t begin,
                size_t end, const Gather::Receiver& receive)
{
    const size_t samples = pattern.size();
    Buffer<Ray> rays;
    rays.reserve((end - begin) * samples);
    for (size_t point = begin; point < end; ++point) {
        if (from.states[point] == PointState::Idle) {
            rays.resize(rays.size() + samples, {{}, {}, 0});
            continue;
        }
        const glm::vec3 normal = from.normal(point);
        const SamplePattern::Points lattice = pattern.of(uint32_t(point));
        for (size_t i = 0; i < samples; ++i)
            rays.push_back({from.origins[point], cosineDirection(normal, lattice[i]), settings.reach});
    }
    if (settings.detail == HitDetail::Nearest) {
        from.scene.intersect(rays);
    } else {
        from.scene.occlude(rays);
        for (size_t first = 0; first < rays.size(); first += samples) {
            const std::span<Ray> own(rays.data() + first, samples);
            if (float(std::ranges::count_if(own, &Ray::hit)) >= (1 - buriedEscapes) * float(samples))
                from.scene.intersect(own);
        }
    }
    receive(begin, end, rays);
}

}  // namespace

Gather rayGather(const SamplePoints& from, const GatherSettings& settings)
{
    const SamplePattern pattern(settings.samples, settings.seed);
    const size_t blockSize = std::max<size_t>(2048 / pattern.size(), 1);
    const auto run = [=](const Gather::Receiver& receive, const Progress& progress) {
        parallelBlocks(from.origins.size(), blockSize, progress,
                       [&](size_t begin, size_t end) { traceBlock(from, settings, pattern, begin, end, receive); });
    };
    return {std::vector<float>(pattern.size(), 1 / float(pattern.size())), blockSize, run};
}

}  // namespace claylight
