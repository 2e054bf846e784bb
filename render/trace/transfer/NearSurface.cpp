#include "render/trace/transfer/NearSurface.h"

#include "render/base/Parallel.h"
#include "render/trace/transfer/NearestPoint.h"

namespace claylight {
namespace {

TraceMesh unweldedMesh(const Scene& scene, const Scene& frame)
{
    TraceMesh surfaces;
    surfaces.space = raySpaceAround(frame);
    for (uint32_t index = 0; index < scene.items.size(); ++index) {
        const SceneItem& item = scene.items[index];
        const Mesh& mesh = item.model->mesh;
        const Placement placement = worldFromModel(frame, mesh);
        const uint32_t first = surfaces.firstVertices.emplace_back(surfaces.vertexCount());
        surfaces.positions.resize(first + mesh.positions.size());
        parallelFor(mesh.positions.size(), [&](size_t i) {
            surfaces.positions[first + i] = surfaces.space.point(placement.point(mesh.positions[i]));
        });
        const std::span<const Triangle> triangles = item.model->triangles();
        const bool mayPair = !item.showsFaceColors();
        surfaces.quads.reserve(surfaces.quads.size() + triangles.size());
        for (const Surface& surface : albedoSurfaces(item)) {
            Patch patch{uint32_t(surfaces.quads.size()), 0, index, surface};
            const size_t end = mesh.firstTriangle(surface.endFace);
            for (size_t i = mesh.firstTriangle(surface.firstFace); i < end; ++i) {
                surfaces.itemTriangles.push_back(uint32_t(i));
                Quad quad(triangles[i], triangles[i].z);
                i += mayPair && i + 1 < end && pairUp(triangles[i], triangles[i + 1], quad);
                surfaces.quads.push_back(quad + first);
            }
            patch.endQuad = uint32_t(surfaces.quads.size());
            surfaces.patches.push_back(std::move(patch));
        }
    }
    return surfaces;
}

}  // namespace

NearSurface::NearSurface(Scene scene, const Scene& frame, const Progress& progress, Tree tree)
    : m_rays(unweldedMesh(scene, frame), Tracing::Fast, progress, tree)
    , m_shaded(std::move(scene), m_rays.mesh())
{
}

NearHit NearSurface::nearest(const NearProbe& probe, const Eligible& eligible) const
{
    constexpr float leastCosine = 0.1f;
    const bool anyFacing = probe.facing == glm::vec3(0);
    NearHit best{.distance = probe.reach};
    const auto consider = [&](uint32_t triangle) {
        const Triangle vertices = mesh().cornersOf(triangle);
        const Buffer<glm::vec3>& at = mesh().positions;
        const glm::vec3 across = glm::cross(at[vertices.y] - at[vertices.x], at[vertices.z] - at[vertices.x]);
        const float size = glm::length(across);
        const std::array corners{at[vertices.x] - probe.point, at[vertices.y] - probe.point,
                                 at[vertices.z] - probe.point};
        if ((!anyFacing && !(glm::dot(across, probe.facing) > leastCosine * size))
            || std::abs(glm::dot(corners[0], across)) > best.distance * size)
            return;
        const glm::vec3 weights = nearestWeights(corners, across);
        const float distance = glm::length(corners[0] * weights.x + corners[1] * weights.y + corners[2] * weights.z);
        if (distance < best.distance && eligible.has(mesh(), triangle / 2))
            best = {{triangle, vertices, weights}, distance};
    };
    m_rays.visitNear(probe.point, probe.reach, [&](uint32_t index) {
        const Quad& quad = mesh().quads[index];
        consider(2 * index);
        if (quad.z != quad.w)
            consider(2 * index + 1);
        return best.distance;
    });
    return best.found() ? best : NearHit();
}

void NearSurface::project(std::span<const NearProbe> probes, const Eligible& eligible, std::span<NearHit> hits) const
{
    std::ranges::fill(hits, NearHit());
    for (const float way : {1.0f, -1.0f})
        projectOneWay(probes, way, eligible, hits);
}

std::vector<std::vector<NearHit>> NearSurface::sheetsOver(std::span<const NearProbe> probes, const Eligible& eligible,
                                                          std::span<const NearHit> hits, float height) const
{
    constexpr float step = 8 * relativeClearance;
    std::vector<std::vector<NearHit>> sheets(probes.size());
    std::vector<NearProbe> onward(probes.begin(), probes.end());
    std::vector<NearHit> last(hits.begin(), hits.end());
    for (int round = 0; round < 3 && std::ranges::any_of(last, &NearHit::found); ++round) {
        for (size_t i = 0; i < probes.size(); ++i) {
            onward[i].reach = !last[i].found() ? -1 : round == 0 ? height : onward[i].reach - last[i].distance;
            if (last[i].found())
                onward[i].point = mesh().positionOf(last[i].point) + probes[i].facing * step;
            last[i] = {};
        }
        projectOneWay(onward, 1, eligible, last);
        for (size_t i = 0; i < probes.size(); ++i) {
            if (last[i].found())
                sheets[i].push_back({last[i].point, glm::distance(probes[i].point, mesh().positionOf(last[i].point))});
        }
    }
    return sheets;
}

void NearSurface::projectOneWay(std::span<const NearProbe> probes, float way, const Eligible& eligible,
                                std::span<NearHit> hits) const
{
    constexpr int mostFacesPassed = 8;
    // Starting this far behind, a ray also meets a face that it lies in.
    constexpr float step = 2 * relativeClearance;
    std::vector<Ray> rays(probes.size());
    std::vector<float> travelled(probes.size(), -step);
    for (int round = 0, left = 1; round <= mostFacesPassed && left > 0; ++round) {
        for (size_t i = 0; i < probes.size(); ++i) {
            const glm::vec3 direction = probes[i].facing * way;
            const float rest = std::min(probes[i].reach, hits[i].distance) - travelled[i];
            const bool goesOn = round == 0 || rays[i].hit();
            rays[i] = {probes[i].point + direction * travelled[i], direction, goesOn ? rest : 0};
        }
        m_rays.intersect(rays);
        left = 0;
        for (size_t i = 0; i < probes.size(); ++i) {
            Ray& ray = rays[i];
            if (!ray.hit())
                continue;
            travelled[i] += ray.distance;
            if (ray.hitBack() == (way > 0) && eligible.has(mesh(), ray.quad)) {
                hits[i] = {mesh().pointOn(ray.quad, ray.uv), std::abs(travelled[i])};
                ray.quad = noIndex;
            }
            travelled[i] += step;
            left += ray.hit();
        }
    }
}

}  // namespace claylight
