#include "render/trace/transfer/Deviation.h"

#include "render/base/Parallel.h"

namespace claylight {
namespace {

Buffer<glm::vec3> usedPositions(const TraceMesh& mesh)
{
    std::vector<bool> seen(mesh.vertexCount());
    Buffer<glm::vec3> points;
    points.reserve(seen.size());
    for (const Quad& quad : mesh.quads) {
        for (const uint32_t vertex : {quad.x, quad.y, quad.z, quad.w}) {
            if (!seen[vertex])
                points.push_back(mesh.positions[vertex]);
            seen[vertex] = true;
        }
    }
    return points;
}

Deviation distancesTo(const NearSurface& surface, std::span<const glm::vec3> points, const Progress& progress)
{
    constexpr size_t blockSize = 4096;
    std::vector<Deviation> blocks(blockCount(points.size(), blockSize));
    parallelBlocks(points.size(), blockSize, progress, [&](size_t begin, size_t end) {
        Deviation& block = blocks[begin / blockSize];
        float last = infinity;
        for (size_t i = begin; i < end; ++i) {
            // The point before bounds the search.
            const float bound =
                i == begin ? infinity : (last + glm::distance(points[i], points[i - 1])) * 1.001f + 1e-6f;
            last = surface.nearest({.point = points[i], .reach = bound}).distance;
            last = last == infinity ? surface.nearest({points[i]}).distance : last;
            block.mean += last / double(points.size());
            block.largest = std::max<double>(block.largest, last);
        }
    });
    Deviation all;
    for (const Deviation& block : blocks)
        all = {all.mean + block.mean, std::max(all.largest, block.largest)};
    return all;
}

}  // namespace

Deviation measureDeviation(const NearSurface& first, const NearSurface& second, const Progress& progress)
{
    const TraceMesh& mesh = second.mesh();
    Buffer<glm::vec3> points = usedPositions(mesh);
    for (const Quad& quad : mesh.quads) {
        const glm::vec3 diagonal = mesh.positions[quad.y] + mesh.positions[quad.w];
        points.push_back((diagonal + mesh.positions[quad.x]) / 3.0f);
        if (quad.z != quad.w)
            points.push_back((diagonal + mesh.positions[quad.z]) / 3.0f);
    }
    const Deviation there = distancesTo(second, usedPositions(first.mesh()), progress.slice(0, 0.8));
    const Deviation back = distancesTo(first, points, progress.slice(0.8, 1));
    return {there.mean / mesh.space.scale, std::max(there.largest, back.largest) / mesh.space.scale};
}

}  // namespace claylight
