#include "render/bake/sampling/DetailReconstruction.h"

#include "render/base/Parallel.h"

namespace claylight {
namespace {

constexpr float detailUnit = 16000;
/// See NoiseBand. Where the local shape explains the detail, more of what is left can be taken for noise.
constexpr std::array openTrusts{2.5f, 1.5f, 0.5f};
constexpr std::array overhungTrusts{1.6f, 0.6f, 0.0f};

glm::vec4 localShapeAt(const VertexGraph& graph, uint32_t vertex)
{
    // A horizon at the elevation e hides sin(e)^2 of the cosine-weighted hemisphere.
    const TraceMesh& mesh = graph.mesh();
    const glm::vec3& normal = mesh.normals[vertex];
    float hidden = 0;
    int count = 0;
    graph.forNeighbours(vertex, [&](uint32_t other) {
        const glm::vec3 edge = mesh.positions[other] - mesh.positions[vertex];
        const float height = std::max(glm::dot(edge, normal), 0.0f);
        const float squared = glm::dot(edge, edge) + 1e-30f;
        hidden += height * height / squared;
        count += other != vertex;
    });
    return {normal, hidden / float(std::max(count, 1))};
}

}  // namespace

template <typename Value>
Value DetailReconstruction::interpolated(const Buffer<Value>& atRecords, uint32_t vertex) const
{
    const std::span<const uint32_t> records = m_cache.ofVertices();
    const uint32_t own = records[vertex];
    Value sum(0);
    int count = 0;
    int inOwn = 0;
    m_graph.forNeighbours(vertex, [&](uint32_t other) {
        sum += atRecords[records[other]];
        ++count;
        inOwn += records[other] == own;
    });
    // The centre of a small cluster keeps its record's value, so that an edge between two of them stays sharp.
    return float(inOwn) < 0.45f * float(count) && m_cache.vertexOf(own) == vertex ? atRecords[own] : sum / float(count);
}

DetailReconstruction::DetailReconstruction(const VertexGraph& graph, const IrradianceCache& cache,
                                           const Progress& progress)
    : m_graph(graph)
    , m_cache(cache)
    , m_details(cache.ofVertices().size())
{
    Buffer<glm::vec4> atRecords(cache.size());
    parallelFor(cache.size(), [&](size_t record) { atRecords[record] = localShapeAt(graph, cache.vertexOf(record)); });
    parallelBlocks(m_details.size(), 8192, progress, [&](size_t begin, size_t end) {
        for (auto vertex = uint32_t(begin); vertex < end; ++vertex)
            m_details[vertex] = (localShapeAt(graph, vertex) - interpolated(atRecords, vertex)) * detailUnit;
    });
    m_bands.push_back(std::move(atRecords));
    for (size_t band = 0; band < openTrusts.size(); ++band)
        m_bands.push_back(blurred(cache.graph(), m_bands.back(), 1 << band, progress));
}

Buffer<glm::vec3> DetailReconstruction::atVertices(NoisyField light, std::span<const IrradianceGradient> gradients,
                                                   float strength, const Progress& progress) const
{
    std::vector<NoiseBand> bands;
    for (size_t band = 0; band < openTrusts.size(); ++band) {
        const auto trust = [this, band, strength](size_t record) {
            return strength * strength * (m_cache.isOverhung(record) ? overhungTrusts : openTrusts)[band];
        };
        const auto known = [this, band, gradients](size_t record) {
            return gradients[record] * (m_bands[band][record] - m_bands[band + 1][record]);
        };
        bands.push_back({trust, known});
    }
    const Buffer<glm::vec3> clean = filterBands(m_cache.graph(), std::move(light), bands, progress.slice(0, 0.5));
    Buffer<glm::vec3> values(m_details.size());
    parallelBlocks(values.size(), 8192, progress.slice(0.5, 1), [&](size_t begin, size_t end) {
        for (auto vertex = uint32_t(begin); vertex < end; ++vertex) {
            const glm::vec3 detail =
                gradients[m_cache.ofVertices()[vertex]] * (glm::vec4(m_details[vertex]) / detailUnit);
            values[vertex] = glm::max(interpolated(clean, vertex) + detail, 0.0f);
        }
    });
    return values;
}

}  // namespace claylight
