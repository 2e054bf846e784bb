#include "render/bake/sampling/DetailReconstruction.h"

#include "render/base/Parallel.h"

namespace claylight {
namespace {

constexpr float detailUnit = 16000;
/// See NoiseBand. Where the relief explains the detail, more of what is left can be taken for noise.
constexpr std::array reliefTrusts{2.5f, 1.5f, 0.5f};
constexpr std::array overhungTrusts{1.6f, 0.6f, 0.0f};

glm::vec4 reliefAt(const VertexGraph& graph, uint32_t site)
{
    // A horizon at the elevation e hides sin(e)^2 of the cosine-weighted hemisphere.
    const TraceMesh& mesh = graph.mesh();
    const glm::vec3& normal = mesh.normals[site];
    float hidden = 0;
    int count = 0;
    graph.forNeighbours(site, [&](uint32_t other) {
        const glm::vec3 edge = mesh.positions[other] - mesh.positions[site];
        const float height = std::max(glm::dot(edge, normal), 0.0f);
        const float squared = glm::dot(edge, edge) + 1e-30f;
        hidden += height * height / squared;
        count += other != site;
    });
    return {normal, hidden / float(std::max(count, 1))};
}

}  // namespace

template <typename Value>
Value Relief::interpolated(const Buffer<Value>& atCells, uint32_t site) const
{
    const std::span<const uint32_t> cells = m_cells.ofSites();
    const uint32_t own = cells[site];
    Value sum(0);
    int count = 0;
    int inOwn = 0;
    m_sites.forNeighbours(site, [&](uint32_t other) {
        sum += atCells[cells[other]];
        ++count;
        inOwn += cells[other] == own;
    });
    // The leader of a small cell keeps its value, so that an edge between two such stays sharp.
    return float(inOwn) < 0.45f * float(count) && m_cells.leader(own) == site ? atCells[own] : sum / float(count);
}

Relief::Relief(const VertexGraph& sites, const Cells& cells, const Progress& progress)
    : m_sites(sites)
    , m_cells(cells)
    , m_details(cells.ofSites().size())
{
    Buffer<glm::vec4> atCells(cells.size());
    parallelFor(cells.size(), [&](size_t cell) { atCells[cell] = reliefAt(sites, cells.leader(cell)); });
    parallelBlocks(m_details.size(), 8192, progress, [&](size_t begin, size_t end) {
        for (auto site = uint32_t(begin); site < end; ++site)
            m_details[site] = (reliefAt(sites, site) - interpolated(atCells, site)) * detailUnit;
    });
    m_bands.push_back(std::move(atCells));
    for (size_t band = 0; band < reliefTrusts.size(); ++band)
        m_bands.push_back(blurredOften(cells.graph(), m_bands.back(), 1 << band, progress));
}

Buffer<glm::vec3> Relief::atVertices(NoisyField light, std::span<const ReliefResponse> responses, float strength,
                                     const Progress& progress) const
{
    std::vector<NoiseBand> bands;
    for (size_t band = 0; band < reliefTrusts.size(); ++band) {
        const auto trust = [this, band, strength](size_t cell) {
            return strength * strength * (m_cells.isOverhung(cell) ? overhungTrusts : reliefTrusts)[band];
        };
        const auto known = [this, band, responses](size_t cell) {
            return responses[cell] * (m_bands[band][cell] - m_bands[band + 1][cell]);
        };
        bands.push_back({trust, known});
    }
    const Buffer<glm::vec3> clean = filterBands(m_cells.graph(), std::move(light), bands, progress.slice(0, 0.5));
    Buffer<glm::vec3> values(m_details.size());
    parallelBlocks(values.size(), 8192, progress.slice(0.5, 1), [&](size_t begin, size_t end) {
        for (auto site = uint32_t(begin); site < end; ++site) {
            const glm::vec3 detail = responses[m_cells.ofSites()[site]] * (glm::vec4(m_details[site]) / detailUnit);
            values[site] = glm::max(interpolated(clean, site) + detail, 0.0f);
        }
    });
    return values;
}

}  // namespace claylight
