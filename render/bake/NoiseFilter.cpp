#include "render/bake/NoiseFilter.h"

#include "render/scene/Color.h"
#include "render/scene/Parallel.h"

namespace claylight {
namespace {

constexpr uint8_t deep = 255;

}  // namespace

template <typename Value>
Buffer<Value> blurred(const SiteGraph& graph, const Buffer<Value>& values, const Progress& progress)
{
    Buffer<Value> result(values.size());
    parallelBlocks(values.size(), 8192, [&](size_t begin, size_t end) {
        progress.check();
        for (size_t site = begin; site < end; ++site) {
            Value sum(0);
            int count = 0;
            graph.forNeighbours(site, [&](uint32_t other) {
                sum += values[other];
                ++count;
            });
            result[site] = sum / float(count);
        }
    });
    return result;
}

template Buffer<float> blurred(const SiteGraph&, const Buffer<float>&, const Progress&);

Buffer<glm::vec3> filterNoise(const SiteGraph& graph, NoisyField field, float strength, const Progress& progress)
{
    // A local Wiener filter on the bands of a Laplacian pyramid. The noise sample goes through the same blurs as the
    // colour, so it tells how much of each band is noise.
    const int bands = strength <= 0 ? 0 : strength <= 1 ? 2 : strength <= 3 ? 3 : 4;
    Buffer<glm::vec3> result(field.size());
    parallelFor(field.size(), [&](size_t site) { result[site] = field[site]; });
    for (int band = 0; band < bands; ++band) {
        NoisyField smooth = blurred(graph, field, progress);
        for (int pass = 1; pass < 1 << band; ++pass)
            smooth = blurred(graph, smooth, progress);
        Buffer<glm::vec2> energy(field.size());
        parallelFor(field.size(), [&](size_t site) {
            const glm::vec4 detail = field[site] - smooth[site];
            energy[site] = glm::vec2(luminance(detail), detail.w) * glm::vec2(luminance(detail), detail.w);
        });
        energy = blurred(graph, blurred(graph, energy, progress), progress);
        // Neighbours' errors are opposed, which moves noise from the coarser bands into the finest.
        const float trust = strength * strength * (band == 0 ? 1.6f : 0.6f);
        parallelFor(field.size(), [&](size_t site) {
            const float noise = trust * energy[site].y;
            const float share = noise < energy[site].x ? noise / energy[site].x : noise > 0 ? 1 : 0;
            result[site] = glm::max(result[site] - glm::vec3(field[site] - smooth[site]) * share, 0.0f);
        });
        field = std::move(smooth);
        progress.report(double(band + 1) / bands);
    }
    return result;
}

BuriedFill::BuriedFill(const SiteGraph& graph, std::span<const SiteState> states)
    : m_graph(graph)
    , m_depths(states.size())
{
    for (size_t site = 0; site < states.size(); ++site)
        m_depths[site] = states[site] == SiteState::Open ? 0 : deep;
    for (uint8_t depth = 1; depth <= 2; ++depth) {
        for (uint32_t site = 0; site < states.size(); ++site) {
            if (m_depths[site] != deep)
                continue;
            graph.forNeighbours(site, [&](uint32_t other) {
                if (m_depths[other] < depth)
                    m_depths[site] = depth;
            });
            if (m_depths[site] == depth)
                m_sites.push_back(site);
        }
    }
}

void BuriedFill::apply(NoisyField& field) const
{
    for (const uint32_t site : m_sites) {
        glm::vec4 sum(0);
        float count = 0;
        m_graph.forNeighbours(site, [&](uint32_t other) {
            if (m_depths[other] < m_depths[site]) {
                sum += field[other];
                ++count;
            }
        });
        field[site] = sum / count;
    }
}

}  // namespace claylight
