#include "render/scene/Normals.h"

#include "render/scene/Parallel.h"
#include "render/scene/Triangulate.h"

#include <algorithm>
#include <thread>

namespace claylight {
namespace {

constexpr size_t blockSize = 4096;

/// atan2 for a sine that is not negative, within 0.0001, and far quicker.
inline double angleOf(double sine, double cosine)
{
    const double r = (std::abs(cosine) - sine) / (std::abs(cosine) + sine + std::numeric_limits<double>::min());
    const double s = r * r;
    const double fromRight =
        std::numbers::pi / 4 + r * (0.9992150 + s * (-0.3211819 + s * (0.1462766 - s * 0.0389115)));
    return std::numbers::pi / 2 - std::copysign(fromRight, cosine);
}

struct VertexRange {
    uint32_t first = noIndex;
    uint32_t last = 0;

    bool has(uint32_t vertex) const { return vertex - first <= last - first; }
    bool meets(const VertexRange& other) const { return first <= other.last && other.first <= last; }
};

/// Sums the normals of one range of vertices. Each thread has a range of its own and meets the faces in their order,
/// so there are no atomics, no adjacency lists, and no dependence on how the ranges were cut.
class RangeSummer {
public:
    RangeSummer(const Mesh& mesh, std::span<const uint32_t> weld, std::span<glm::vec3> sums, VertexRange range)
        : m_mesh(mesh)
        , m_weld(weld)
        , m_sums(sums)
        , m_range(range)
    {
    }

    void add(std::span<const uint32_t> face) const
    {
        if (std::ranges::none_of(face, [&](uint32_t vertex) { return m_range.has(welded(vertex)); }))
            return;
        if (face.size() == 3)
            addTriangle(face);
        else
            addPolygon(face);
    }

    /// Where the faces cancel, as on a sheet with a face on each side, the first of them decides.
    void breakTies(std::span<const uint32_t> face) const
    {
        for (const uint32_t corner : face) {
            if (const uint32_t vertex = welded(corner); m_range.has(vertex) && m_sums[vertex] == glm::vec3(0)) {
                const glm::dvec3 normal = areaVector(m_mesh.positions, face);
                if (const double length = glm::length(normal); length > 0)
                    m_sums[vertex] = normal / length;
            }
        }
    }

    /// Leaves zero where there is no direction, and says whether it did anywhere.
    bool normalize() const
    {
        bool undecided = false;
        for (uint32_t vertex = m_range.first; vertex <= m_range.last; ++vertex) {
            const float length = glm::length(m_sums[vertex]);
            m_sums[vertex] *= length > 1e-3f ? 1 / length : 0;
            undecided |= length <= 1e-3f && welded(vertex) == vertex;
        }
        return undecided;
    }

private:
    uint32_t welded(uint32_t vertex) const { return m_weld.empty() ? vertex : m_weld[vertex]; }
    glm::dvec3 position(uint32_t vertex) const { return m_mesh.positions[vertex]; }

    void deposit(uint32_t corner, const glm::vec3& normal, double angle) const
    {
        if (const uint32_t vertex = welded(corner); m_range.has(vertex))
            m_sums[vertex] += normal * float(angle);
    }

    void addTriangle(std::span<const uint32_t> face) const
    {
        const glm::dvec3 ab = position(face[1]) - position(face[0]);
        const glm::dvec3 ac = position(face[2]) - position(face[0]);
        const glm::dvec3 cross = glm::cross(ab, ac);
        const double sine = glm::length(cross);
        if (sine == 0)
            return;
        const glm::vec3 normal = cross * (1 / sine);
        const double atA = angleOf(sine, glm::dot(ab, ac));
        const double atB = angleOf(sine, glm::dot(ab, ab - ac));
        deposit(face[0], normal, atA);
        deposit(face[1], normal, atB);
        deposit(face[2], normal, std::numbers::pi - atA - atB);
    }

    void addPolygon(std::span<const uint32_t> face) const
    {
        const glm::dvec3 area = areaVector(m_mesh.positions, face);
        const double length = glm::length(area);
        if (length == 0)
            return;
        const glm::dvec3 normal = area * (1 / length);
        glm::dvec3 here = position(face[0]);
        glm::dvec3 back = position(face.back()) - here;
        for (size_t i = 0; i < face.size(); ++i) {
            const glm::dvec3 next = position(face[i + 1 < face.size() ? i + 1 : 0]);
            const glm::dvec3 ahead = next - here;
            const double sine = glm::dot(glm::cross(ahead, back), normal);
            const double angle = angleOf(std::abs(sine), glm::dot(ahead, back));
            deposit(face[i], normal, sine < 0 ? 2 * std::numbers::pi - angle : angle);
            back = -ahead;
            here = next;
        }
    }

    const Mesh& m_mesh;
    std::span<const uint32_t> m_weld;
    std::span<glm::vec3> m_sums;
    VertexRange m_range;
};

/// The vertices that each block of faces uses, so that a thread can pass over most blocks that are not its own.
std::vector<VertexRange> blockRanges(const Mesh& mesh, std::span<const uint32_t> weld)
{
    std::vector<VertexRange> ranges(blockCount(mesh.faceCount(), blockSize));
    parallelBlocks(mesh.faceCount(), blockSize, [&](size_t begin, size_t end) {
        VertexRange range;
        for (size_t corner = mesh.firstCorner(begin), stop = mesh.firstCorner(end); corner < stop; ++corner) {
            const uint32_t vertex = weld.empty() ? mesh.corners[corner] : weld[mesh.corners[corner]];
            range = {std::min(range.first, vertex), std::max(range.last, vertex)};
        }
        ranges[begin / blockSize] = range;
    });
    return ranges;
}

}  // namespace

Buffer<glm::vec3> computeNormals(const Mesh& mesh, std::span<const uint32_t> weld, const Progress& progress)
{
    const size_t count = mesh.positions.size();
    const size_t faces = mesh.faceCount();
    const std::vector<VertexRange> blocks = blockRanges(mesh, weld);
    const size_t threads = std::clamp(std::thread::hardware_concurrency(), 1u, 16u);
    Buffer<glm::vec3> normals(count);
    parallelBlocks(count, std::max(blockSize, blockCount(count, threads)), [&](size_t begin, size_t end) {
        const VertexRange range{uint32_t(begin), uint32_t(end - 1)};
        const RangeSummer summer(mesh, weld, normals, range);
        const auto forEachFace = [&](const auto& visit) {
            for (size_t block = 0; block < blocks.size(); ++block) {
                if (!blocks[block].meets(range))
                    continue;
                for (size_t face = block * blockSize; face < std::min(faces, (block + 1) * blockSize); ++face)
                    visit(mesh.face(face));
                progress.check();
            }
        };
        std::fill(&normals[begin], normals.data() + end, glm::vec3(0));
        forEachFace([&](std::span<const uint32_t> face) { summer.add(face); });
        if (!summer.normalize())
            return;
        forEachFace([&](std::span<const uint32_t> face) { summer.breakTies(face); });
        std::replace(&normals[begin], normals.data() + end, glm::vec3(0), glm::vec3(0, 0, 1));
    });
    parallelFor(weld.size(), [&](size_t vertex) {
        if (weld[vertex] != vertex)
            normals[vertex] = normals[weld[vertex]];
    });
    progress.report(1);
    return normals;
}

}  // namespace claylight
