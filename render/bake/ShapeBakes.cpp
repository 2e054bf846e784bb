#include "render/bake/ShapeBakes.h"

#include "render/bake/transport/NoiseFilter.h"
#include "render/base/Parallel.h"

#include <algorithm>

namespace claylight {
namespace {

/// How fast the normal turns along the edges at a vertex: 1 / r on a sphere, negative in a bowl.
float meanCurvature(const VertexGraph& graph, size_t vertex)
{
    const TraceMesh& mesh = graph.mesh();
    float turn = 0;
    float length = 0;
    graph.forNeighbours(vertex, [&](uint32_t other) {
        const glm::vec3 edge = mesh.positions[other] - mesh.positions[vertex];
        if (const float distance = glm::length(edge); distance > 0) {
            turn += glm::dot(mesh.normals[other] - mesh.normals[vertex], edge) / distance;
            length += distance;
        }
    });
    return length > 0 ? turn / length : 0;
}

/// The curvature that nine vertices in ten stay under, but no less than that of a ball around the scene.
float typicalCurvature(const Buffer<float>& curvature, float diagonal)
{
    std::vector<float> sample;
    for (size_t vertex = 0; vertex < curvature.size(); vertex += curvature.size() / 100000 + 1)
        sample.push_back(std::abs(curvature[vertex]));
    const auto decile = sample.begin() + std::ptrdiff_t(sample.size() * 9 / 10);
    std::ranges::nth_element(sample, decile);
    return std::max(*decile, 2 / std::max(diagonal, 1e-3f));
}

}  // namespace

Buffer<glm::vec3> bakeCurvature(const VertexGraph& graph, float smooth, const Progress& progress)
{
    Buffer<float> curvature(graph.mesh().vertexCount());
    parallelBlocks(curvature.size(), 8192, progress, [&](size_t begin, size_t end) {
        for (size_t vertex = begin; vertex < end; ++vertex)
            curvature[vertex] = meanCurvature(graph, vertex);
    });
    // Curvature has no noise to filter, so only a strength above the normal one blurs it.
    for (int pass = 1; float(pass) < smooth; ++pass)
        curvature = blurred(graph, curvature, 1, progress);
    const float typical = typicalCurvature(curvature, graph.mesh().bounds.diagonal());
    Buffer<glm::vec3> values(curvature.size());
    parallelFor(values.size(), [&](size_t vertex) {
        values[vertex] = glm::vec3(0.5f + 0.5f * std::tanh(curvature[vertex] / typical));
    });
    return values;
}

Buffer<glm::vec3> bakeHeight(const TraceMesh& mesh)
{
    const auto [lowest, highest] = std::ranges::minmax(mesh.positions, {}, [](const glm::vec3& at) { return at.y; });
    Buffer<glm::vec3> values(mesh.vertexCount(), glm::vec3(1));
    parallelFor(highest.y > lowest.y ? values.size() : 0, [&, from = lowest.y, to = highest.y](size_t vertex) {
        values[vertex] = glm::vec3((mesh.positions[vertex].y - from) / (to - from));
    });
    return values;
}

Buffer<glm::vec3> bakeThickness(const SamplePoints& from, const VertexGraph& graph, GatherSettings rays, float smooth,
                                const Progress& progress)
{
    const TraceMesh& mesh = graph.mesh();
    Buffer<glm::vec3> inside(mesh.vertexCount());
    parallelFor(inside.size(), [&](size_t vertex) {
        inside[vertex] =
            mesh.positions[vertex] + glm::reflect(from.origins[vertex] - mesh.positions[vertex], mesh.normals[vertex]);
    });
    rays.detail = HitDetail::Nearest;
    NoisyField field(mesh.vertexCount());
    const auto samples = size_t(rays.samples);
    const auto receive = [&](size_t begin, size_t end, std::span<const Ray> traced) {
        for (size_t vertex = begin; vertex < end; ++vertex) {
            glm::vec2 halves(0);
            for (size_t i = 0; i < samples; ++i)
                halves[int(i % 2)] += traced[(vertex - begin) * samples + i].distance / (rays.reach * float(samples));
            field[vertex] = {glm::vec3(halves.x + halves.y), halves.x - halves.y};
        }
    };
    rayGather({from.scene, inside, from.states, from.normals, Side::Back}, rays).run(receive, progress.slice(0, 0.95));
    return filterNoise(graph, fillBuried(graph, from.states, std::move(field)), smooth, progress.slice(0.95, 1));
}

Buffer<glm::vec3> bakeLook(const TraceMesh& mesh, const Scene& scene, const Look& look, const Camera& camera,
                           const Progress& progress)
{
    std::vector<Look> looks{look};
    Buffer<uint32_t> lookOfVertex(hasPartLooks(scene) ? mesh.vertexCount() : 0, 0);
    for (const Patch& patch : lookOfVertex.empty() ? std::span<const Patch>() : mesh.patches) {
        const PartLook& own = scene.items[patch.item].parts[patch.surface.part].look;
        if (!own.matcap)
            continue;
        for (uint32_t quad = patch.firstQuad; quad < patch.endQuad; ++quad) {
            for (int corner = 0; corner < 4; ++corner)
                lookOfVertex[mesh.quads[quad][corner]] = uint32_t(looks.size());
        }
        looks.push_back(lookOfPart(look, own));
    }
    const glm::mat3 worldFromView = camera.orbit.worldFromView();
    const float gain = std::exp2(look.exposure);
    Buffer<glm::vec3> values(mesh.vertexCount());
    parallelBlocks(values.size(), 8192, progress, [&](size_t begin, size_t end) {
        for (size_t vertex = begin; vertex < end; ++vertex) {
            const glm::vec3 toEye = camera.viewToEye(mesh.space.worldPoint(mesh.positions[vertex]));
            glm::vec3 viewNormal = mesh.normals[vertex] * worldFromView;
            // The far side takes the colour of its mirror image, so that nothing jumps at the outline.
            if (glm::dot(viewNormal, toEye) < 0)
                viewNormal = glm::reflect(viewNormal, toEye);
            const LayerColors layers = sampleLook(looks[lookOfVertex.empty() ? 0 : lookOfVertex[vertex]],
                                                  lookupPoint(look.lookup, viewNormal, toEye));
            values[vertex] = (layers.diffuse + layers.specular) * gain;
        }
    });
    return values;
}

}  // namespace claylight
