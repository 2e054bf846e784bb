#include "render/bake/sampling/IrradianceCache.h"

#include "render/base/Parallel.h"
#include "render/trace/ProxyMesh.h"

#include <array>

namespace claylight {
namespace {

/// No cell crosses from one such run of sites into the next.
constexpr size_t sitesInRun = 1024;

class CellGrower {
public:
    CellGrower(const SamplePoints& from, const VertexGraph& graph, const Crowding& crowding)
        : m_from(from)
        , m_graph(graph)
        , m_crowding(crowding)
        , m_widest(0.005f * graph.mesh().bounds.diagonal())
    {
        // The larger the mesh, the finer it is beside the light that falls on it.
        const double largest = std::clamp(double(from.origins.size()) / 300'000, 2.0, 24.0);
        for (size_t hits = 0; hits < m_sizes.size(); ++hits)
            m_sizes[hits] = size_t(std::clamp(18 / (double(hits) + 0.75) + 0.5, 1.0, largest));
    }

    /// Numbers the cells of a run from 0, and returns their leaders.
    std::vector<uint32_t> grow(size_t begin, size_t end, std::span<uint32_t> cells) const
    {
        std::ranges::fill(cells.subspan(begin, end - begin), noIndex);
        std::vector<uint32_t> leaders;
        std::vector<uint32_t> members;
        for (auto seed = uint32_t(begin); seed < end; ++seed) {
            if (cells[seed] != noIndex)
                continue;
            cells[seed] = uint32_t(leaders.size());
            members.assign(1, seed);
            size_t most = sizeAt(seed);
            for (size_t next = 0; next < members.size() && members.size() < most; ++next) {
                m_graph.forNeighbours(members[next], [&](uint32_t site) {
                    if (site < begin || site >= end || cells[site] != noIndex
                        || members.size() >= std::min(most, sizeAt(site)) || !areAlike(seed, site))
                        return;
                    most = std::min(most, sizeAt(site));
                    cells[site] = cells[seed];
                    members.push_back(site);
                });
            }
            leaders.push_back(middleOf(members));
        }
        return leaders;
    }

private:
    size_t sizeAt(uint32_t site) const
    {
        // Cells that spanned a ribbon or a leaf would meet in no quad, and have no neighbours to be filtered with.
        const bool alone =
            m_crowding.isOverhung(site) || (m_graph.quadsAt(site).size() <= 3 && m_graph.isOnBorder(site));
        return alone ? 1 : m_sizes[size_t(m_crowding.hitsAt(site))];
    }

    bool areAlike(uint32_t a, uint32_t b) const
    {
        const glm::vec3 apart = m_from.origins[a] - m_from.origins[b];
        return m_from.states[a] == m_from.states[b] && glm::dot(m_from.normal(a), m_from.normal(b)) > 0.85f
               && glm::dot(apart, apart) < m_widest * m_widest;
    }

    uint32_t middleOf(std::span<const uint32_t> members) const
    {
        glm::vec3 middle(0);
        for (const uint32_t site : members)
            middle += m_from.origins[site];
        middle /= float(members.size());
        return std::ranges::min(members, {}, [&](uint32_t site) {
            return glm::dot(m_from.origins[site] - middle, m_from.origins[site] - middle);
        });
    }

    const SamplePoints& m_from;
    const VertexGraph& m_graph;
    const Crowding& m_crowding;
    float m_widest;
    std::array<size_t, Crowding::probes + 1> m_sizes{};
};

}  // namespace

Cells::Cells(const SamplePoints& from, const VertexGraph& graph, const Crowding& crowding, const Progress& progress)
    : m_scene(from.scene)
    , m_mesh(group(from, graph, crowding, progress))
    , m_graph(m_mesh)
{
    m_graph.tabulate();
}

TraceMesh Cells::group(const SamplePoints& from, const VertexGraph& graph, const Crowding& crowding,
                       const Progress& progress)
{
    const size_t sites = from.origins.size();
    const CellGrower grower(from, graph, crowding);
    m_ofSites.resize(sites);
    std::vector<std::vector<uint32_t>> runs(blockCount(sites, sitesInRun));
    parallelBlocks(sites, sitesInRun, progress,
                   [&](size_t begin, size_t end) { runs[begin / sitesInRun] = grower.grow(begin, end, m_ofSites); });
    std::vector<uint32_t> firsts;
    for (const std::vector<uint32_t>& run : runs) {
        firsts.push_back(uint32_t(m_leaders.size()));
        m_leaders.insert(m_leaders.end(), run.begin(), run.end());
    }
    parallelFor(sites, [&](size_t site) { m_ofSites[site] += firsts[site / sitesInRun]; });

    TraceMesh mesh;
    mesh.positions.resize(size());
    mesh.normals.resize(size());
    m_states.resize(size());
    m_overhung.resize(size());
    parallelFor(size(), [&](size_t cell) {
        mesh.positions[cell] = from.origins[m_leaders[cell]];
        mesh.normals[cell] = from.normal(m_leaders[cell]);
        m_overhung[cell] = crowding.isOverhung(m_leaders[cell]);
        m_states[cell] = from.states[m_leaders[cell]];
    });
    appendQuadsBetween(graph.mesh().quads, m_ofSites, mesh);
    giveEveryVertexAQuad(mesh);
    return mesh;
}

Buffer<glm::vec3> Cells::means(std::span<const glm::vec3> values) const
{
    Buffer<glm::vec3> means(size(), glm::vec3(0));
    Buffer<uint8_t> counts(size(), 0);
    parallelBlocks(values.size(), 16 * sitesInRun, [&](size_t begin, size_t end) {
        for (size_t site = begin; site < end; ++site) {
            const uint32_t cell = m_ofSites[site];
            means[cell] += (values[site] - means[cell]) / float(++counts[cell]);
        }
    });
    return means;
}

}  // namespace claylight
