#include "render/bake/sampling/CacheSampling.h"

#include "render/bake/transport/NextEvent.h"
#include "render/base/Parallel.h"
#include "render/image/Color.h"

#include <glm/matrix.hpp>

namespace claylight {
namespace {

/// A response multiplies only small differences, so it need not be as clean as the light.
constexpr int responseBlurs = 2;

}  // namespace

SharedLight::SharedLight(const SamplePoints& from, const VertexGraph& graph, const Cells& cells, const Solver& solver,
                         std::span<const glm::vec3> albedo, const Settings& settings, const Progress& progress)
    : m_from(from)
    , m_graph(graph)
    , m_cells(cells)
    , m_solver(solver)
    , m_albedo(albedo)
    , m_settings(settings)
    , m_relief(graph, cells, progress)
{
    if (settings.bounces > 0)
        m_coverage = blurredOften(cells.graph(), solver.coverage(), responseBlurs, progress);
}

Buffer<glm::vec3> SharedLight::aimedAtSites(const LightSource& source, const Progress& progress) const
{
    Buffer<PointState> states(m_from.origins.size());
    parallelFor(states.size(), [&](size_t site) { states[site] = m_solver.states()[m_cells.ofSites()[site]]; });
    NoisyField light(states.size(), glm::vec4(0));
    // A few scouts can speak for a lamp. The part of a sky or an emitter that lights a site may be too small for them.
    const AimSettings aim{m_settings.samples, m_settings.seed, source.isSeen() ? nullptr : &m_graph};
    addAimedLight({m_from.scene, m_from.origins, states}, source, aim, light, progress.slice(0, 0.9));
    BuriedFill(m_graph, states).apply(light);
    return filterNoise(m_graph, std::move(light), m_settings.smooth, progress.slice(0.9, 1));
}

Buffer<ReliefResponse> SharedLight::responsesOf(const SeenLight& seen, const Progress& progress) const
{
    Buffer<ReliefResponse> responses(m_cells.size(), ReliefResponse(0));
    if (seen.slopes.empty())
        return responses;
    const NoisyField light = blurredOften(m_cells.graph(), seen.light, responseBlurs, progress);
    const Buffer<glm::vec3> slopes = blurredOften(m_cells.graph(), seen.slopes, responseBlurs, progress);
    parallelFor(responses.size(), [&](size_t cell) {
        if (const float level = luminance(light[cell]); level > 1e-20f)
            responses[cell] = glm::outerProduct(glm::vec3(light[cell]), glm::vec4(slopes[cell] / level, -1));
    });
    return responses;
}

void SharedLight::addBounces(Buffer<ReliefResponse>& responses, const NoisyField& bounced,
                             const Progress& progress) const
{
    // What more of the surface comes into view is taken to be as bright as what is in view already.
    const NoisyField light = blurredOften(m_cells.graph(), bounced, responseBlurs, progress);
    parallelFor(responses.size(), [&](size_t cell) {
        if (const float covered = m_coverage[cell].w; covered > 1e-6f)
            responses[cell] += glm::outerProduct(glm::vec3(light[cell]) / covered,
                                                 glm::vec4(glm::vec3(m_coverage[cell]), 1 - covered));
    });
}

std::vector<Buffer<glm::vec3>> SharedLight::levelsOf(const LightSource& source, SeenLight seen,
                                                     const Progress& progress) const
{
    const bool aims = source.aiming() != LightSource::Aiming::Never;
    const double start = aims ? 0.7 : 0;
    const Buffer<glm::vec3> aimed = aims ? aimedAtSites(source, progress.slice(0, start)) : Buffer<glm::vec3>();
    Buffer<ReliefResponse> responses = responsesOf(seen, progress);
    seen.slopes = Buffer<glm::vec3>();
    NoisyField latest = m_settings.bounces > 0 ? seen.light : NoisyField();
    if (aims && m_settings.bounces > 0) {
        const Buffer<glm::vec3> means = m_cells.means(aimed);
        parallelFor(latest.size(), [&](size_t cell) { latest[cell] += glm::vec4(means[cell], 0); });
    }
    NoisyField bounced(latest.size(), glm::vec4(0));
    std::vector<Buffer<glm::vec3>> levels;
    for (int bounce = 0; bounce <= m_settings.bounces; ++bounce) {
        const double step = (1 - start) / (m_settings.bounces + 1);
        const Progress part = progress.slice(start + step * bounce, start + step * (bounce + 1));
        if (bounce > 0) {
            latest = m_solver.bounce(latest, m_albedo, part.slice(0, 0.2));
            parallelFor(latest.size(), [&](size_t cell) {
                bounced[cell] += latest[cell];
                seen.light[cell] += latest[cell];
            });
        }
        if (bounce < m_settings.bounces && !m_settings.everyLevel)
            continue;
        if (bounce == 0 && aims && !source.isSeen()) {
            levels.push_back(aimed);
            continue;
        }
        // The last level may use up what it is made of, which spares memory.
        const bool last = bounce == m_settings.bounces;
        Buffer<ReliefResponse> own = last ? std::exchange(responses, {}) : responses;
        if (bounce > 0)
            addBounces(own, bounced, part);
        if (last) {
            latest = NoisyField();
            bounced = NoisyField();
        }
        Buffer<glm::vec3>& level = levels.emplace_back(m_relief.atVertices(
            last ? std::exchange(seen.light, {}) : seen.light, own, m_settings.smooth, part.slice(0.2, 1)));
        parallelFor(aimed.size(), [&](size_t site) { level[site] += aimed[site]; });
    }
    return levels;
}

}  // namespace claylight
