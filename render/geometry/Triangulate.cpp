#include "render/geometry/Triangulate.h"

#include "render/base/Parallel.h"

#include <algorithm>

namespace claylight {
namespace {

/// Positive if c is to the left of the line from a to b.
double turn(const glm::dvec2& a, const glm::dvec2& b, const glm::dvec2& c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/// Twice the area of a polygon, along its normal. In double, which holds the products of any floats.
glm::dvec3 areaVector(std::span<const glm::vec3> positions, std::span<const uint32_t> face)
{
    const glm::dvec3 first = positions[face[0]];
    glm::dvec3 sum(0);
    for (size_t i = 2; i < face.size(); ++i)
        sum += glm::cross(glm::dvec3(positions[face[i - 1]]) - first, glm::dvec3(positions[face[i]]) - first);
    return sum;
}

void splitQuad(std::span<const glm::vec3> positions, std::span<const uint32_t> face, Triangle* out)
{
    const glm::dvec3 corner = positions[face[0]];
    const glm::dvec3 b = glm::dvec3(positions[face[1]]) - corner;
    const glm::dvec3 c = glm::dvec3(positions[face[2]]) - corner;
    const glm::dvec3 d = glm::dvec3(positions[face[3]]) - corner;
    // Uses the usual diagonal, unless its two triangles face opposite ways and the other diagonal's do not.
    const bool other =
        glm::dot(glm::cross(b, c), glm::cross(c, d)) <= 0 && glm::dot(glm::cross(b, d), glm::cross(c - b, d - b)) > 0;
    out[0] = {face[0], face[1], face[other ? 3 : 2]};
    out[1] = {face[other ? 1 : 0], face[2], face[3]};
}

/// Ear clipping in the polygon's plane (Meisters, "Polygons have ears", 1975). Keeps its memory between faces.
class EarClipper {
public:
    void clip(std::span<const glm::vec3> positions, std::span<const uint32_t> face, Triangle* out,
              const Progress& progress)
    {
        project(positions, face);
        uint32_t at = 1;
        size_t refused = 0;
        for (size_t left = face.size(); left > 2;) {
            if (++m_steps % 1024 == 0)
                progress.check();
            // A polygon that crosses itself may have no ear. Looking again after each cut would take cubic time.
            if (refused < left && !isEar(at)) {
                at = m_ring[at].next;
                ++refused;
                continue;
            }
            const Corner& ear = m_ring[at];
            *out++ = {face[ear.previous], face[at], face[ear.next]};
            at = remove(at);
            if (refused < left--)
                refused = 0;
        }
    }

private:
    struct Corner {
        glm::dvec2 point;
        uint32_t previous;
        uint32_t next;
        bool removed;
    };

    void project(std::span<const glm::vec3> positions, std::span<const uint32_t> face)
    {
        const glm::dvec3 normal = areaVector(positions, face);
        const glm::dvec3 size = glm::abs(normal);
        const int axis = size.x > size.y && size.x > size.z ? 0 : size.y > size.z ? 1 : 2;
        const auto count = uint32_t(face.size());
        m_ring.clear();
        for (uint32_t i = 0; i < count; ++i) {
            const glm::vec3& p = positions[face[i]];
            const glm::dvec2 point(p[(axis + 1) % 3], normal[axis] < 0 ? -p[(axis + 2) % 3] : p[(axis + 2) % 3]);
            m_ring.push_back({point, (i + count - 1) % count, (i + 1) % count, false});
        }
        m_blockers.clear();
        for (uint32_t i = 0; i < count; ++i) {
            if (turnAt(i) <= 0)
                m_blockers.push_back(i);
        }
    }

    double turnAt(uint32_t at) const
    {
        return turn(m_ring[m_ring[at].previous].point, m_ring[at].point, m_ring[m_ring[at].next].point);
    }

    /// Whether the outline doubles back or stands still here, as it does where a slit has been cut free.
    bool isSpike(uint32_t at) const
    {
        const Corner& corner = m_ring[at];
        return turnAt(at) == 0
               && glm::dot(m_ring[corner.previous].point - corner.point, m_ring[corner.next].point - corner.point) >= 0;
    }

    bool isEar(uint32_t at) const
    {
        if (turnAt(at) <= 0)
            return isSpike(at);
        const glm::dvec2& a = m_ring[m_ring[at].previous].point;
        const glm::dvec2& b = m_ring[at].point;
        const glm::dvec2& c = m_ring[m_ring[at].next].point;
        return std::ranges::none_of(m_blockers, [&](uint32_t other) {
            const glm::dvec2& p = m_ring[other].point;
            return !m_ring[other].removed && turn(c, a, p) >= 0 && turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && p != a
                   && p != b && p != c;
        });
    }

    /// Returns where to look next.
    uint32_t remove(uint32_t at)
    {
        Corner& corner = m_ring[at];
        corner.removed = true;
        m_ring[corner.previous].next = corner.next;
        m_ring[corner.next].previous = corner.previous;
        if (isSpike(corner.previous))
            return corner.previous;
        // Skipping a corner gives better shapes than a fan.
        return isSpike(corner.next) ? corner.next : m_ring[corner.next].next;
    }

    std::vector<Corner> m_ring;
    /// The corners that are not convex: if any corner lies in an ear, one of these does.
    std::vector<uint32_t> m_blockers;
    size_t m_steps = 0;
};

}  // namespace

glm::dvec3 unitFaceNormal(std::span<const glm::vec3> positions, std::span<const uint32_t> face)
{
    const glm::dvec3 area = areaVector(positions, face);
    const double length = glm::length(area);
    return length > 0 ? area / length : glm::dvec3(0);
}

Buffer<Triangle> triangulate(const Mesh& mesh, const Progress& progress)
{
    Buffer<Triangle> triangles(mesh.triangleCount());
    parallelBlocks(mesh.faceCount(), 16384, progress, [&](size_t begin, size_t end) {
        EarClipper clipper;
        Triangle* out = &triangles[mesh.firstTriangle(begin)];
        for (size_t index = begin; index < end; ++index) {
            const std::span<const uint32_t> face = mesh.face(index);
            if (face.size() == 3)
                *out = {face[0], face[1], face[2]};
            else if (face.size() == 4)
                splitQuad(mesh.positions, face, out);
            else
                clipper.clip(mesh.positions, face, out, progress);
            out += face.size() - 2;
        }
    });
    return triangles;
}

}  // namespace claylight
