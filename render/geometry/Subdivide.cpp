#include "render/geometry/Subdivide.h"

#include "render/base/Error.h"
#include "render/geometry/EditModel.h"

#include <algorithm>
#include <array>
#include <unordered_map>

namespace claylight {
namespace {

struct Corner {
    uint32_t vertex;
    uint32_t uv = noIndex;
    uint32_t normal = noIndex;
};

/// Whether an edge is halved depends on its two ends alone, so the faces on either side always agree.
class Divider {
public:
    Divider(const Model& model, float longestEdge, const Progress& progress)
        : m_model(model)
        , m_in(model.mesh)
        , m_longest(longestEdge)
        , m_progress(progress)
        , m_out(m_in)
    {
        m_out.corners.clear();
        m_out.cornerUvs.clear();
        m_out.cornerNormals.clear();
        m_out.faceColors.clear();
        m_out.faceStarts.assign(1, 0);
    }

    Mesh run() &&
    {
        std::vector<uint32_t> firstPiece{0};
        for (size_t face = 0; face < m_in.faceCount(); ++face) {
            m_progress.report(double(face) / double(m_in.faceCount()));
            divideFace(face);
            firstPiece.push_back(uint32_t(m_out.faceCount()));
            if (!m_in.faceColors.empty())
                m_out.faceColors.resize(m_out.faceCount(), m_in.faceColors[face]);
        }
        for (Part& part : m_out.parts) {
            part.faceCount = firstPiece[part.firstFace + part.faceCount] - firstPiece[part.firstFace];
            part.firstFace = firstPiece[part.firstFace];
        }
        for (FaceRun& run : m_out.runs)
            run.firstFace = firstPiece[run.firstFace];
        for (glm::vec3& normal : std::span(m_out.normals).subspan(m_in.normals.size()))
            normal = normalizedOr(normal, glm::vec3(0));
        return std::move(m_out);
    }

private:
    using Midpoints = std::unordered_map<uint64_t, uint32_t>;

    template <typename Value>
    static void appendMean(Buffer<Value>& values, uint32_t a, uint32_t b)
    {
        values.push_back((values[a] + values[b]) * 0.5f);
    }

    static uint64_t edgeKey(uint32_t a, uint32_t b) { return uint64_t(std::min(a, b)) << 32 | std::max(a, b); }

    glm::dvec3 position(Corner corner) const { return m_out.positions[corner.vertex]; }
    double length(Corner a, Corner b) const { return glm::distance(position(a), position(b)); }
    bool tooLong(Corner a, Corner b) const { return length(a, b) > m_longest; }

    Corner midpoint(Corner a, Corner b)
    {
        const auto [vertex, isNew] = m_vertices.try_emplace(edgeKey(a.vertex, b.vertex), m_out.positions.size());
        if (isNew) {
            appendMean(m_out.positions, a.vertex, b.vertex);
            if (!m_out.paint.empty())
                appendMean(m_out.paint, a.vertex, b.vertex);
            if (m_in.cornerUvs.empty() && !m_out.uvs.empty())
                appendMean(m_out.uvs, a.vertex, b.vertex);
            if (m_in.cornerNormals.empty() && !m_out.normals.empty())
                appendMean(m_out.normals, a.vertex, b.vertex);
        }
        return {vertex->second, meanEntry(m_uvs, m_out.uvs, a.uv, b.uv),
                a.normal == b.normal ? a.normal : meanEntry(m_normals, m_out.normals, a.normal, b.normal)};
    }

    template <typename Value>
    static uint32_t meanEntry(Midpoints& known, Buffer<Value>& values, uint32_t a, uint32_t b)
    {
        if (a == noIndex || b == noIndex)
            return noIndex;
        const auto [entry, isNew] = known.try_emplace(edgeKey(a, b), values.size());
        if (isNew)
            appendMean(values, a, b);
        return entry->second;
    }

    void keep(std::span<const Corner> corners)
    {
        m_progress.check();
        for (const Corner& corner : corners) {
            m_out.corners.push_back(corner.vertex);
            if (!m_in.cornerUvs.empty())
                m_out.cornerUvs.push_back(corner.uv);
            if (!m_in.cornerNormals.empty())
                m_out.cornerNormals.push_back(corner.normal);
        }
        m_out.faceStarts.push_back(uint32_t(m_out.corners.size()));
    }

    void divideTriangle(std::array<Corner, 3> t)
    {
        const std::array lengths{length(t[0], t[1]), length(t[1], t[2]), length(t[2], t[0])};
        const auto longest = std::ranges::max_element(lengths);
        if (*longest <= m_longest)
            return keep(t);
        std::ranges::rotate(t, t.begin() + (longest - lengths.begin()));
        const Corner middle = midpoint(t[0], t[1]);
        divideTriangle({t[0], middle, t[2]});
        divideTriangle({middle, t[1], t[2]});
    }

    void divideQuad(std::array<Corner, 4> q)
    {
        const std::array lengths{length(q[0], q[1]), length(q[1], q[2]), length(q[2], q[3]), length(q[3], q[0])};
        if (std::ranges::max(lengths) <= m_longest)
            return keep(q);
        if (std::min(lengths[1], lengths[3]) > std::min(lengths[0], lengths[2]))
            std::ranges::rotate(q, q.begin() + 1);
        if (tooLong(q[0], q[1]) && tooLong(q[2], q[3])) {
            const Corner near = midpoint(q[0], q[1]);
            const Corner far = midpoint(q[2], q[3]);
            divideQuad({q[0], near, far, q[3]});
            divideQuad({near, q[1], q[2], far});
        } else {
            divideTriangle({q[0], q[1], q[2]});
            divideTriangle({q[0], q[2], q[3]});
        }
    }

    bool isConvexQuad(std::span<const Corner> q) const
    {
        const auto turn = [&](size_t i) {
            return glm::cross(position(q[(i + 1) % 4]) - position(q[i]), position(q[(i + 3) % 4]) - position(q[i]));
        };
        return q.size() == 4 && glm::dot(turn(0), turn(2)) > 0 && glm::dot(turn(1), turn(3)) > 0;
    }

    void divideFace(size_t face)
    {
        m_corners.clear();
        for (size_t corner = m_in.firstCorner(face); corner < m_in.firstCorner(face + 1); ++corner)
            m_corners.push_back({m_in.corners[corner], m_in.cornerUvs.empty() ? noIndex : m_in.cornerUvs[corner],
                                 m_in.cornerNormals.empty() ? noIndex : m_in.cornerNormals[corner]});
        if (isConvexQuad(m_corners))
            return divideQuad({m_corners[0], m_corners[1], m_corners[2], m_corners[3]});

        const auto cornerAt = [&](uint32_t vertex) { return *std::ranges::find(m_corners, vertex, &Corner::vertex); };
        const auto triangles = m_model.triangles().subspan(m_in.firstTriangle(face), m_corners.size() - 2);
        const auto isCoarse = [&](const Triangle& t) {
            return tooLong({t.x, 0}, {t.y, 0}) || tooLong({t.y, 0}, {t.z, 0}) || tooLong({t.z, 0}, {t.x, 0});
        };
        if (std::ranges::none_of(triangles, isCoarse))
            return keep(m_corners);
        for (const Triangle& t : triangles)
            divideTriangle({cornerAt(t.x), cornerAt(t.y), cornerAt(t.z)});
    }

    const Model& m_model;
    const Mesh& m_in;
    double m_longest;
    Progress m_progress;
    Mesh m_out;
    Midpoints m_vertices;
    Midpoints m_uvs;
    Midpoints m_normals;
    std::vector<Corner> m_corners;
};

struct TriangleSize {
    double area;
    double longestEdge;
};

TriangleSize sizeOf(const Mesh& mesh, const Triangle& triangle)
{
    const glm::dvec3 a = mesh.positions[triangle.x];
    const glm::dvec3 b = mesh.positions[triangle.y];
    const glm::dvec3 c = mesh.positions[triangle.z];
    return {glm::length(glm::cross(b - a, c - a)) / 2,
            std::max({glm::distance(a, b), glm::distance(b, c), glm::distance(c, a)})};
}

}  // namespace

ModelPtr subdivided(const ModelPtr& model, float longestEdge, const Progress& progress)
{
    constexpr double mostNewFaces = 50e6;
    double newFaces = 0;
    for (const Triangle& triangle : model->triangles()) {
        const TriangleSize size = sizeOf(model->mesh, triangle);
        if (size.longestEdge > longestEdge)
            newFaces += 2 * size.area / longestEdge / longestEdge + size.longestEdge / longestEdge;
    }
    if (newFaces == 0)
        return model;
    // Below a few steps of a float, halving an edge no longer shortens it.
    const glm::vec3 largest = glm::max(glm::abs(model->bounds.min), glm::abs(model->bounds.max));
    if (newFaces > mostNewFaces || longestEdge < 1e-6f * std::max({largest.x, largest.y, largest.z})) {
        throw Error(
            model->name,
            Text::tr("a longest edge of %1 would make too many faces; choose a longer one").arg(double(longestEdge)));
    }
    Mesh mesh = Divider(*model, longestEdge, progress.slice(0, 0.8)).run();
    if (mesh.faceCount() == model->mesh.faceCount())
        return model;
    return std::make_shared<const Model>(withMesh(*model, std::move(mesh), progress.slice(0.8, 1)));
}

Scene subdivided(Scene scene, float longestEdge, const Progress& progress)
{
    const auto count = double(scene.items.size());
    for (double index = 0; SceneItem & item : scene.items) {
        ModelPtr model = subdivided(item.model, longestEdge, progress.slice(index / count, (index + 1) / count));
        if (model != item.model)
            item = {std::move(model), item.parts, nullptr};
        ++index;
    }
    return scene;
}

bool isCoarse(const Scene& scene, double shareOfScene)
{
    const double diagonal = worldBounds(scene).diagonal();
    double area = 0;
    double coarseArea = 0;
    for (const SceneItem& item : scene.items) {
        const std::span<const Triangle> triangles = item.model->triangles();
        const size_t stride = triangles.size() / 20000 + 1;
        for (size_t i = 0; i < triangles.size(); i += stride) {
            const TriangleSize size = sizeOf(item.model->mesh, triangles[i]);
            area += size.area * double(stride);
            coarseArea += size.longestEdge > diagonal * shareOfScene ? size.area * double(stride) : 0;
        }
    }
    return coarseArea > 0.25 * area;
}

float suggestedLongestEdge(const Scene& scene)
{
    if (!isCoarse(scene, 0.1))
        return 0;
    const double edge = double(worldBounds(scene).diagonal()) / 70;
    const double digit = std::pow(10.0, std::floor(std::log10(edge)));
    return float(std::round(edge / digit) * digit);
}

}  // namespace claylight
