#include "render/bake/transport/NoiseFilter.h"

#include "render/base/Parallel.h"
#include "render/image/Color.h"

namespace claylight {
namespace {

constexpr uint8_t deep = 255;

template <typename Value>
void blurInto(Buffer<Value>& result, const VertexGraph& graph, const Buffer<Value>& values, const Progress& progress)
{
    result.resize(values.size());
    parallelBlocks(values.size(), 8192, [&](size_t begin, size_t end) {
        progress.check();
        for (size_t site = begin; site < end; ++site)
            result[site] = graph.meanAround(site, values.data());
    });
}

}  // namespace

template <typename Value>
Buffer<Value> blurred(const VertexGraph& graph, const Buffer<Value>& values, const Progress& progress)
{
    return blurredOften(graph, values, 1, progress);
}

template <typename Value>
Buffer<Value> blurredOften(const VertexGraph& graph, const Buffer<Value>& values, int passes, const Progress& progress)
{
    Buffer<Value> result;
    Buffer<Value> spare;
    blurInto(result, graph, values, progress);
    for (int pass = 1; pass < passes; ++pass) {
        blurInto(spare, graph, result, progress);
        result.swap(spare);
    }
    return result;
}

template Buffer<float> blurred(const VertexGraph&, const Buffer<float>&, const Progress&);
template Buffer<glm::vec3> blurredOften(const VertexGraph&, const Buffer<glm::vec3>&, int, const Progress&);
template Buffer<glm::vec4> blurredOften(const VertexGraph&, const Buffer<glm::vec4>&, int, const Progress&);

Buffer<glm::vec3> filterNoise(const VertexGraph& graph, NoisyField field, float strength, const Progress& progress)
{
    // Neighbours' errors are opposed, which moves noise from the coarser bands into the finest.
    std::vector<NoiseBand> bands(strength <= 0 ? 0 : strength <= 1 ? 2 : strength <= 3 ? 3 : 4);
    for (size_t band = 0; band < bands.size(); ++band)
        bands[band].trust = [trust = strength * strength * (band == 0 ? 1.6f : 0.6f)](size_t) { return trust; };
    return filterBands(graph, std::move(field), bands, progress);
}

Buffer<glm::vec3> filterBands(const VertexGraph& graph, NoisyField field, std::span<const NoiseBand> bands,
                              const Progress& progress)
{
    // A local Wiener filter on the bands of a Laplacian pyramid. The noise sample goes through the same blurs as the
    // colour, so it tells how much of each band is noise.
    Buffer<glm::vec3> result(field.size());
    parallelFor(field.size(), [&](size_t site) { result[site] = field[site]; });
    Buffer<glm::vec2> energy;
    Buffer<glm::vec2> spare;
    for (size_t index = 0; index < bands.size(); ++index) {
        const NoiseBand& band = bands[index];
        NoisyField smooth = blurredOften(graph, field, 1 << index, progress);
        NoisyField& detail = field;
        energy.resize(field.size());
        parallelFor(field.size(), [&](size_t site) {
            detail[site] -= band.known ? smooth[site] + glm::vec4(band.known(site), 0) : smooth[site];
            const glm::vec2 size(luminance(detail[site]), detail[site].w);
            energy[site] = size * size;
        });
        blurInto(spare, graph, energy, progress);
        blurInto(energy, graph, spare, progress);
        parallelFor(field.size(), [&](size_t site) {
            const float noise = band.trust(site) * energy[site].y;
            const float share = noise < energy[site].x ? noise / energy[site].x : noise > 0 ? 1 : 0;
            result[site] = glm::max(result[site] - glm::vec3(detail[site]) * share, 0.0f);
        });
        field = std::move(smooth);
        progress.report(double(index + 1) / double(bands.size()));
    }
    return result;
}

BuriedFill::BuriedFill(const VertexGraph& graph, std::span<const PointState> states)
    : m_graph(graph)
    , m_depths(states.size())
{
    for (size_t site = 0; site < states.size(); ++site)
        m_depths[site] = states[site] == PointState::Open ? 0 : deep;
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
