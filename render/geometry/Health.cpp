#include "render/geometry/Health.h"

#include "render/base/DisjointSets.h"
#include "render/base/Parallel.h"
#include "render/geometry/FaceIndex.h"

#include <numeric>

namespace claylight {
namespace {

constexpr size_t healthBlock = 65536;

/// A face's use of an edge, filed under the edge's lower vertex. Sorts by the higher vertex, then by face.
struct EdgeUse {
    uint64_t bits;

    uint32_t higher() const { return uint32_t(bits >> 32); }
    uint32_t face() const { return uint32_t(bits) >> 1; }
    bool rising() const { return bits & 1; }
};

/// The edges whose lower vertex is in one range.
class EdgeTable {
public:
    EdgeTable(const Model& model, const FaceIndex& index, VertexRange range, const Progress& progress)
        : m_model(model)
        , m_range(range)
        , m_starts(range.last - range.first + 3, 0)
    {
        index.forFacesNear(range, progress, [&](size_t face) {
            forEachUse(face, [&](uint32_t bucket, EdgeUse) { ++m_starts[bucket + 2]; });
        });
        std::partial_sum(m_starts.begin(), m_starts.end(), m_starts.begin());
        m_uses.resize(m_starts.back());
        index.forFacesNear(range, progress, [&](size_t face) {
            forEachUse(face, [&](uint32_t bucket, EdgeUse use) { m_uses[m_starts[bucket + 1]++] = use; });
        });
    }

    /// Calls `visit(edge, uses)`. Where several parts crowd one edge, each is judged alone.
    template <typename Visit>
    void forEachEdge(const Visit& visit)
    {
        for (uint32_t bucket = 0; bucket <= m_range.last - m_range.first; ++bucket) {
            const std::span all(m_uses.data() + m_starts[bucket], m_uses.data() + m_starts[bucket + 1]);
            std::ranges::sort(all, {}, &EdgeUse::bits);
            forEachRun(
                all, [](EdgeUse use) { return use.higher(); },
                [&](std::span<const EdgeUse> uses) {
                    const Edge edge(m_range.first + bucket, uses.front().higher());
                    if (uses.size() <= 2)
                        return visit(edge, uses);
                    forEachRun(
                        uses, [&](EdgeUse use) { return m_model.mesh.partOfFace(use.face()); },
                        [&](std::span<const EdgeUse> ofPart) { visit(edge, ofPart); });
                });
        }
    }

private:
    template <typename Key, typename Visit>
    static void forEachRun(std::span<const EdgeUse> uses, const Key& key, const Visit& visit)
    {
        for (size_t begin = 0, end = 1; begin < uses.size(); begin = end++) {
            while (end < uses.size() && key(uses[end]) == key(uses[begin]))
                ++end;
            visit(uses.subspan(begin, end - begin));
        }
    }

    template <typename Visit>
    void forEachUse(size_t face, const Visit& visit) const
    {
        const std::span<const uint32_t> corners = m_model.mesh.face(face);
        const auto forEachSide = [&](const auto& side) {
            uint32_t from = m_model.welded(corners.back());
            for (const uint32_t corner : corners) {
                const uint32_t to = m_model.welded(corner);
                if (from != to)
                    side(from, to);
                from = to;
            }
        };
        // A face that has collapsed to a line would count twice on its one edge.
        int sides = 0;
        forEachSide([&](uint32_t, uint32_t) { ++sides; });
        if (sides < 3)
            return;
        forEachSide([&](uint32_t from, uint32_t to) {
            if (const uint32_t lower = std::min(from, to); m_range.has(lower))
                visit(lower - m_range.first, {uint64_t{std::max(from, to)} << 32 | face << 1 | (from < to)});
        });
    }

    const Model& m_model;
    VertexRange m_range;
    Buffer<uint32_t> m_starts;
    Buffer<EdgeUse> m_uses;
};

/// The faces that are wound against most of the faces of their surface.
std::vector<uint32_t> minorityFaces(DisjointSets& surfaces, size_t count)
{
    Buffer<int32_t> lead(count, 0);
    for (uint32_t face = 0; face < count; ++face) {
        const DisjointSets::Place place = surfaces.find(face);
        lead[place.root] += place.opposed ? -1 : 1;
    }
    std::vector<uint32_t> faces;
    for (uint32_t face = 0; face < count; ++face) {
        if (const DisjointSets::Place place = surfaces.find(face); place.opposed == (lead[place.root] >= 0))
            faces.push_back(face);
    }
    return faces;
}

/// Makes few enough ranges that a mesh in random order is not scanned too often, yet enough to keep the tables small.
std::vector<VertexRange> cutIntoRanges(size_t vertices)
{
    const size_t size = std::max(healthBlock, blockCount(vertices, 16));
    std::vector<VertexRange> ranges;
    for (size_t first = 0; first < vertices; first += size)
        ranges.push_back({uint32_t(first), uint32_t(std::min(vertices, first + size) - 1)});
    return ranges;
}

/// Returns whether any two neighbours are wound against each other.
bool findBadEdges(const Model& model, const FaceIndex& index, std::vector<PartHealth>& parts, const Progress& progress)
{
    struct Finding {
        Edge edge;
        uint32_t face;
        bool open;
    };
    const std::vector<VertexRange> ranges = cutIntoRanges(model.mesh.positions.size());
    std::vector<std::vector<Finding>> findings(ranges.size());
    std::vector<char> opposed(ranges.size());
    parallelBlocks(ranges.size(), 1, progress, [&](size_t i, size_t) {
        EdgeTable(model, index, ranges[i], progress).forEachEdge([&](const Edge& edge, std::span<const EdgeUse> uses) {
            if (uses.size() != 2)
                findings[i].push_back({edge, uses.front().face(), uses.size() == 1});
            else if (uses[0].rising() == uses[1].rising())
                opposed[i] = true;
        });
    });
    for (const std::vector<Finding>& ofRange : findings) {
        for (const Finding& finding : ofRange) {
            PartHealth& part = parts[model.mesh.partOfFace(finding.face)];
            (finding.open ? part.openEdges : part.nonManifoldEdges).push_back(finding.edge);
        }
    }
    return std::ranges::count(opposed, true) > 0;
}

std::vector<uint32_t> findFlippedFaces(const Model& model, const FaceIndex& index, const Progress& progress)
{
    DisjointSets surfaces(model.mesh.faceCount());
    for (const VertexRange& range : cutIntoRanges(model.mesh.positions.size())) {
        EdgeTable(model, index, range, progress).forEachEdge([&](const Edge&, std::span<const EdgeUse> uses) {
            if (uses.size() == 2)
                surfaces.join(uses[0].face(), uses[1].face(), uses[0].rising() == uses[1].rising());
        });
        progress.report(double(range.last) / double(model.mesh.positions.size()));
    }
    return minorityFaces(surfaces, model.mesh.faceCount());
}

/// Whether the triangle's corners are in line, as far as floats can tell.
bool hasNoArea(std::span<const glm::vec3> positions, const Triangle& triangle)
{
    const glm::dvec3 a = glm::dvec3(positions[triangle.y]) - glm::dvec3(positions[triangle.x]);
    const glm::dvec3 b = glm::dvec3(positions[triangle.z]) - glm::dvec3(positions[triangle.x]);
    const glm::dvec3 cross = glm::cross(a, b);
    const double size = std::max(glm::dot(a, a), glm::dot(b, b));
    return glm::dot(cross, cross) <= 1e-14 * size * size;
}

std::vector<uint32_t> findDegenerateFaces(const Model& model, const Progress& progress)
{
    const Mesh& mesh = model.mesh;
    std::vector<std::vector<uint32_t>> found(blockCount(mesh.faceCount(), healthBlock));
    parallelBlocks(mesh.faceCount(), healthBlock, progress, [&](size_t begin, size_t end) {
        for (size_t face = begin; face < end; ++face) {
            const auto triangles = model.triangles().subspan(mesh.firstTriangle(face), mesh.face(face).size() - 2);
            if (std::ranges::all_of(triangles, [&](const Triangle& t) { return hasNoArea(mesh.positions, t); }))
                found[begin / healthBlock].push_back(uint32_t(face));
        }
    });
    std::vector<uint32_t> faces;
    for (const std::vector<uint32_t>& block : found)
        faces.insert(faces.end(), block.begin(), block.end());
    return faces;
}

}  // namespace

std::vector<PartHealth> checkHealth(const Model& model, const Progress& progress)
{
    const Mesh& mesh = model.mesh;
    std::vector<PartHealth> parts(mesh.parts.size());
    const FaceIndex index(mesh, model.weld);
    for (const uint32_t face : findDegenerateFaces(model, progress.slice(0, 0.1)))
        parts[mesh.partOfFace(face)].degenerateFaces.push_back(face);
    if (findBadEdges(model, index, parts, progress.slice(0.1, 0.6))) {
        for (const uint32_t face : findFlippedFaces(model, index, progress.slice(0.6, 0.9)))
            parts[mesh.partOfFace(face)].flippedFaces.push_back(face);
    }
    for (size_t part = 0; part < parts.size(); ++part)
        parts[part].insideOut = isInsideOut(model, part);
    progress.report(1);
    return parts;
}

bool isInsideOut(const Model& model, size_t part)
{
    struct Sums {
        double volume = 0;
        glm::dvec3 opening{0};
        Bounds bounds;
    };
    const Mesh& mesh = model.mesh;
    const Part& range = mesh.parts[part];
    const auto triangles = model.triangles()
                               .first(mesh.firstTriangle(range.firstFace + range.faceCount))
                               .subspan(mesh.firstTriangle(range.firstFace));
    if (triangles.empty())
        return false;
    const glm::dvec3 apex = mesh.positions[triangles.front().x];
    std::vector<Sums> blocks(blockCount(triangles.size(), healthBlock));
    parallelBlocks(triangles.size(), healthBlock, [&](size_t begin, size_t end) {
        Sums sums;
        for (const Triangle& t : triangles.subspan(begin, end - begin)) {
            const glm::dvec3 a = mesh.positions[t.x];
            const glm::dvec3 cross =
                glm::cross(glm::dvec3(mesh.positions[t.y]) - a, glm::dvec3(mesh.positions[t.z]) - a);
            sums.volume += glm::dot(a - apex, cross);
            sums.opening += cross;
            for (int corner = 0; corner < 3; ++corner)
                sums.bounds.add(mesh.positions[t[corner]]);
        }
        blocks[begin / healthBlock] = sums;
    });
    Sums all;
    for (const Sums& block : blocks) {
        all.volume += block.volume;
        all.opening += block.opening;
        all.bounds.add(block.bounds);
    }
    // An open surface's signed volume depends on the apex. It must be negative for any apex near the part.
    const double aboutCenter = all.volume + glm::dot(apex - glm::dvec3(all.bounds.center()), all.opening);
    const double radius = all.bounds.diagonal() / 2;
    return aboutCenter < -radius * (glm::length(all.opening) + 1e-6 * radius * radius);
}

}  // namespace claylight
