#include "render/scene/Normals.h"

#include "render/scene/FaceIndex.h"
#include "render/scene/Parallel.h"
#include "render/scene/Triangulate.h"

#include <algorithm>
#include <thread>

namespace claylight {
namespace {

constexpr size_t smallestRange = 4096;

/// atan2 for a sine that is not negative, within 0.0001, and far quicker.
inline double angleOf(double sine, double cosine)
{
    const double r = (std::abs(cosine) - sine) / (std::abs(cosine) + sine + std::numeric_limits<double>::min());
    const double s = r * r;
    const double fromRight =
        std::numbers::pi / 4 + r * (0.9992150 + s * (-0.3211819 + s * (0.1462766 - s * 0.0389115)));
    return std::numbers::pi / 2 - std::copysign(fromRight, cosine);
}

/// Sums the normals of one range of vertices. In double, which holds the products of floats at any scale.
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

}  // namespace

Buffer<glm::vec3> computeNormals(const Mesh& mesh, std::span<const uint32_t> weld, const Progress& progress)
{
    const size_t count = mesh.positions.size();
    const FaceIndex index(mesh, weld);
    const size_t threads = std::clamp(std::thread::hardware_concurrency(), 1u, 16u);
    Buffer<glm::vec3> normals(count);
    parallelBlocks(count, std::max(smallestRange, blockCount(count, threads)), [&](size_t begin, size_t end) {
        const VertexRange range{uint32_t(begin), uint32_t(end - 1)};
        const RangeSummer summer(mesh, weld, normals, range);
        std::fill(&normals[begin], normals.data() + end, glm::vec3(0));
        index.forFacesNear(range, progress, [&](size_t face) { summer.add(mesh.face(face)); });
        if (!summer.normalize())
            return;
        index.forFacesNear(range, progress, [&](size_t face) { summer.breakTies(mesh.face(face)); });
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
