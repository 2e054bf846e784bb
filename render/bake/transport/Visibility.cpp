#include "render/bake/transport/Visibility.h"

#include "render/bake/transport/Gradient.h"
#include "render/bake/transport/HalfBuffers.h"
#include "render/bake/transport/NextEvent.h"
#include "render/base/Parallel.h"

#include <algorithm>

namespace claylight {
namespace {

/// The sign of sample i in the noise estimate. The last of an odd number has no partner.
float halfOf(size_t i, size_t count)
{
    return i % 2 == 1 ? -1.0f : i + 1 < count ? 1.0f : 0.0f;
}

bool seesFront(const Ray& ray)
{
    return ray.hit() && !ray.back;
}

}  // namespace

Solver::Solver(const SamplePoints& from, const VertexGraph& graph, const LightSources& sources,
               const Settings& settings, const SurfaceFit* fit)
    : m_from(from)
    , m_graph(graph)
    , m_sources(sources)
    , m_settings(settings)
    , m_fit(fit)
    , m_states(from.states.begin(), from.states.end())
    , m_direct(sources.all.size())
{
}

void Solver::look(const Gather& gather, const Progress& progress)
{
    for (size_t source = 0; source < m_direct.size(); ++source) {
        m_direct[source].light.resize(m_states.size());
        m_direct[source].slopes.resize(isShared() && m_sources.all[source]->isSeen() ? m_states.size() : 0);
    }
    m_blockSize = gather.blockSize;
    if (m_settings.bounces) {
        m_seen.resize(blockCount(m_states.size(), m_blockSize));
        m_coverage.resize(m_states.size());
        m_coverageSlopes.resize(isShared() ? m_states.size() : 0);
    }
    const size_t perSite = gather.weights.size();
    if (m_settings.relit)
        m_escapes.assign(m_states.size() * blockCount(perSite, 8), 0);
    gather.run(
        [&](size_t begin, size_t end, std::span<const Ray> rays) {
            SeenBlock block;
            block.sites.reserve(m_settings.bounces ? rays.size() : 0);
            for (size_t site = begin; site < end; ++site) {
                const std::span<const Ray> own = rays.subspan((site - begin) * perSite, perSite);
                receive(site, own, gather.weights);
                if (m_settings.relit)
                    rememberEscapes(site, own);
                if (m_settings.bounces)
                    remember(site, own, gather.weights, block);
            }
            // A copy, which has no spare capacity.
            if (m_settings.bounces)
                m_seen[begin / m_blockSize] = block;
        },
        progress);
    if (!m_fit)
        m_fill.emplace(m_graph, m_states);
    if (m_settings.relit)
        chooseLeaders();
}

void Solver::rememberEscapes(size_t site, std::span<const Ray> rays)
{
    uint8_t* bits = &m_escapes[site * blockCount(rays.size(), 8)];
    for (size_t i = 0; i < rays.size(); ++i)
        bits[i / 8] |= uint8_t(rays[i].hit() ? 0 : 1 << i % 8);
}

bool Solver::hasEscaped(size_t site, size_t ray) const
{
    return m_escapes[site * blockCount(size_t(m_settings.samples), 8) + ray / 8] >> ray % 8 & 1;
}

void Solver::chooseLeaders()
{
    constexpr size_t mostLeaders = 100'000;
    m_leaderStride = std::max<size_t>(blockCount(m_states.size(), mostLeaders), 1);
    const size_t count = blockCount(m_states.size(), m_leaderStride);
    m_leaders.resize(m_states.size());
    // Sites that are near in their order are mostly near in space, but may be on the other side of a wall.
    parallelFor(m_leaders.size(), [&](size_t site) {
        const size_t own = site / m_leaderStride;
        float least = infinity;
        m_leaders[site] = uint32_t(own);
        for (size_t leader = own - std::min<size_t>(own, 3); leader < std::min(own + 5, count); ++leader) {
            const size_t other = leader * m_leaderStride;
            const float unlike = (1.02f - glm::dot(m_from.normal(site), m_from.normal(other)))
                                 * glm::distance(m_from.origins[site], m_from.origins[other]);
            if (m_states[other] == PointState::Open && unlike < least) {
                least = unlike;
                m_leaders[site] = uint32_t(leader);
            }
        }
    });
}

glm::vec4 Solver::seenAgain(const LightSource& source, const SamplePattern& pattern, size_t site, size_t stride) const
{
    if (!source.isSeen() || m_states[site] == PointState::Idle)
        return glm::vec4(0);
    const SamplePattern::Points points = pattern.of(uint32_t(site));
    const glm::vec3& normal = m_from.normal(site);
    const size_t count = blockCount(pattern.size(), stride);
    HalfBuffers sum;
    for (size_t i = 0; i < pattern.size(); i += stride) {
        if (hasEscaped(site, i))
            sum.add(i, source.seen({m_from.origins[site], cosineDirection(normal, points[i])}, normal)
                           * (1 / float(count)));
    }
    return sum.total(count);
}

NoisyField Solver::directOf(const LightSource& source, const Progress& progress) const
{
    const SamplePattern pattern(m_settings.samples, m_settings.seed);
    NoisyField light(m_states.size());
    const double looking = source.isSeen() ? 0.4 : 0;
    parallelBlocks(light.size(), m_blockSize, progress.slice(0, looking), [&](size_t begin, size_t end) {
        for (size_t site = begin; site < end; ++site)
            light[site] = seenAgain(source, pattern, site, 1);
    });
    if (source.aiming() != LightSource::Aiming::Never)
        addAimed(source, light, progress.slice(looking, 1));
    return atVertices(std::move(light), progress);
}

NoisyField Solver::roughDirectOf(const LightSource& source, const Progress& progress) const
{
    constexpr size_t mostRays = 200'000;
    constexpr size_t mostLookups = 800'000;
    const size_t count = blockCount(m_states.size(), m_leaderStride);
    const auto samples = size_t(m_settings.samples);
    const size_t aimed = source.aiming() == LightSource::Aiming::Sampled
                             ? std::clamp<size_t>(mostRays / count, 1, samples)
                             : source.aiming() == LightSource::Aiming::Once;
    const SamplePattern looked(m_settings.samples, m_settings.seed);
    const SamplePattern aims(int(std::max<size_t>(aimed, 1)), ~m_settings.seed);
    Buffer<glm::vec3> atLeaders(count);
    parallelBlocks(count, 512, progress, [&](size_t begin, size_t end) {
        Buffer<Ray> rays((end - begin) * aimed, {{}, {}, 0});
        Buffer<glm::vec3> offered(rays.size());
        for (size_t leader = begin, ray = 0; leader < end; ++leader) {
            const size_t site = leader * m_leaderStride;
            atLeaders[leader] = seenAgain(source, looked, site, blockCount(count * samples, mostLookups));
            const SamplePattern::Points points = aims.of(uint32_t(leader));
            for (size_t i = 0; i < aimed; ++i, ++ray) {
                rays[ray].origin = m_from.origins[site];
                offered[ray] = source.aim(rays[ray], m_from.normal(site), points[i]);
            }
        }
        m_from.scene.occlude(rays);
        for (size_t ray = 0; ray < rays.size(); ++ray)
            atLeaders[begin + ray / aimed] += rays[ray].hit() ? glm::vec3(0) : offered[ray] / float(aimed);
    });
    NoisyField light(m_states.size());
    parallelFor(light.size(), [&](size_t site) { light[site] = {atLeaders[m_leaders[site]], 0}; });
    return atVertices(std::move(light), progress);
}

NoisyField Solver::atVertices(NoisyField light, const Progress& progress) const
{
    if (m_fit)
        return m_fit->solve(light, m_states, progress);
    m_fill->apply(light);
    return light;
}

void Solver::receive(size_t site, std::span<const Ray> rays, std::span<const float> weights)
{
    float escapes = 0;
    float backs = 0;
    for (size_t i = 0; i < rays.size(); ++i) {
        escapes += rays[i].hit() ? 0 : weights[i];
        backs += rays[i].hit() && rays[i].back ? weights[i] : 0;
    }
    if (escapes <= buriedEscapes && backs >= 0.75f)
        m_states[site] = PointState::Buried;
    const glm::vec3& normal = m_from.normal(site);
    for (size_t source = 0; source < m_direct.size(); ++source) {
        const LightSource& light = *m_sources.all[source];
        SeenLight& seen = m_direct[source];
        HalfBuffers sum;
        Gradient slope(normal);
        for (size_t i = 0; i < rays.size(); ++i) {
            const glm::vec3 value = light.seen(rays[i], normal);
            sum.add(i, value * weights[i]);
            if (!seen.slopes.empty())
                slope.add(rays[i].direction, luminance(value));
        }
        seen.light[site] = sum.total(rays.size());
        if (!seen.slopes.empty())
            seen.slopes[site] = slope.total(1 - escapes);
    }
}

void Solver::remember(size_t site, std::span<const Ray> rays, std::span<const float> weights, SeenBlock& block)
{
    glm::vec2 coverage(0);
    size_t fronts = 0;
    for (size_t i = 0; i < rays.size(); ++i) {
        if (seesFront(rays[i])) {
            coverage += glm::vec2(1, halfOf(i, rays.size())) * weights[i];
            ++fronts;
        }
    }
    m_coverage[site] = coverage;
    if (isShared()) {
        Gradient slope(m_from.normal(site));
        for (const Ray& ray : rays)
            slope.add(ray.direction, !seesFront(ray));
        m_coverageSlopes[site] = -slope.total(coverage.x);
    }
    // Bounced light is smooth, so a vast mesh keeps fewer hits for each site, picked at even steps of weight.
    const size_t kept = std::min(fronts, std::clamp<size_t>((size_t{1} << 26) / m_states.size(), 16, 8192));
    const float step = coverage.x / float(kept);
    const uint32_t seed = hashOf(uint32_t(site) ^ hashOf(m_settings.seed));
    float ahead = step * (0.01f + 0.98f * unitFrom(seed));
    uint32_t count = 0;
    for (size_t i = 0; i < rays.size() && count < kept; ++i) {
        ahead -= seesFront(rays[i]) ? weights[i] : 0;
        for (; ahead < 0 && count < kept; ahead += step, ++count) {
            // One corner, picked by its weight, is on average the interpolated value at a third of the memory.
            const QuadPoint at = m_from.scene.mesh().pointOn(rays[i].quad, rays[i].uv);
            const float pick = unitFrom(hashOf(seed + count));
            const uint32_t corner = pick < at.weights.x       ? at.sites.x
                                    : pick < 1 - at.weights.z ? at.sites.y
                                                              : at.sites.z;
            block.sites.push_back(isShared() ? m_settings.cells[corner] : corner);
        }
    }
    block.counts.push_back(uint16_t(count));
}

void Solver::addAimed(const LightSource& source, NoisyField& light, const Progress& progress) const
{
    addAimedLight({m_from.scene, m_from.origins, m_states, m_from.normals}, source,
                  {m_settings.samples, m_settings.seed}, light, progress);
}

NoisyField Solver::direct(size_t source, const Progress& progress)
{
    NoisyField light = std::move(m_direct[source].light);
    if (m_sources.all[source]->aiming() != LightSource::Aiming::Never)
        addAimed(*m_sources.all[source], light, progress);
    return atVertices(std::move(light), progress);
}

SeenLight Solver::seen(size_t source)
{
    m_fill->apply(m_direct[source].light);
    return std::move(m_direct[source]);
}

SeenLight Solver::seenOf(const LightSource& source, const Progress& progress) const
{
    SeenLight seen{NoisyField(m_states.size(), glm::vec4(0)), {}};
    if (!source.isSeen())
        return seen;
    seen.slopes.assign(m_states.size(), glm::vec3(0));
    const SamplePattern pattern(m_settings.samples, m_settings.seed);
    parallelBlocks(m_states.size(), m_blockSize, progress, [&](size_t begin, size_t end) {
        for (size_t cell = begin; cell < end; ++cell) {
            const SamplePattern::Points points = pattern.of(uint32_t(cell));
            const glm::vec3& normal = m_from.normal(cell);
            HalfBuffers sum;
            Gradient slope(normal);
            float escapes = 0;
            for (size_t i = 0; i < pattern.size(); ++i) {
                const Ray ray{m_from.origins[cell], cosineDirection(normal, points[i])};
                const glm::vec3 value = hasEscaped(cell, i) ? source.seen(ray, normal) : glm::vec3(0);
                escapes += hasEscaped(cell, i) ? 1 / float(pattern.size()) : 0;
                sum.add(i, value * (1 / float(pattern.size())));
                slope.add(ray.direction, luminance(value));
            }
            if (m_states[cell] != PointState::Idle) {
                seen.light[cell] = sum.total(pattern.size());
                seen.slopes[cell] = slope.total(1 - escapes);
            }
        }
    });
    m_fill->apply(seen.light);
    return seen;
}

Buffer<glm::vec4> Solver::coverage() const
{
    Buffer<glm::vec4> coverage(m_coverageSlopes.size());
    parallelFor(coverage.size(), [&](size_t cell) { coverage[cell] = {m_coverageSlopes[cell], m_coverage[cell].x}; });
    m_fill->apply(coverage);
    return coverage;
}

NoisyField Solver::bounce(const NoisyField& light, std::span<const glm::vec3> albedo, const Progress& progress) const
{
    Buffer<glm::vec3> leaving(light.size());
    parallelFor(light.size(), [&](size_t site) { leaving[site] = glm::vec3(light[site]) * albedo[site]; });
    NoisyField arriving(m_states.size());
    parallelBlocks(arriving.size(), m_blockSize, progress, [&](size_t begin, size_t end) {
        const SeenBlock& block = m_seen[begin / m_blockSize];
        const uint32_t* seen = block.sites.data();
        for (size_t site = begin; site < end; ++site) {
            const size_t count = block.counts[site - begin];
            HalfBuffers sum;
            for (size_t i = 0; i < count; ++i)
                sum.add(i, leaving[*seen++]);
            const glm::vec4 mean = sum.total(count) / float(std::max<size_t>(count, 1));
            arriving[site] = mean * m_coverage[site].x + glm::vec4(0, 0, 0, luminance(mean) * m_coverage[site].y);
        }
    });
    return atVertices(std::move(arriving), progress);
}

}  // namespace claylight
