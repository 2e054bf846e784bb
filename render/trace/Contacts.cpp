#include "render/trace/Contacts.h"

#include "render/base/Parallel.h"

#include <algorithm>

namespace claylight {
namespace {

struct Move {
    uint32_t vertex;
    glm::vec3 origin;
};

bool hasCorner(const Quad& quad, uint32_t vertex)
{
    return quad.x == vertex || quad.y == vertex || quad.z == vertex || quad.w == vertex;
}

/// If the edge passes through a face that opposes its buried end, moves that end's origin to where the edge emerges.
std::optional<Move> moveAlong(const TraceMesh& mesh, const glm::uvec2& edge, const Ray& ray, float length)
{
    if (!ray.hit() || hasCorner(mesh.quads[ray.quad], edge.x) || hasCorner(mesh.quads[ray.quad], edge.y))
        return std::nullopt;
    const TraceFace face = mesh.faceOf(ray.pointOn(mesh).corners);
    const uint32_t behind = ray.hitBack() ? edge.x : edge.y;
    if (glm::dot(mesh.normals[behind], face.normal) > -0.1f)
        return std::nullopt;
    const float room = ray.hitBack() ? length - ray.distance : ray.distance;
    const float slope = std::max(std::abs(glm::dot(ray.direction, face.normal)), 1e-6f);
    const float step = std::min(clearance(face.largest) / slope, 0.25f * room);
    return Move{behind, ray.origin + ray.direction * (ray.distance + (ray.hitBack() ? step : -step))};
}

std::vector<Move> crossings(const RayScene& scene, std::span<const Quad> quads, std::span<const glm::vec3> origins,
                            const std::function<bool(uint32_t)>& mayTouch)
{
    std::vector<glm::uvec2> edges;
    std::vector<Ray> rays;
    for (const Quad& quad : quads) {
        if (mayTouch && !mayTouch(quad.x) && !mayTouch(quad.z))
            continue;
        for (int corner = 0; corner < 4; ++corner) {
            const glm::uvec2 edge(quad[corner], quad[(corner + 1) % 4]);
            if (edge.x >= edge.y)
                continue;
            const glm::vec3 path = origins[edge.y] - origins[edge.x];
            edges.push_back(edge);
            rays.push_back({origins[edge.x], normalizedOr(path, {0, 1, 0}), glm::length(path)});
        }
    }
    scene.intersect(rays);
    std::vector<Move> moves;
    for (size_t i = 0; i < rays.size(); ++i) {
        if (const auto move =
                moveAlong(scene.mesh(), edges[i], rays[i], glm::distance(origins[edges[i].x], origins[edges[i].y])))
            moves.push_back(*move);
    }
    return moves;
}

bool liesOver(const TraceMesh& mesh, const Triangle& corners, const glm::vec3& normal, const glm::vec3& point,
              float margin)
{
    for (int corner = 0; corner < 3; ++corner) {
        const glm::vec3& from = mesh.positions[corners[corner]];
        const glm::vec3 inward = glm::cross(normal, mesh.positions[corners[(corner + 1) % 3]] - from);
        if (glm::dot(point - from, inward) < -margin * glm::length(inward))
            return false;
    }
    return true;
}

std::optional<glm::vec3> contactOfVertex(const RayScene& scene, const VertexGraph& graph, uint32_t vertex)
{
    std::vector<uint32_t> around;
    graph.forNeighbours(vertex, [&](uint32_t other) { around.push_back(other); });
    return findContact(scene, scene.mesh().positions[vertex], scene.mesh().normals[vertex], around);
}

}  // namespace

std::optional<glm::vec3> findContact(const RayScene& scene, const glm::vec3& point, const glm::vec3& normal,
                                     std::span<const uint32_t> own)
{
    const TraceMesh& mesh = scene.mesh();
    const auto liesOnOwn = [&](uint32_t vertex) {
        return std::ranges::any_of(own,
                                   [&](uint32_t other) { return mesh.positions[other] == mesh.positions[vertex]; });
    };
    float reach = 0;
    for (const uint32_t vertex : own)
        reach = std::max(reach, 2 * relativeClearance * glm::length(mesh.positions[vertex]));
    for (const uint32_t quad : scene.quadsNear(point, reach)) {
        for (int half = 0; half < 2; ++half) {
            const Triangle corners = mesh.cornersOf(2 * quad + half);
            const TraceFace face = mesh.faceOf(corners);
            const float height = glm::dot(point - mesh.positions[corners.x], face.normal);
            if (glm::dot(face.normal, normal) < -0.9f && std::abs(height) <= reach
                && liesOver(mesh, corners, face.normal, point, reach)
                && !(liesOnOwn(corners.x) && liesOnOwn(corners.y) && liesOnOwn(corners.z)))
                return point + face.normal * (reach - height);
        }
    }
    return std::nullopt;
}

void settleContacts(const RayScene& scene, const VertexGraph& graph, Buffer<glm::vec3>& origins,
                    const Progress& progress, const std::function<bool(uint32_t)>& mayTouch)
{
    constexpr size_t blockSize = 2048;
    const TraceMesh& mesh = scene.mesh();
    std::vector<std::vector<Move>> found(blockCount(mesh.quads.size(), blockSize));
    parallelBlocks(mesh.quads.size(), blockSize, progress, [&](size_t begin, size_t end) {
        found[begin / blockSize] =
            crossings(scene, std::span(mesh.quads).subspan(begin, end - begin), origins, mayTouch);
    });
    // A base that is a shell of its own has no edge that crosses anything.
    const size_t firstOfBorders = found.size();
    found.resize(firstOfBorders + blockCount(mesh.vertexCount(), blockSize));
    parallelBlocks(mesh.vertexCount(), blockSize, [&](size_t begin, size_t end) {
        progress.check();
        for (auto vertex = uint32_t(begin); vertex < end; ++vertex) {
            if (const auto contact = graph.isOnBorder(vertex) ? contactOfVertex(scene, graph, vertex) : std::nullopt)
                found[firstOfBorders + begin / blockSize].push_back({vertex, *contact});
        }
    });
    std::vector<bool> visited(mesh.vertexCount());
    std::vector<uint32_t> moved;
    for (const std::vector<Move>& moves : found) {
        for (const Move& move : moves) {
            origins[move.vertex] = move.origin;
            visited[move.vertex] = true;
            moved.push_back(move.vertex);
        }
    }
    // No edge leaves the middle of a flat base, so it is reached from its rim.
    while (!moved.empty()) {
        const uint32_t from = moved.back();
        moved.pop_back();
        graph.forNeighbours(from, [&](uint32_t vertex) {
            if (visited[vertex])
                return;
            visited[vertex] = true;
            if (const auto contact = contactOfVertex(scene, graph, vertex)) {
                origins[vertex] = *contact;
                moved.push_back(vertex);
            }
        });
    }
}

}  // namespace claylight
