#include "render/bake/sampling/IrradianceCache.h"

#include "render/base/Parallel.h"
#include "render/trace/ProxyMesh.h"

#include <array>

namespace claylight {
namespace {

/// Records grow within runs of this many vertices, and no record's cluster crosses into the next run.
constexpr size_t verticesInRun = 1024;

class RecordGrower {
public:
    RecordGrower(const SamplePoints& from, const VertexGraph& graph, const Crowding& crowding)
        : m_from(from)
        , m_graph(graph)
        , m_crowding(crowding)
        , m_widest(0.005f * graph.mesh().bounds.diagonal())
    {
        // A mesh with more vertices is finer relative to the light on it, so each record may serve more of them.
        const double largest = std::clamp(double(from.origins.size()) / 300'000, 2.0, 24.0);
        for (size_t hits = 0; hits < m_sizes.size(); ++hits)
            m_sizes[hits] = size_t(std::clamp(18 / (double(hits) + 0.75) + 0.5, 1.0, largest));
    }

    /// Numbers the records of a run from 0, and returns their centres.
    std::vector<uint32_t> grow(size_t begin, size_t end, std::span<uint32_t> records) const
    {
        std::ranges::fill(records.subspan(begin, end - begin), noIndex);
        std::vector<uint32_t> centres;
        std::vector<uint32_t> members;
        for (auto seed = uint32_t(begin); seed < end; ++seed) {
            if (records[seed] != noIndex)
                continue;
            records[seed] = uint32_t(centres.size());
            members.assign(1, seed);
            size_t most = sizeAt(seed);
            for (size_t next = 0; next < members.size() && members.size() < most; ++next) {
                m_graph.forNeighbours(members[next], [&](uint32_t vertex) {
                    if (vertex < begin || vertex >= end || records[vertex] != noIndex
                        || members.size() >= std::min(most, sizeAt(vertex)) || !areAlike(seed, vertex))
                        return;
                    most = std::min(most, sizeAt(vertex));
                    records[vertex] = records[seed];
                    members.push_back(vertex);
                });
            }
            centres.push_back(middleOf(members));
        }
        return centres;
    }

private:
    size_t sizeAt(uint32_t vertex) const
    {
        // Clusters that spanned a ribbon or a leaf would share no quad, and have no neighbours to be filtered with.
        const bool alone =
            m_crowding.isOverhung(vertex) || (m_graph.quadsAt(vertex).size() <= 3 && m_graph.isOnBorder(vertex));
        return alone ? 1 : m_sizes[size_t(m_crowding.hitsAt(vertex))];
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
        for (const uint32_t vertex : members)
            middle += m_from.origins[vertex];
        middle /= float(members.size());
        return std::ranges::min(members, {}, [&](uint32_t vertex) {
            return glm::dot(m_from.origins[vertex] - middle, m_from.origins[vertex] - middle);
        });
    }

    const SamplePoints& m_from;
    const VertexGraph& m_graph;
    const Crowding& m_crowding;
    float m_widest;
    std::array<size_t, Crowding::probes + 1> m_sizes{};
};

}  // namespace

IrradianceCache::IrradianceCache(const SamplePoints& from, const VertexGraph& graph, const Crowding& crowding,
                                 const Progress& progress)
    : m_scene(from.scene)
    , m_mesh(placeRecords(from, graph, crowding, progress))
    , m_graph(m_mesh)
{
    m_graph.tabulate();
}

TraceMesh IrradianceCache::placeRecords(const SamplePoints& from, const VertexGraph& graph, const Crowding& crowding,
                                        const Progress& progress)
{
    const size_t vertices = from.origins.size();
    const RecordGrower grower(from, graph, crowding);
    m_ofVertices.resize(vertices);
    std::vector<std::vector<uint32_t>> runs(blockCount(vertices, verticesInRun));
    parallelBlocks(vertices, verticesInRun, progress, [&](size_t begin, size_t end) {
        runs[begin / verticesInRun] = grower.grow(begin, end, m_ofVertices);
    });
    std::vector<uint32_t> firsts;
    for (const std::vector<uint32_t>& run : runs) {
        firsts.push_back(uint32_t(m_centres.size()));
        m_centres.insert(m_centres.end(), run.begin(), run.end());
    }
    parallelFor(vertices, [&](size_t vertex) { m_ofVertices[vertex] += firsts[vertex / verticesInRun]; });

    TraceMesh mesh;
    mesh.positions.resize(size());
    mesh.normals.resize(size());
    m_states.resize(size());
    m_overhung.resize(size());
    parallelFor(size(), [&](size_t record) {
        mesh.positions[record] = from.origins[m_centres[record]];
        mesh.normals[record] = from.normal(m_centres[record]);
        m_overhung[record] = crowding.isOverhung(m_centres[record]);
        m_states[record] = from.states[m_centres[record]];
    });
    appendQuadsBetween(graph.mesh().quads, m_ofVertices, mesh);
    giveEveryVertexAQuad(mesh);
    return mesh;
}

Buffer<glm::vec3> IrradianceCache::means(std::span<const glm::vec3> values) const
{
    Buffer<glm::vec3> means(size(), glm::vec3(0));
    Buffer<uint8_t> counts(size(), 0);
    parallelBlocks(values.size(), 16 * verticesInRun, [&](size_t begin, size_t end) {
        for (size_t vertex = begin; vertex < end; ++vertex) {
            const uint32_t record = m_ofVertices[vertex];
            means[record] += (values[vertex] - means[record]) / float(++counts[record]);
        }
    });
    return means;
}

}  // namespace claylight
