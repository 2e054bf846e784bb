#include "render/bake/transport/NextEvent.h"

#include "render/bake/transport/HalfBuffers.h"
#include "render/base/Parallel.h"
#include "render/trace/SamplePattern.h"

namespace claylight {
namespace {

/// What some rays have found. As bits, so that those of several points add up.
enum class Shade : uint8_t { Unknown = 0, Lit = 1, Dark = 2, Half = 3 };

Shade operator|(Shade a, Shade b)
{
    return Shade(uint8_t(a) | uint8_t(b));
}

constexpr size_t raysToAScout = 4;

Buffer<Shade> scoutShades(const SamplePoints& from, const LightSource& source, const AimSettings& settings,
                          const Progress& progress)
{
    const SamplePattern pattern(settings.samples / int(raysToAScout), settings.seed + 1);
    const size_t samples = pattern.size();
    Buffer<Shade> shades(from.states.size(), Shade::Unknown);
    parallelBlocks(shades.size(), 512, progress, [&](size_t begin, size_t end) {
        Buffer<Ray> rays((end - begin) * samples, {{}, {}, 0});
        for (size_t site = begin; site < end; ++site) {
            const SamplePattern::Points points = pattern.of(uint32_t(site));
            for (size_t i = 0; i < samples && from.states[site] != PointState::Idle; ++i) {
                Ray& ray = rays[(site - begin) * samples + i];
                ray.origin = from.origins[site];
                source.aim(ray, from.normal(site), points[i]);
            }
        }
        from.scene.occlude(rays);
        for (size_t i = 0; i < rays.size(); ++i) {
            Shade& shade = shades[begin + i / samples];
            shade = shade | (rays[i].hit() ? Shade::Dark : rays[i].distance > 0 ? Shade::Lit : Shade::Unknown);
        }
    });
    Buffer<Shade> around(shades.size());
    parallelFor(shades.size(), [&](size_t site) {
        Shade shade = shades[site];
        // The neighbours cannot speak for a site that faces away from the light.
        if (shade != Shade::Unknown)
            settings.graph->forNeighbours(site, [&](uint32_t other) { shade = shade | shades[other]; });
        around[site] = shade;
    });
    return around;
}

}  // namespace

void addAimedLight(const SamplePoints& from, const LightSource& source, const AimSettings& settings, NoisyField& light,
                   const Progress& progress)
{
    const bool once = source.aiming() == LightSource::Aiming::Once;
    const SamplePattern pattern(once ? 1 : settings.samples, ~settings.seed);
    const size_t samples = pattern.size();
    const bool scouts = settings.graph && samples >= 2 * raysToAScout;
    const double start = scouts ? 0.4 : 0;
    const Buffer<Shade> shades =
        scouts ? scoutShades(from, source, settings, progress.slice(0, start)) : Buffer<Shade>();
    const auto addBlock = [&](size_t begin, size_t end) {
        Buffer<Ray> rays((end - begin) * samples, {{}, {}, 0});
        Buffer<glm::vec3> offered(rays.size(), glm::vec3(0));
        for (size_t site = begin; site < end; ++site) {
            const Shade shade = scouts ? shades[site] : Shade::Unknown;
            if (from.states[site] == PointState::Idle || shade == Shade::Dark)
                continue;
            const SamplePattern::Points points = pattern.of(uint32_t(site));
            for (size_t i = 0, ray = (site - begin) * samples; i < samples; ++i, ++ray) {
                rays[ray].origin = from.origins[site];
                offered[ray] = source.aim(rays[ray], from.normal(site), points[i]);
                rays[ray].distance = shade == Shade::Lit ? 0 : rays[ray].distance;
            }
        }
        from.scene.occlude(rays);
        for (size_t site = begin; site < end; ++site) {
            HalfBuffers sum;
            for (size_t i = 0, ray = (site - begin) * samples; i < samples; ++i)
                sum.add(i, rays[ray + i].hit() ? glm::vec3(0) : offered[ray + i]);
            light[site] += sum.total(samples) / float(samples);
        }
    };
    parallelBlocks(light.size(), std::max<size_t>(2048 / samples, 1), progress.slice(start, 1), addBlock);
}

}  // namespace claylight
