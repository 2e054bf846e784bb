#include "render/bake/transport/NextEvent.h"

#include "render/bake/transport/HalfBuffers.h"
#include "render/base/Parallel.h"
#include "render/trace/SamplePattern.h"

namespace claylight {
namespace {

/// What pilot rays have found. The values are bits, so that the findings of several points can be joined.
enum class Shadow : uint8_t { Unknown = 0, Lit = 1, Dark = 2, Penumbra = 3 };

Shadow operator|(Shadow a, Shadow b)
{
    return Shadow(uint8_t(a) | uint8_t(b));
}

constexpr size_t raysToAPilot = 4;

Buffer<Shadow> pilotShadows(const SamplePoints& from, const LightSource& source, const NextEventSettings& settings,
                            const Progress& progress)
{
    const SamplePattern pattern(settings.samples / int(raysToAPilot), settings.seed + 1);
    const size_t samples = pattern.size();
    Buffer<Shadow> shadows(from.states.size(), Shadow::Unknown);
    parallelBlocks(shadows.size(), 512, progress, [&](size_t begin, size_t end) {
        Buffer<Ray> rays((end - begin) * samples, {{}, {}, 0});
        for (size_t point = begin; point < end; ++point) {
            const SamplePattern::Points lattice = pattern.of(uint32_t(point));
            for (size_t i = 0; i < samples && from.states[point] != PointState::Idle; ++i) {
                Ray& ray = rays[(point - begin) * samples + i];
                ray.origin = from.origins[point];
                source.sampleToward(ray, from.normal(point), lattice[i]);
            }
        }
        from.scene.occlude(rays);
        for (size_t i = 0; i < rays.size(); ++i) {
            Shadow& shadow = shadows[begin + i / samples];
            shadow = shadow | (rays[i].hit() ? Shadow::Dark : rays[i].distance > 0 ? Shadow::Lit : Shadow::Unknown);
        }
    });
    Buffer<Shadow> around(shadows.size());
    parallelFor(shadows.size(), [&](size_t point) {
        Shadow shadow = shadows[point];
        // A point whose pilot rays all lie below its horizon traces every ray, whatever its neighbours found.
        if (shadow != Shadow::Unknown)
            settings.neighbours->forNeighbours(point, [&](uint32_t other) { shadow = shadow | shadows[other]; });
        around[point] = shadow;
    });
    return around;
}

}  // namespace

NoisyField nextEventLight(const SamplePoints& from, const LightSource& source, const NextEventSettings& settings,
                          const Progress& progress)
{
    if (source.shadowRays() == LightSource::ShadowRays::None)
        return {};
    NoisyField light(from.size());
    const bool once = source.shadowRays() == LightSource::ShadowRays::One;
    const SamplePattern pattern(once ? 1 : settings.samples, ~settings.seed);
    const size_t samples = pattern.size();
    const bool usesPilots = settings.neighbours && samples >= 2 * raysToAPilot;
    const double start = usesPilots ? 0.4 : 0;
    const Buffer<Shadow> shadows =
        usesPilots ? pilotShadows(from, source, settings, progress.slice(0, start)) : Buffer<Shadow>();
    const auto traceBlock = [&](size_t begin, size_t end) {
        Buffer<Ray> rays((end - begin) * samples, {{}, {}, 0});
        Buffer<glm::vec3> offered(rays.size(), glm::vec3(0));
        for (size_t point = begin; point < end; ++point) {
            const Shadow shadow = usesPilots ? shadows[point] : Shadow::Unknown;
            if (from.states[point] == PointState::Idle || shadow == Shadow::Dark)
                continue;
            const SamplePattern::Points lattice = pattern.of(uint32_t(point));
            for (size_t i = 0, ray = (point - begin) * samples; i < samples; ++i, ++ray) {
                rays[ray].origin = from.origins[point];
                offered[ray] = source.sampleToward(rays[ray], from.normal(point), lattice[i]);
                rays[ray].distance = shadow == Shadow::Lit ? 0 : rays[ray].distance;
            }
        }
        from.scene.occlude(rays);
        for (size_t point = begin; point < end; ++point) {
            HalfBuffers sum;
            for (size_t i = 0, ray = (point - begin) * samples; i < samples; ++i)
                sum.add(i, rays[ray + i].hit() ? glm::vec3(0) : offered[ray + i]);
            light[point] = sum.total(samples) / float(samples);
        }
    };
    parallelBlocks(light.size(), std::max<size_t>(2048 / samples, 1), progress.slice(start, 1), traceBlock);
    return light;
}

}  // namespace claylight
