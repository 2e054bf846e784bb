#include "render/geometry/Normals.h"

#include "render/base/Parallel.h"
#include "render/geometry/FaceIndex.h"
#include "render/geometry/Triangulate.h"
#include "render/system/Lanes.h"

#include <array>
#include <thread>

namespace claylight {
namespace {

constexpr float tiny = std::numeric_limits<float>::min();

Lanes larger(Lanes a, Lanes b)
{
    return whereAbove(a, b, a, b);
}

Lanes magnitude(Lanes a)
{
    return larger(a, -a);
}

/// Four vectors in SIMD lanes, one for each of four faces.
struct Vectors {
    Lanes x, y, z;

    Vectors operator-(const Vectors& b) const { return {x - b.x, y - b.y, z - b.z}; }
    Vectors operator*(Lanes s) const { return {x * s, y * s, z * s}; }
    Lanes dot(const Vectors& b) const { return x * b.x + y * b.y + z * b.z; }
    Vectors cross(const Vectors& b) const { return {y * b.z - z * b.y, z * b.x - x * b.z, x * b.y - y * b.x}; }
    Lanes largest() const { return larger(magnitude(x), larger(magnitude(y), magnitude(z))); }
    Vectors normalizedOrZero() const
    {
        Lanes length = dot(*this);
        for (size_t lane = 0; lane < laneCount; ++lane)
            length[lane] = std::sqrt(length[lane]);
        return *this * whereAbove(length, Lanes{} + 1e-15f, 1 / (length + tiny), Lanes{});
    }
};

/// atan2 from 0 to 2 pi, within 0.0001 and far quicker.
Lanes angleOf(Lanes sine, Lanes cosine)
{
    const Lanes r = (magnitude(cosine) - magnitude(sine)) / (magnitude(cosine) + magnitude(sine) + tiny);
    const Lanes s = r * r;
    const Lanes acute = pi / 4 - r * (0.9992150f + s * (-0.3211819f + s * (0.1462766f - s * 0.0389115f)));
    const Lanes convex = whereAbove(Lanes{}, cosine, pi - acute, acute);
    return whereAbove(Lanes{}, sine, 2 * pi - convex, convex);
}

/// Sums the normals of one range of vertices, in the order of their faces.
class RangeSummer {
public:
    RangeSummer(const Mesh& mesh, std::span<const uint32_t> weld, std::span<glm::vec3> sums, VertexRange range)
        : m_positions(mesh.positions)
        , m_weld(weld)
        , m_sums(sums)
        , m_range(range)
    {
    }

    void add(std::span<const uint32_t> face)
    {
        if (std::ranges::none_of(face, [&](uint32_t vertex) { return m_range.has(welded(vertex)); }))
            return;
        if (face.size() != m_waitingSize || m_waiting == laneCount)
            flush();
        if (face.size() > 4)
            return addPolygon(face);
        m_waitingSize = face.size();
        m_faces[m_waiting++] = face.data();
    }

    /// Returns whether the face normals cancel at any vertex (a tie), as on a sheet with a face on each side.
    bool findTies()
    {
        flush();
        for (uint32_t vertex = m_range.first; vertex <= m_range.last; ++vertex) {
            if (glm::dot(m_sums[vertex], m_sums[vertex]) > 1e-6f || welded(vertex) != vertex)
                continue;
            m_sums[vertex] = glm::vec3(0);
            m_tied.resize(m_range.last - m_range.first + 1);
            m_tied[vertex - m_range.first] = true;
        }
        return !m_tied.empty();
    }

    /// At a tied vertex the first face chooses the side, and only the faces on that side add to the normal.
    void breakTies(std::span<const uint32_t> face) const
    {
        const auto isTied = [&](uint32_t vertex) {
            return m_range.has(welded(vertex)) && m_tied[welded(vertex) - m_range.first];
        };
        if (std::ranges::any_of(face, isTied))
            addPolygon(face);
    }

    void finish() const
    {
        for (uint32_t vertex = m_range.first; vertex <= m_range.last; ++vertex) {
            const float length = glm::length(m_sums[vertex]);
            m_sums[vertex] = length > 1e-12f ? m_sums[vertex] * (1 / length) : glm::vec3(0, 0, 1);
        }
    }

private:
    uint32_t welded(uint32_t vertex) const { return m_weld.empty() ? vertex : m_weld[vertex]; }

    void deposit(uint32_t corner, const glm::vec3& share) const
    {
        if (const uint32_t vertex = welded(corner); m_range.has(vertex))
            m_sums[vertex] += share;
    }

    void flush()
    {
        if (m_waiting == 0)
            return;
        for (size_t lane = m_waiting; lane < laneCount; ++lane)
            m_faces[lane] = m_faces[0];
        m_waitingSize == 3 ? addWaiting<3>() : addWaiting<4>();
        m_waiting = 0;
    }

    Vectors positionsAt(size_t corner) const
    {
        const glm::vec3& a = m_positions[m_faces[0][corner]];
        const glm::vec3& b = m_positions[m_faces[1][corner]];
        const glm::vec3& c = m_positions[m_faces[2][corner]];
        const glm::vec3& d = m_positions[m_faces[3][corner]];
        return {Lanes{a.x, b.x, c.x, d.x}, Lanes{a.y, b.y, c.y, d.y}, Lanes{a.z, b.z, c.z, d.z}};
    }

    template <size_t Size>
    void addWaiting() const
    {
        std::array<Vectors, Size> points;
        for (size_t i = 0; i < Size; ++i)
            points[i] = positionsAt(i);
        // Each face is brought to about unit size, so that its products fit a float at any scale.
        const Lanes scale =
            1 / larger((points[2] - points[0]).largest(), (points[Size - 1] - points[1]).largest() + tiny);
        const auto between = [&](size_t from, size_t to) { return (points[to % Size] - points[from]) * scale; };
        const Vectors normal = between(0, 2).cross(between(1, Size == 3 ? 0 : 3)).normalizedOrZero();
        std::array<Lanes, Size> angles;
        for (size_t i = 0; i < Size; ++i) {
            const Vectors ahead = between(i, i + 1);
            const Vectors back = between(i, i + Size - 1);
            const Lanes sine = ahead.cross(back).dot(normal);
            const Lanes angle = angleOf(Size == 3 ? magnitude(sine) : sine, ahead.dot(back));
            // A quad folded onto itself has no diagonals to be scaled by, and may overflow.
            angles[i] = larger(angle, Lanes{});
        }
        for (size_t lane = 0; lane < m_waiting; ++lane) {
            for (size_t i = 0; i < Size; ++i)
                deposit(m_faces[lane][i], glm::vec3(normal.x[lane], normal.y[lane], normal.z[lane]) * angles[i][lane]);
        }
    }

    void addPolygon(std::span<const uint32_t> face) const
    {
        const glm::dvec3 normal = unitFaceNormal(m_positions, face);
        for (size_t i = 0; i < face.size(); ++i) {
            const glm::dvec3 here = m_positions[face[i]];
            const glm::dvec3 ahead = glm::dvec3(m_positions[face[(i + 1) % face.size()]]) - here;
            const glm::dvec3 back = glm::dvec3(m_positions[face[(i + face.size() - 1) % face.size()]]) - here;
            const double angle = std::atan2(glm::dot(glm::cross(ahead, back), normal), glm::dot(ahead, back));
            const glm::vec3 share = normal * (angle < 0 ? angle + 2 * pi : angle);
            const uint32_t vertex = welded(face[i]);
            if (m_tied.empty()
                || (m_range.has(vertex) && m_tied[vertex - m_range.first] && glm::dot(m_sums[vertex], share) >= 0))
                deposit(vertex, share);
        }
    }

    std::span<const glm::vec3> m_positions;
    std::span<const uint32_t> m_weld;
    std::span<glm::vec3> m_sums;
    VertexRange m_range;
    /// The corners of the triangles, or of the quads, that wait to fill the lanes.
    std::array<const uint32_t*, laneCount> m_faces{};
    size_t m_waiting = 0;
    size_t m_waitingSize = 0;
    /// For each vertex of the range; empty until a tie is found.
    std::vector<bool> m_tied;
};

}  // namespace

Buffer<glm::vec3> computeNormals(const Mesh& mesh, std::span<const uint32_t> weld, const Progress& progress)
{
    constexpr size_t smallestRange = 4096;
    const size_t count = mesh.positions.size();
    const FaceIndex index(mesh, weld);
    const size_t threads = std::clamp(std::thread::hardware_concurrency(), 1u, 16u);
    Buffer<glm::vec3> normals(count);
    parallelBlocks(count, std::max(smallestRange, blockCount(count, threads)), [&](size_t begin, size_t end) {
        const VertexRange range{uint32_t(begin), uint32_t(end - 1)};
        RangeSummer summer(mesh, weld, normals, range);
        std::fill(&normals[begin], normals.data() + end, glm::vec3(0));
        index.forFacesNear(range, progress, [&](size_t face) { summer.add(mesh.face(face)); });
        if (summer.findTies())
            index.forFacesNear(range, progress, [&](size_t face) { summer.breakTies(mesh.face(face)); });
        summer.finish();
    });
    parallelFor(weld.size(), [&](size_t vertex) {
        if (weld[vertex] != vertex)
            normals[vertex] = normals[weld[vertex]];
    });
    progress.report(1);
    return normals;
}

}  // namespace claylight
