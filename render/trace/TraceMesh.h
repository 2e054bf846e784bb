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

/// False, with `quad` unchanged, unless they share an edge. Embree builds its tree three times faster, and traces
/// faster, over pairs of triangles.
bool pairUp(const Triangle& a, const Triangle& b, Quad& quad);

/// A Surface's share of the quads.
struct Patch {
    uint32_t firstQuad = 0;
    uint32_t endQuad = 0;
    uint32_t item = 0;
    Surface surface;
    /// Its material's. A patch that has either holds lone triangles, whose UVs start at `firstUv`.
    SurfaceMapPtr opacity{};
    SurfaceMapPtr glow{};
    size_t firstUv = 0;
};

/// How far off a surface a ray must start so that rounding cannot put it underneath, as a share of the largest
/// coordinate of the faces there.
inline constexpr float relativeClearance = 1.5e-6f;

/// That distance. It has a margin for the rounding of other faces, unless the edges there are tiny beside that.
inline float clearance(const glm::vec3& largest, float edge = infinity)
{
    return std::max({relativeClearance * std::max({largest.x, largest.y, largest.z}),
                     std::min(0.25f * relativeClearance, 1e-3f * edge)});
}

/// Of one triangle.
struct TraceFace {
    /// Unit, or zero if it has no area.
    glm::vec3 normal;
    float area;
    glm::vec3 largest;

    float clearance() const { return claylight::clearance(largest, std::sqrt(area)); }
};

/// A point on a quad: three sites and their weights.
struct QuadPoint {
    glm::uvec3 sites;
    glm::vec3 weights;
};

/// Everything shown in a scene, as one mesh in ray space. Its vertices are called sites: each stands for one or more
/// coincident vertices, and they are ordered along a space-filling curve, so that neighbours are near in memory.
struct TraceMesh {
    RaySpace space;
    /// In ray space, of the items that `space` was fitted to.
    Bounds bounds;
    Buffer<glm::vec3> positions;
    Buffer<glm::vec3> normals;
    Buffer<Quad> quads;
    /// In quad order.
    std::vector<Patch> patches;
    /// For each item, the site of each vertex, or noIndex where no shown face uses it.
    std::vector<Buffer<uint32_t>> sites;
    /// Three for each triangle of the patches that have maps.
    Buffer<glm::vec2> uvs;

    size_t vertexCount() const { return positions.size(); }
    const Patch& patchOf(uint32_t quad) const;
    TraceFace faceOf(const Triangle& corners) const;
    /// The mesh's UV at a point of a quad of a patch that has maps.
    glm::vec2 textureUv(const Patch& patch, uint32_t quad, const glm::vec2& uv) const;
    glm::vec3 emissionAt(const Patch& patch, uint32_t quad, const glm::vec2& uv) const
    {
        return patch.glow ? patch.surface.emission * patch.glow->colorAt(textureUv(patch, quad, uv))
                          : patch.surface.emission;
    }
    /// `uv` runs from the quad's x towards its y and w.
    QuadPoint pointOn(uint32_t index, const glm::vec2& uv) const
    {
        const Quad& quad = quads[index];
        if (uv.x + uv.y <= 1)
            return {{quad.x, quad.y, quad.w}, {1 - uv.x - uv.y, uv.x, uv.y}};
        return {{quad.z, quad.w, quad.y}, {uv.x + uv.y - 1, 1 - uv.x, 1 - uv.y}};
    }
};

/// Ray space is fitted to the first `subjects` items, so that a vast backdrop costs them no precision.
/// Throws Cancelled.
TraceMesh makeTraceMesh(const Scene& scene, size_t subjects, const Progress& progress);

/// One value for each site, from `valueAt(item, vertex)` of the first vertex that it stands for.
template <typename ValueAt>
Buffer<glm::vec3> atVertices(const TraceMesh& mesh, const ValueAt& valueAt)
{
    Buffer<glm::vec3> values(mesh.vertexCount());
    for (size_t item = 0; item < mesh.sites.size(); ++item) {
        for (size_t vertex = mesh.sites[item].size(); vertex-- > 0;) {
            if (const uint32_t site = mesh.sites[item][vertex]; site != noIndex)
                values[site] = valueAt(item, vertex);
        }
    }
    return values;
}

}  // namespace claylight
