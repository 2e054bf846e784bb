#include "render/geometry/MakeModel.h"

#include "render/base/Parallel.h"
#include "render/geometry/Normals.h"
#include "render/geometry/Triangulate.h"
#include "render/geometry/Weld.h"

namespace claylight {
namespace {

Bounds boundsOf(std::span<const glm::vec3> points)
{
    constexpr size_t blockSize = 65536;
    std::vector<Bounds> blocks(blockCount(points.size(), blockSize));
    parallelBlocks(points.size(), blockSize, [&](size_t begin, size_t end) {
        Bounds block;
        for (size_t i = begin; i < end; ++i)
            block.add(points[i]);
        blocks[begin / blockSize] = block;
    });
    Bounds bounds;
    for (const Bounds& block : blocks)
        bounds.add(block);
    return bounds;
}

}  // namespace

Model makeModel(Mesh mesh, const Progress& progress)
{
    Model model;
    if (mesh.parts.empty())
        mesh.parts.push_back({{}, 0, uint32_t(mesh.faceCount())});
    model.bounds = boundsOf(mesh.positions);
    if (mesh.faceCount() > 0) {
        // The weld comes first, so that its table is gone before the other arrays add to the peak.
        model.weld = findWeldThroughNoise(mesh.positions, model.bounds.diagonal(), progress.slice(0, 0.3));
        model.normals = computeNormals(mesh, model.weld, progress.slice(0.3, 0.8));
    }
    if (mesh.triangleCount() != mesh.faceCount())
        model.triangulation = triangulate(mesh, progress.slice(0.8, 1));
    model.mesh = std::move(mesh);
    progress.report(1);
    return model;
}

}  // namespace claylight
