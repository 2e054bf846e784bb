#include "render/geometry/SplitMesh.h"

#include "render/base/Parallel.h"

#include <algorithm>
#include <atomic>
#include <numeric>

namespace claylight {
namespace {

/// Faces that turn by more than 72 degrees meet in a hard edge, which keeps a box a box.
constexpr float hardEdgeCosine = 0.31f;
/// At a hard edge, one of the two faces is more than 36 degrees from any normal between them.
constexpr float suspectCosine = 0.81f;
/// In a dense sculpt a sharp fold is a matter of a pixel, and not worth the search.
constexpr size_t mostTrianglesWithHardEdges = 500'000;
/// With more corners to split than this, colours blend across one polygon instead.
constexpr size_t mostSplitCorners = 4'000'000;
constexpr size_t mostCornersInAFan = 512;

struct FanCorner {
    uint32_t welded;
    /// 3 x triangle + 0, 1 or 2.
    uint32_t index;

    auto operator<=>(const FanCorner&) const = default;
};

class Splitter {
public:
    explicit Splitter(SplitMesh& display)
        : m_display(display)
        , m_model(*display.model)
        , m_mesh(m_model.mesh)
        , m_triangles(m_model.triangles())
        , m_hardEdges(m_triangles.size() <= mostTrianglesWithHardEdges
                      && m_model.normalSource == NormalSource::Computed)
        , m_ownEdges(m_model.normalSource == NormalSource::File && !m_mesh.cornerNormals.empty())
        , m_faceLooks(!m_mesh.faceColors.empty() || m_mesh.groups.size() > 1)
    {
    }

    void run(const Progress& progress)
    {
        if (!m_hardEdges && m_model.normalSource == NormalSource::Computed)
            turnReversedFaces();
        if (m_triangles.empty() || (!m_hardEdges && !m_ownEdges && !m_faceLooks))
            return;
        if (m_faceLooks)
            findFaces();
        const std::vector<FanCorner> corners = suspectCorners(progress);
        if (corners.empty())
            return;
        if (m_display.ownTriangles.empty())
            m_display.ownTriangles.assign(m_triangles.begin(), m_triangles.end());
        m_display.ownNormals = m_model.normals;
        for (auto first = corners.begin(); first != corners.end();) {
            const auto last =
                std::find_if(first, corners.end(), [&](FanCorner c) { return c.welded != first->welded; });
            if (size_t(last - first) <= mostCornersInAFan)
                splitVertex({first, last});
            first = last;
            progress.check();
        }
    }

private:
    bool isReversed(size_t triangle) const
    {
        const Triangle& t = m_model.triangles()[triangle];
        const glm::vec3 normal = areaNormal(triangle);
        const auto opposes = [&](uint32_t vertex) {
            return glm::dot(normal, m_model.normals[vertex]) < -suspectCosine * glm::length(normal);
        };
        return opposes(t.x) && opposes(t.y) && opposes(t.z);
    }

    /// Where each face is doubled in reverse, one normal at a vertex can serve both only if the two are wound alike.
    void turnReversedFaces()
    {
        constexpr size_t samples = 1000;
        size_t reversed = 0;
        // In pairs, since the doubles may alternate.
        for (size_t i = 0; i < samples; ++i)
            reversed +=
                isReversed(i * m_triangles.size() / samples) || isReversed(i * m_triangles.size() / samples + 1);
        if (reversed < samples / 100)
            return;
        Buffer<Triangle>& turned = m_display.ownTriangles;
        turned.resize(m_triangles.size());
        parallelFor(turned.size(), [&](size_t i) {
            const Triangle& t = m_triangles[i];
            turned[i] = isReversed(i) ? Triangle(t.x, t.z, t.y) : t;
        });
        m_triangles = turned;
    }

    void findFaces()
    {
        m_display.faces.assign(m_mesh.positions.size(), 0);
        m_groups.assign(m_mesh.faceCount(), noIndex);
        for (size_t face = 0; face < m_mesh.faceCount(); ++face) {
            m_groups[face] = m_mesh.runOfFace(face).group;
            for (const uint32_t vertex : m_mesh.face(face))
                m_display.faces[vertex] = uint32_t(face);
        }
    }

    bool lookAlike(size_t a, size_t b) const
    {
        return m_groups[a] == m_groups[b]
               && (m_mesh.faceColors.empty() || m_mesh.faceColors[a] == m_mesh.faceColors[b]);
    }

    /// The triangle's normal, as long as twice its area in units of the model's size.
    glm::vec3 areaNormal(size_t triangle) const
    {
        const Triangle& t = m_triangles[triangle];
        const auto& at = m_mesh.positions;
        return glm::cross((at[t.y] - at[t.x]) / m_size, (at[t.z] - at[t.x]) / m_size);
    }

    /// Every corner at each position that may need a copy, sorted by position.
    std::vector<FanCorner> suspectCorners(const Progress& progress) const
    {
        std::vector<std::atomic<bool>> suspect(m_mesh.positions.size());
        parallelBlocks(m_triangles.size(), 32768, progress, [&](size_t begin, size_t end) {
            for (size_t triangle = begin; triangle < end; ++triangle) {
                const glm::vec3 normal = m_hardEdges ? areaNormal(triangle) : glm::vec3(0);
                const size_t face = m_faceLooks ? m_mesh.faceOfTriangle(triangle) : 0;
                for (int i = 0; i < 3; ++i) {
                    const uint32_t vertex = m_triangles[triangle][i];
                    if (glm::dot(normal, m_model.normals[vertex]) < suspectCosine * glm::length(normal)
                        || (m_hardEdges && m_model.welded(vertex) != vertex)
                        || (m_ownEdges
                            && glm::dot(ownNormalAt(3 * triangle + size_t(i)), m_model.normals[vertex]) < 0.99999f)
                        || (m_faceLooks && !lookAlike(face, m_display.faces[vertex])))
                        suspect[m_model.welded(vertex)].store(true, std::memory_order_relaxed);
                }
            }
        });
        std::vector<FanCorner> corners;
        for (size_t index = 0; index < 3 * m_triangles.size(); ++index) {
            const uint32_t welded = m_model.welded(vertexAt(index));
            if (suspect[welded].load(std::memory_order_relaxed))
                corners.push_back({welded, uint32_t(index)});
            if (corners.size() > mostSplitCorners && !m_ownEdges)
                return {};
        }
        std::ranges::sort(corners);
        return corners;
    }

    uint32_t vertexAt(size_t corner, size_t ahead = 0) const
    {
        return m_triangles[corner / 3][int((corner + ahead) % 3)];
    }

    glm::vec3 ownNormalAt(size_t corner) const
    {
        return m_model.ownNormal(m_mesh.cornerAt(m_mesh.faceOfTriangle(corner / 3), vertexAt(corner)));
    }

    /// The corner across the edge that leaves this one, or itself. A seam is crossed only between two faces that have
    /// no other neighbour there, so that surfaces which merely touch stay apart. The other side of a sheet
    /// that has a face on each is no neighbour.
    size_t nextInFan(std::span<const FanCorner> corners, size_t from) const
    {
        const uint32_t end = vertexAt(corners[from].index, 1);
        const glm::vec3 own = areaNormal(corners[from].index / 3);
        size_t across = from;
        int sharing = 0;
        for (size_t other = 0; other < corners.size(); ++other) {
            const uint32_t start = vertexAt(corners[other].index, 2);
            const bool touches = m_model.welded(start) == m_model.welded(end)
                                 || m_model.welded(vertexAt(corners[other].index, 1)) == m_model.welded(end);
            const glm::vec3 theirs = touches ? areaNormal(corners[other].index / 3) : own;
            if (!touches || glm::dot(own, theirs) < -hardEdgeCosine * glm::length(own) * glm::length(theirs))
                continue;
            if (start == end && vertexAt(corners[other].index) == vertexAt(corners[from].index))
                return other;
            if (m_model.welded(start) == m_model.welded(end)) {
                across = other;
                ++sharing;
            }
            sharing += m_model.welded(vertexAt(corners[other].index, 1)) == m_model.welded(end);
        }
        return sharing == 2 ? across : from;
    }

    /// The normal at each corner around one position: that of all the faces that it reaches over soft edges.
    std::vector<glm::vec3> fanNormals(std::span<const FanCorner> corners) const
    {
        std::vector<glm::vec3> normals(corners.size(), m_model.normals[corners[0].welded]);
        for (size_t i = 0; m_model.normalSource == NormalSource::File && i < corners.size(); ++i)
            normals[i] = ownNormalAt(corners[i].index);
        if (!m_hardEdges)
            return normals;
        std::vector<glm::vec3> areas;
        for (const FanCorner& corner : corners)
            areas.push_back(areaNormal(corner.index / 3));
        std::vector<size_t> fan(corners.size());
        std::iota(fan.begin(), fan.end(), 0);
        for (size_t a = 0; a < corners.size(); ++a) {
            const size_t b = nextInFan(corners, a);
            if (glm::dot(areas[a], areas[b]) >= hardEdgeCosine * glm::length(areas[a]) * glm::length(areas[b]))
                std::ranges::replace(fan, size_t{fan[b]}, size_t{fan[a]});
        }
        if (std::ranges::count(fan, fan[0]) == std::ssize(fan))
            return normals;
        std::vector<glm::vec3> sums(corners.size(), glm::vec3(0));
        for (size_t i = 0; i < corners.size(); ++i)
            sums[fan[i]] += areas[i];
        for (size_t i = 0; i < corners.size(); ++i)
            normals[i] = normalizedOr(sums[fan[i]], normals[i]);
        return normals;
    }

    void splitVertex(std::span<const FanCorner> corners)
    {
        const std::vector<glm::vec3> normals = fanNormals(corners);
        std::vector<uint32_t> used;
        for (size_t i = 0; i < corners.size(); ++i) {
            const uint32_t original = vertexAt(corners[i].index);
            const auto face = uint32_t(m_faceLooks ? m_mesh.faceOfTriangle(corners[i].index / 3) : 0);
            auto match = std::ranges::find_if(used, [&](uint32_t vertex) {
                return m_display.source(vertex) == original && m_display.ownNormals[vertex] == normals[i]
                       && (!m_faceLooks || lookAlike(face, m_display.faces[vertex]));
            });
            if (match == used.end()) {
                const bool taken = std::ranges::find(used, original) != used.end();
                const uint32_t vertex = taken ? addCopy(original) : original;
                m_display.ownNormals[vertex] = normals[i];
                if (m_faceLooks)
                    m_display.faces[vertex] = face;
                match = used.insert(used.end(), vertex);
            }
            m_display.ownTriangles[corners[i].index / 3][int(corners[i].index % 3)] = *match;
        }
    }

    uint32_t addCopy(uint32_t original)
    {
        m_display.copies.push_back(original);
        m_display.ownNormals.emplace_back(0.0f);
        if (m_faceLooks)
            m_display.faces.push_back(0);
        return uint32_t(m_display.vertexCount() - 1);
    }

    SplitMesh& m_display;
    const Model& m_model;
    const Mesh& m_mesh;
    std::span<const Triangle> m_triangles;
    bool m_hardEdges;
    /// Whether the file's own normals define the hard edges.
    bool m_ownEdges;
    bool m_faceLooks;
    float m_size = m_model.bounds.diagonal();
    Buffer<uint32_t> m_groups;
};

}  // namespace

SplitMeshPtr splitHardEdges(ModelPtr model, const Progress& progress)
{
    auto display = std::make_shared<SplitMesh>();
    display->originals = model->mesh.positions.size();
    display->model = std::move(model);
    Splitter(*display).run(progress);
    return display;
}

}  // namespace claylight
