#include "render/geometry/Seams.h"

#include "render/base/DisjointSets.h"

#include <algorithm>

namespace claylight {
namespace {

/// The cosine of 50 degrees: between the facets of a low-poly curve and the corner of a box.
constexpr float sharpCosine = 0.64f;

/// The vertices, in sets that are connected by faces or by a shared position.
DisjointSets findShells(const Model& model)
{
    DisjointSets shells(model.weld.size());
    for (uint32_t vertex = 0; vertex < model.weld.size(); ++vertex)
        shells.join(vertex, model.weld[vertex]);
    for (const Triangle& triangle : model.triangles()) {
        shells.join(triangle.x, triangle.y);
        shells.join(triangle.x, triangle.z);
    }
    return shells;
}

/// Normals from each unwelded vertex's own faces; zero where none of them has an area.
Buffer<glm::vec3> ownNormals(const Model& model)
{
    const Buffer<glm::vec3>& positions = model.mesh.positions;
    const float scale = 1 / std::max(model.bounds.diagonal(), std::numeric_limits<float>::min());
    Buffer<glm::vec3> normals(positions.size(), glm::vec3(0));
    for (const Triangle& t : model.triangles()) {
        const glm::vec3 normal =
            glm::cross((positions[t.y] - positions[t.x]) * scale, (positions[t.z] - positions[t.x]) * scale);
        for (int corner = 0; corner < 3; ++corner)
            normals[t[corner]] += normal;
    }
    for (glm::vec3& normal : normals)
        normal = normalizedOr(normal, glm::vec3(0));
    return normals;
}

/// Links the vertices at each position into a list, and groups those that face the same way.
struct Sides {
    Buffer<uint32_t> next;
    Buffer<uint32_t> representatives;
};

Sides findSides(const Model& model, const Buffer<glm::vec3>& normals, float leastCosine)
{
    // A pole can gather thousands of vertices; the sides that matter are among the first few.
    constexpr int mostCompared = 64;
    const auto count = uint32_t(normals.size());
    Sides sides{Buffer<uint32_t>(count, noIndex), Buffer<uint32_t>(count)};
    for (uint32_t vertex = count; vertex-- > 0;) {
        if (model.weld[vertex] != vertex)
            sides.next[vertex] = std::exchange(sides.next[model.weld[vertex]], vertex);
    }
    for (uint32_t vertex = 0; vertex < count; ++vertex) {
        sides.representatives[vertex] = vertex;
        uint32_t other = model.weld[vertex];
        for (int compared = 0; other != vertex && compared < mostCompared; other = sides.next[other], ++compared) {
            if (glm::dot(normals[vertex], normals[other]) > leastCosine) {
                sides.representatives[vertex] = sides.representatives[other];
                break;
            }
        }
    }
    return sides;
}

/// For each shell's root, the number of welded vertices that are split only sharply, minus the number where the surface
/// curves gently across the split. Splits within a plane do not count.
Buffer<int> countSharpness(const Model& model, const Sides& sides, const Buffer<glm::vec3>& normals,
                           DisjointSets& shells)
{
    Buffer<int> votes(normals.size(), 0);
    for (uint32_t first = 0; first < normals.size(); ++first) {
        if (model.weld[first] != first)
            continue;
        int sideCount = 0;
        bool curved = false;
        for (uint32_t vertex = first; vertex != noIndex; vertex = sides.next[vertex]) {
            if (normals[vertex] != glm::vec3(0)) {
                sideCount += sides.representatives[vertex] == vertex;
                curved = curved || glm::distance(normals[vertex], normals[sides.representatives[vertex]]) > 1e-3f;
            }
        }
        votes[shells.find(first).root] += curved ? -1 : sideCount > 1;
    }
    return votes;
}

}  // namespace

Seams joinSeams(const Model& model)
{
    if (model.weld.empty())
        return {};
    if (model.normalSource == NormalSource::File)
        return {findSides(model, model.normals, 0.999f).representatives, {}};
    const Buffer<glm::vec3> own = ownNormals(model);
    Sides sides = findSides(model, own, sharpCosine);
    DisjointSets shells = findShells(model);
    const Buffer<int> votes = countSharpness(model, sides, own, shells);
    if (std::ranges::max(votes) <= 0)
        return {model.weld, {}};

    Seams seams{std::move(sides.representatives), Buffer<glm::vec3>(own.size(), glm::vec3(0))};
    for (uint32_t vertex = 0; vertex < own.size(); ++vertex) {
        if (votes[shells.find(vertex).root] > 0)
            seams.normals[seams.representatives[vertex]] += own[vertex];
        else
            seams.representatives[vertex] = model.weld[vertex];
    }
    for (uint32_t vertex = 0; vertex < own.size(); ++vertex)
        seams.normals[vertex] = normalizedOr(seams.normals[vertex], model.normals[vertex]);
    return seams;
}

}  // namespace claylight
