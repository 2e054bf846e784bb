#include "render/bake/transport/NoiseFilter.h"

#include "render/base/Parallel.h"
#include "render/image/Color.h"

namespace claylight {
namespace {

template <typename Value>
void blurInto(Buffer<Value>& result, const VertexGraph& graph, const Buffer<Value>& values, const Progress& progress)
{
    result.resize(values.size());
    parallelBlocks(values.size(), 8192, [&](size_t begin, size_t end) {
        progress.check();
        for (size_t vertex = begin; vertex < end; ++vertex)
            result[vertex] = graph.meanAround(vertex, values.data());
    });
}

}  // namespace

template <typename Value>
Buffer<Value> blurred(const VertexGraph& graph, const Buffer<Value>& values, int passes, const Progress& progress)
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

template Buffer<float> blurred(const VertexGraph&, const Buffer<float>&, int, const Progress&);
template Buffer<glm::vec3> blurred(const VertexGraph&, const Buffer<glm::vec3>&, int, const Progress&);
template Buffer<glm::vec4> blurred(const VertexGraph&, const Buffer<glm::vec4>&, int, const Progress&);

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
    parallelFor(field.size(), [&](size_t vertex) { result[vertex] = field[vertex]; });
    Buffer<glm::vec2> energy;
    Buffer<glm::vec2> spare;
    for (size_t index = 0; index < bands.size(); ++index) {
        const NoiseBand& band = bands[index];
        NoisyField smooth = blurred(graph, field, 1 << index, progress);
        NoisyField& detail = field;
        energy.resize(field.size());
        parallelFor(field.size(), [&](size_t vertex) {
            detail[vertex] -= band.known ? smooth[vertex] + glm::vec4(band.known(vertex), 0) : smooth[vertex];
            const glm::vec2 size(luminance(detail[vertex]), detail[vertex].w);
            energy[vertex] = size * size;
        });
        blurInto(spare, graph, energy, progress);
        blurInto(energy, graph, spare, progress);
        parallelFor(field.size(), [&](size_t vertex) {
            const float noise = band.trust(vertex) * energy[vertex].y;
            const float share = noise < energy[vertex].x ? noise / energy[vertex].x : noise > 0 ? 1 : 0;
            result[vertex] = glm::max(result[vertex] - glm::vec3(detail[vertex]) * share, 0.0f);
        });
        field = std::move(smooth);
        progress.report(double(index + 1) / double(bands.size()));
    }
    return result;
}

NoisyField fillBuried(const VertexGraph& graph, std::span<const PointState> states, NoisyField field)
{
    constexpr uint8_t deep = 255;
    // For each vertex, its steps from an open one.
    Buffer<uint8_t> depths(states.size());
    std::ranges::transform(states, depths.begin(),
                           [](PointState state) { return state == PointState::Open ? uint8_t{0} : deep; });
    for (uint8_t depth = 1; depth <= 2; ++depth) {
        for (size_t vertex = 0; vertex < states.size(); ++vertex) {
            if (depths[vertex] != deep)
                continue;
            glm::vec4 sum(0);
            float count = 0;
            graph.forNeighbours(vertex, [&](uint32_t other) {
                if (depths[other] < depth) {
                    sum += field[other];
                    ++count;
                }
            });
            if (count > 0) {
                depths[vertex] = depth;
                field[vertex] = sum / count;
            }
        }
    }
    return field;
}

}  // namespace claylight
