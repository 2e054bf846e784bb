#include "render/trace/TraceMesh.h"

#include "render/base/Bits.h"
#include "render/base/Parallel.h"
#include "render/geometry/Seams.h"

#include <array>
#include <numeric>

namespace claylight {
namespace {

/// The vertices that represent a weld and that shown faces use, each in the low half of a key, in Morton order.
Buffer<uint64_t> sortedRepresentatives(const Model& model, const Seams& seams, const std::vector<Surface>& surfaces)
{
    const Mesh& mesh = model.mesh;
    Buffer<uint8_t> used(mesh.positions.size(), 0);
    for (const Surface& surface : surfaces) {
        const size_t end = mesh.firstCorner(surface.endFace);
        for (size_t corner = mesh.firstCorner(surface.firstFace); corner < end; ++corner)
            used[seams.representative(mesh.corners[corner])] = 1;
    }
    const glm::vec3 size = model.bounds.size();
    const float extent = std::max({size.x, size.y, size.z, std::numeric_limits<float>::min()});
    Buffer<uint64_t> keys;
    keys.reserve(used.size());
    for (size_t vertex = 0; vertex < used.size(); ++vertex) {
        if (!used[vertex])
            continue;
        const glm::uvec3 cell((mesh.positions[vertex] - model.bounds.min) / extent * 1023.0f);
        keys.push_back(mortonCode(cell) << 32 | vertex);
    }

    Buffer<uint64_t> sorted(keys.size());
    for (const int shift : {32, 42, 52}) {
        std::array<size_t, 1024> starts{};
        for (const uint64_t key : keys)
            ++starts[key >> shift & 1023];
        std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), size_t{0});
        for (const uint64_t key : keys)
            sorted[starts[key >> shift & 1023]++] = key;
        keys.swap(sorted);
    }
    return keys;
}

Buffer<uint32_t> appendVertices(TraceMesh& traced, const Model& model, const Placement& placement,
                                const std::vector<Surface>& surfaces)
{
    Buffer<uint32_t> weldedVertices(model.mesh.positions.size(), noIndex);
    if (surfaces.empty())
        return weldedVertices;
    const Seams seams = joinSeams(model);
    const Buffer<uint64_t> representatives = sortedRepresentatives(model, seams, surfaces);
    const Buffer<glm::vec3>& normals = seams.normals.empty() ? model.normals : seams.normals;
    const size_t first = traced.vertexCount();
    traced.positions.resize(first + representatives.size());
    traced.normals.resize(first + representatives.size());
    parallelFor(representatives.size(), [&](size_t rank) {
        const auto vertex = uint32_t(representatives[rank]);
        weldedVertices[vertex] = uint32_t(first + rank);
        traced.positions[first + rank] = traced.space.point(placement.point(model.mesh.positions[vertex]));
        traced.normals[first + rank] = placement.direction(normals[vertex]);
    });
    for (size_t vertex = 0; vertex < seams.representatives.size(); ++vertex)
        weldedVertices[vertex] = weldedVertices[seams.representatives[vertex]];
    return weldedVertices;
}

void appendQuads(Buffer<Quad>& quads, std::span<const Triangle> triangles, const Buffer<uint32_t>& weldedVertices)
{
    const auto onWelded = [&](const Triangle& t) {
        return Triangle(weldedVertices[t.x], weldedVertices[t.y], weldedVertices[t.z]);
    };
    for (size_t i = 0; i < triangles.size(); ++i) {
        const Triangle triangle = onWelded(triangles[i]);
        Quad quad(triangle, triangle.z);
        if (i + 1 < triangles.size() && pairUp(triangle, onWelded(triangles[i + 1]), quad))
            ++i;
        quads.push_back(quad);
    }
}

void appendMapped(TraceMesh& traced, const Model& model, const Surface& surface)
{
    const Mesh& mesh = model.mesh;
    const Buffer<uint32_t>& weldedVertices = traced.weldedVertices.back();
    for (size_t face = surface.firstFace; face < surface.endFace; ++face) {
        const std::span<const uint32_t> corners = mesh.face(face);
        for (const Triangle& t : model.triangles().subspan(mesh.firstTriangle(face), corners.size() - 2)) {
            traced.quads.emplace_back(weldedVertices[t.x], weldedVertices[t.y], weldedVertices[t.z],
                                      weldedVertices[t.z]);
            for (const uint32_t vertex : {t.x, t.y, t.z})
                traced.uvs.push_back(mesh.uvAtCorner(mesh.cornerAt(face, vertex)));
        }
    }
}

/// The median of the vertices. With it as the origin, a small thing on a vast floor gets the most precision.
glm::vec3 medianPoint(const Scene& scene, size_t subjects, size_t stride)
{
    std::vector<glm::vec3> points;
    for (const SceneItem& item : std::span(scene.items).first(subjects)) {
        const Mesh& mesh = item.model->mesh;
        const Placement placement = worldFromModel(scene, mesh);
        for (size_t vertex = 0; vertex < mesh.positions.size(); vertex += stride)
            points.push_back(placement.point(mesh.positions[vertex]));
    }
    glm::vec3 median(0);
    for (int axis = 0; axis < 3 && !points.empty(); ++axis) {
        const auto middle = points.begin() + std::ssize(points) / 2;
        std::nth_element(points.begin(), middle, points.end(),
                         [=](const glm::vec3& a, const glm::vec3& b) { return a[axis] < b[axis]; });
        median[axis] = (*middle)[axis];
    }
    return median;
}

}  // namespace

bool pairUp(const Triangle& a, const Triangle& b, Quad& quad)
{
    constexpr std::array<int, 5> wrap{0, 1, 2, 0, 1};
    for (size_t i = 0; i < 3; ++i) {
        for (size_t j = 0; j < 3; ++j) {
            if (a[wrap[i + 1]] == b[wrap[j + 2]] && a[wrap[i + 2]] == b[wrap[j + 1]]) {
                quad = {a[wrap[i]], a[wrap[i + 1]], b[wrap[j]], a[wrap[i + 2]]};
                return true;
            }
        }
    }
    return false;
}

TraceFace TraceMesh::faceOf(const Triangle& corners) const
{
    const glm::vec3& a = positions[corners.x];
    const glm::vec3& b = positions[corners.y];
    const glm::vec3& c = positions[corners.z];
    const glm::dvec3 across = glm::cross(glm::dvec3(b - a), glm::dvec3(c - a));
    const double length = glm::length(across);
    return {length > 0 ? across / length : across, float(length / 2), largestAt(corners)};
}

glm::vec2 TraceMesh::textureUv(const Patch& patch, uint32_t quad, const glm::vec2& uv) const
{
    const glm::vec2* corner = &uvs[patch.firstUv + 3 * size_t(quad - patch.firstQuad)];
    return corner[0] * (1 - uv.x - uv.y) + corner[1] * uv.x + corner[2] * uv.y;
}

const Patch& TraceMesh::patchOf(uint32_t quad) const
{
    return *std::ranges::upper_bound(patches, quad, {}, &Patch::endQuad);
}

TraceMesh makeTraceMesh(const Scene& scene, size_t subjects, const Progress& progress)
{
    TraceMesh traced;
    const Bounds world = worldBounds({{scene.items.begin(), scene.items.begin() + std::ptrdiff_t(subjects)}});
    size_t vertexCount = 0;
    size_t triangleCount = 0;
    for (const SceneItem& item : scene.items) {
        vertexCount += item.model->mesh.positions.size();
        triangleCount += item.model->mesh.triangleCount();
    }
    if (std::isnormal(world.diagonal()))
        traced.space = {medianPoint(scene, subjects, vertexCount / 4001 + 1),
                        std::exp2(-std::round(std::log2(world.diagonal())))};
    traced.positions.reserve(vertexCount);
    traced.normals.reserve(vertexCount);
    traced.quads.reserve(triangleCount);

    for (uint32_t index = 0; index < scene.items.size(); ++index) {
        const Model& model = *scene.items[index].model;
        const std::vector<Surface> surfaces = albedoSurfaces(scene.items[index]);
        const size_t firstVertex = traced.firstVertices.emplace_back(traced.vertexCount());
        traced.weldedVertices.push_back(appendVertices(traced, model, worldFromModel(scene, model.mesh), surfaces));
        for (size_t welded = firstVertex; index < subjects && welded < traced.vertexCount(); ++welded)
            traced.bounds.add(traced.positions[welded]);
        progress.check();
        for (const Surface& surface : surfaces) {
            const size_t first = model.mesh.firstTriangle(surface.firstFace);
            const Material own = surface.material == noIndex ? Material() : model.mesh.materials[surface.material];
            Patch patch{uint32_t(traced.quads.size()), 0, index, surface, own.opacity, own.glow, traced.uvs.size()};
            if (own.opacity || own.glow)
                appendMapped(traced, model, surface);
            else
                appendQuads(traced.quads,
                            model.triangles().subspan(first, model.mesh.firstTriangle(surface.endFace) - first),
                            traced.weldedVertices.back());
            patch.endQuad = uint32_t(traced.quads.size());
            traced.patches.push_back(std::move(patch));
        }
        progress.report(double(index + 1) / double(scene.items.size()));
    }
    return traced;
}

}  // namespace claylight
