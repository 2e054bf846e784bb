#pragma once

#include "render/scene/Surfaces.h"

#include <algorithm>

namespace claylight {

/// From world space to the space that rays are traced in, where the scene is near the origin and about one unit
/// across. That is why no bake depends on a scene's size or place.
struct RaySpace {
    glm::vec3 center{0};
    /// A power of two.
    float scale = 1;

    glm::vec3 point(const glm::vec3& world) const { return (world - center) * scale; }
    glm::vec3 worldPoint(const glm::vec3& point) const { return point / scale + center; }
};

/// Two triangles, (x, y, w) and (z, w, y). A lone triangle has z == w.
using Quad = glm::uvec4;

/// Joins two triangles that share an edge into `quad`; otherwise returns false and leaves `quad` alone. Embree builds
/// its tree three times faster, and traces faster, over pairs of triangles.
bool pairUp(const Triangle& a, const Triangle& b, Quad& quad);

/// A Surface's share of the quads.
struct Patch {
    uint32_t firstQuad = 0;
    uint32_t endQuad = 0;
    uint32_t item = 0;
    Surface surface;
    /// The material's maps. A patch that has either holds lone triangles, whose UVs start at `firstUv`.
    SurfaceMapPtr opacity{};
    SurfaceMapPtr glow{};
    size_t firstUv = 0;
};

/// How far off a surface a ray must start so that rounding cannot put it underneath, as a share of the largest
/// coordinate of the faces there.
inline constexpr float relativeClearance = 1.5e-6f;

/// How far off a surface a ray must start. A margin covers the rounding of other faces, unless `edge` is far smaller.
inline float clearance(const glm::vec3& largest, float edge = infinity)
{
    return std::max({relativeClearance * std::max({largest.x, largest.y, largest.z}),
                     std::min(0.25f * relativeClearance, 1e-3f * edge)});
}

/// The geometry of one triangle.
struct TraceFace {
    /// Unit, or zero if it has no area.
    glm::vec3 normal;
    float area;
    glm::vec3 largest;

    float clearance() const { return claylight::clearance(largest, std::sqrt(area)); }
};

enum class Side : uint8_t { Front, Back };

/// A point on one side of one of a TraceMesh's triangles.
struct SurfacePoint {
    /// Triangles are numbered two to a quad. noIndex is no point.
    uint32_t triangle = noIndex;
    Triangle corners{0};
    /// Barycentric, for the corners.
    glm::vec3 weights{0};
    Side side = Side::Front;

    uint32_t quad() const { return triangle / 2; }
    /// The point's place on its quad, as TraceMesh::pointOn takes it.
    glm::vec2 quadUv() const
    {
        return triangle % 2 == 0 ? glm::vec2(weights.y, weights.z) : 1.0f - glm::vec2(weights.y, weights.z);
    }
};

/// Everything shown in a scene, as one mesh in ray space. makeTraceMesh() welds coincident vertices, and orders them
/// along a space-filling curve so that neighbours are near in memory.
struct TraceMesh {
    RaySpace space;
    /// The bounds, in ray space, of the items that `space` was fitted to.
    Bounds bounds;
    Buffer<glm::vec3> positions;
    Buffer<glm::vec3> normals;
    Buffer<Quad> quads;
    /// In quad order.
    std::vector<Patch> patches;
    /// For each item, the welded vertex of each of its vertices, or noIndex where no shown face uses it. Empty if the
    /// items' vertices were kept as they are.
    std::vector<Buffer<uint32_t>> weldedVertices;
    /// Three for each triangle of the patches that have maps.
    Buffer<glm::vec2> uvs;
    /// For each item, where its vertices start.
    std::vector<uint32_t> firstVertices{};
    /// For each quad, its first triangle in its item. Only a mesh that is not welded has them, for face colours.
    Buffer<uint32_t> itemTriangles{};

    size_t vertexCount() const { return positions.size(); }
    const Patch& patchOf(uint32_t quad) const;
    TraceFace faceOf(const Triangle& corners) const;
    /// The largest size of each coordinate among the corners.
    glm::vec3 largestAt(const Triangle& corners) const
    {
        return glm::max(glm::abs(positions[corners.x]),
                        glm::max(glm::abs(positions[corners.y]), glm::abs(positions[corners.z])));
    }
    /// The mesh's UV at a point of a quad of a patch that has maps.
    glm::vec2 textureUv(const Patch& patch, uint32_t quad, const glm::vec2& uv) const;
    glm::vec3 emissionAt(const Patch& patch, uint32_t quad, const glm::vec2& uv) const
    {
        return patch.glow ? patch.surface.emission * patch.glow->colorAt(textureUv(patch, quad, uv))
                          : patch.surface.emission;
    }
    /// `uv` runs from the quad's x towards its y and w.
    SurfacePoint pointOn(uint32_t quad, const glm::vec2& uv, Side side = Side::Front) const
    {
        if (uv.x + uv.y <= 1)
            return {2 * quad, cornersOf(2 * quad), {1 - uv.x - uv.y, uv.x, uv.y}, side};
        return {2 * quad + 1, cornersOf(2 * quad + 1), {uv.x + uv.y - 1, 1 - uv.x, 1 - uv.y}, side};
    }
    Triangle cornersOf(uint32_t triangle) const
    {
        const Quad& quad = quads[triangle / 2];
        return triangle % 2 == 0 ? Triangle(quad.x, quad.y, quad.w) : Triangle(quad.z, quad.w, quad.y);
    }
    glm::vec3 positionOf(const SurfacePoint& point) const
    {
        return positions[point.corners.x] * point.weights.x + positions[point.corners.y] * point.weights.y
               + positions[point.corners.z] * point.weights.z;
    }
};

/// Ray space is fitted to the first `subjects` items, so that a vast backdrop costs them no precision.
/// Throws Cancelled.
TraceMesh makeTraceMesh(const Scene& scene, size_t subjects, const Progress& progress);

}  // namespace claylight
