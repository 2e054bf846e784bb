#include "render/trace/ProxyMesh.h"

#include "render/base/Parallel.h"

#include <glm/ext/vector_uint3_sized.hpp>

#include <unordered_map>

namespace claylight {

void appendQuadsBetween(std::span<const Quad> fine, std::span<const uint32_t> clusters, TraceMesh& coarse)
{
    constexpr size_t blockSize = 16384;
    std::vector<std::vector<Quad>> blocks(blockCount(fine.size(), blockSize));
    parallelBlocks(fine.size(), blockSize, [&](size_t begin, size_t end) {
        for (const Quad& quad : fine.subspan(begin, end - begin)) {
            const Quad on(clusters[quad.x], clusters[quad.y], clusters[quad.z], clusters[quad.w]);
            Quad distinct = on;
            int count = 1 + (on.y != on.x);
            distinct[count] = on.z;
            count += on.z != on.x && on.z != on.y;
            distinct[count] = on.w;
            count += on.w != on.x && on.w != on.y && on.w != on.z;
            if (count >= 3)
                blocks[begin / blockSize].emplace_back(Triangle(distinct), distinct[count - 1]);
        }
    });
    for (const std::vector<Quad>& block : blocks)
        coarse.quads.insert(coarse.quads.end(), block.begin(), block.end());
}

void giveEveryVertexAQuad(TraceMesh& coarse)
{
    Buffer<uint8_t> met(coarse.vertexCount(), 0);
    for (const Quad& quad : coarse.quads)
        met[quad.x] = met[quad.y] = met[quad.z] = met[quad.w] = 1;
    for (uint32_t welded = 0; welded < met.size(); ++welded) {
        if (!met[welded])
            coarse.quads.emplace_back(welded);
    }
}

TraceMesh proxyOf(const TraceMesh& mesh)
{
    TraceMesh proxy{mesh.space, mesh.bounds, {}, {}, {}, mesh.patches, {}, {}};
    // A cluster is the welded vertices in one cube of a grid.
    Buffer<uint32_t> clusters(mesh.vertexCount());
    const float side = std::max(mesh.bounds.diagonal() / 250, 1e-6f);
    std::unordered_map<uint64_t, uint32_t> cubes;
    auto latest = cubes.end();
    std::vector<float> counts;
    for (size_t welded = 0; welded < clusters.size(); ++welded) {
        const glm::u64vec3 at(glm::uvec3(glm::clamp(mesh.positions[welded] / side + 0x1p17f, 0.0f, 0x1p18f)));
        if (const uint64_t cube = at.x << 40 | at.y << 20 | at.z; latest == cubes.end() || latest->first != cube)
            latest = cubes.try_emplace(cube, uint32_t(cubes.size())).first;
        const uint32_t cluster = latest->second;
        if (cluster == counts.size()) {
            counts.push_back(0);
            proxy.positions.emplace_back(0.0f);
            proxy.normals.emplace_back(0.0f);
        }
        clusters[welded] = cluster;
        proxy.positions[cluster] += mesh.positions[welded];
        proxy.normals[cluster] += mesh.normals[welded];
        ++counts[cluster];
    }
    for (size_t cluster = 0; cluster < cubes.size(); ++cluster) {
        proxy.positions[cluster] /= counts[cluster];
        proxy.normals[cluster] = normalizedOr(proxy.normals[cluster], {0, 1, 0});
    }
    for (Patch& patch : proxy.patches) {
        const std::span<const Quad> own =
            std::span(mesh.quads).subspan(patch.firstQuad, patch.endQuad - patch.firstQuad);
        patch.firstQuad = uint32_t(proxy.quads.size());
        appendQuadsBetween(own, clusters, proxy);
        patch.endQuad = uint32_t(proxy.quads.size());
    }
    giveEveryVertexAQuad(proxy);
    proxy.patches.back().endQuad = uint32_t(proxy.quads.size());
    for (const Buffer<uint32_t>& weldedVertices : mesh.weldedVertices) {
        Buffer<uint32_t>& own = proxy.weldedVertices.emplace_back(weldedVertices.size());
        parallelFor(own.size(),
                    [&](size_t i) { own[i] = weldedVertices[i] == noIndex ? noIndex : clusters[weldedVertices[i]]; });
    }
    return proxy;
}

}  // namespace claylight
