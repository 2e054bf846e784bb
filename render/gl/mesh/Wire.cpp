#include "render/gl/mesh/Wire.h"

#include "render/base/Bits.h"
#include "render/base/Parallel.h"

namespace claylight {
namespace {

template <typename Visit>
void forEachEdge(const Mesh& mesh, size_t firstFace, size_t faceCount, const Visit& visit)
{
    for (size_t face = firstFace; face < firstFace + faceCount; ++face) {
        uint32_t from = mesh.face(face).back();
        for (const uint32_t to : mesh.face(face))
            visit(std::exchange(from, to), to);
    }
}

/// The edges at a vertex. Incoming and outgoing ones cancel in `balance` where every edge has a face on both sides.
struct Star {
    uint32_t balance = 0;
    uint32_t edges = 0;
};

}  // namespace

WirePtr makeWire(const SplitMesh& display, const Progress& progress)
{
    constexpr size_t facesPerBlock = 65536;
    const Mesh& mesh = display.model->mesh;
    auto wire = std::make_shared<Wire>();
    wire->spacing.assign(mesh.positions.size(), 0);
    Buffer<Star> stars(mesh.positions.size(), Star{});
    forEachEdge(mesh, 0, mesh.faceCount(), [&](uint32_t from, uint32_t to) {
        stars[from].balance += uint32_t(markOfVertex(to) >> 32);
        stars[to].balance -= uint32_t(markOfVertex(from) >> 32);
        const float length = glm::distance(mesh.positions[from], mesh.positions[to]);
        wire->spacing[to] += (length - wire->spacing[to]) / float(++stars[to].edges);
    });

    std::vector<Cluster> blocks;
    for (uint32_t part = 0; part < mesh.parts.size(); ++part) {
        const Part& faces = mesh.parts[part];
        for (size_t done = 0; done < faces.faceCount; done += facesPerBlock)
            blocks.push_back({part, faces.firstFace + done, std::min(facesPerBlock, faces.faceCount - done), {}});
    }
    const Level lines = rewriteClusters(blocks, Primitive::Line, progress.slice(0.3, 0.6), [&](size_t block) {
        std::vector<uint32_t> ends;
        // An inner edge comes once in each direction, and one of them is enough.
        forEachEdge(mesh, blocks[block].first, blocks[block].count, [&](uint32_t from, uint32_t to) {
            if (from < to || (stars[from].balance != 0 && stars[to].balance != 0))
                ends.insert(ends.end(), {from, to});
        });
        return ends;
    });
    wire->lines = sortedLevel(display, lines, progress.slice(0.6, 1));

    wire->widest.resize(wire->lines.clusters.size());
    parallelBlocks(wire->widest.size(), 1, [&](size_t cluster, size_t) {
        float widest = 0;
        for (const uint32_t vertex : wire->lines.indices(display, wire->lines.clusters[cluster]))
            widest = std::max(widest, wire->spacing[vertex]);
        wire->widest[cluster] = widest;
    });
    return wire;
}

}  // namespace claylight
