#include "render/bake/SurfaceFit.h"

#include "render/bake/Contacts.h"
#include "render/bake/SamplePattern.h"
#include "render/scene/Parallel.h"

#include <algorithm>

namespace claylight {
namespace {

/// The weight of a penalty on differences along edges. 0 is plain least squares, and 1 a weighted mean of the points.
constexpr float stiffness = 0.05f;
constexpr int sweeps = 24;

Triangle cornersOf(const BakeMesh& mesh, uint32_t triangle)
{
    return mesh.pointOn(triangle / 2, glm::vec2(float(triangle % 2))).sites;
}

}  // namespace

/// One site's normal equation: its value is `known`, less each neighbour's value times its share.
struct SurfaceFit::Row {
    glm::vec4 known{0};
    std::vector<std::pair<uint32_t, float>> shares;
    /// The range of the light on its faces, which its value does not leave: so nothing rings.
    glm::vec4 least{infinity, infinity, infinity, -infinity};
    glm::vec4 most{-infinity, -infinity, -infinity, infinity};
    /// The mean of that light, or nothing if all its faces are buried.
    std::optional<glm::vec4> mean;
};

SurfaceFit::SurfaceFit(const RayScene& scene, const SiteGraph& graph, std::span<const SiteState> states,
                       size_t subjects, const Effort& effort, const Progress& progress)
    : m_scene(scene)
    , m_graph(graph)
{
    const BakeMesh& mesh = scene.mesh();
    const auto triangles = uint32_t(2 * mesh.quads.size());
    const auto areaOf = [&](uint32_t triangle) {
        const Triangle corners = cornersOf(mesh, triangle);
        const bool idle = states[corners.x] == SiteState::Idle && states[corners.y] == SiteState::Idle
                          && states[corners.z] == SiteState::Idle;
        return idle ? 0.0 : double(mesh.faceOf(corners).area);
    };
    const auto isSubject = [&](uint32_t triangle) { return mesh.patchOf(triangle / 2).item < subjects; };
    double area = 0;
    double count = 0;
    for (uint32_t triangle = 0; triangle < triangles && isSubject(triangle); ++triangle) {
        area += areaOf(triangle);
        count += areaOf(triangle) > 0;
    }
    // Half of the points go by area and half by count, so that a vast floor leaves some for what stands on it.
    const double most = effort.quality == Quality::Draft ? 15'000 : effort.quality == Quality::Good ? 60'000 : 120'000;
    const double wanted = std::min(most, 400 * count);
    for (uint32_t triangle = 0; triangle < triangles; ++triangle) {
        m_starts.push_back(uint32_t(m_origins.size()));
        if (const double own = areaOf(triangle); own > 0) {
            const double points = isSubject(triangle) ? wanted / 2 * (own / area + 1 / count) : 1;
            addPoints(triangle, std::max(int(std::lround(std::sqrt(points))), 1), uint32_t(effort.seed));
        }
    }
    m_starts.push_back(uint32_t(m_origins.size()));

    m_states.resize(m_origins.size());
    parallelBlocks(triangles, 256, progress, [&](size_t begin, size_t end) {
        for (auto triangle = uint32_t(begin); triangle < end; ++triangle) {
            const Quad& quad = mesh.quads[triangle / 2];
            const float lift = mesh.faceOf(cornersOf(mesh, triangle)).clearance();
            for (uint32_t point = m_starts[triangle]; point < m_starts[triangle + 1]; ++point) {
                const bool covered =
                    findContact(scene, m_origins[point], m_normals[point], std::array{quad.x, quad.y, quad.z, quad.w})
                        .has_value();
                m_states[point] = covered ? SiteState::Idle : SiteState::Open;
                m_origins[point] += m_normals[point] * lift;
            }
        }
    });
}

void SurfaceFit::addPoints(uint32_t triangle, int side, uint32_t seed)
{
    const BakeMesh& mesh = m_scene.mesh();
    const Triangle corners = cornersOf(mesh, triangle);
    const glm::vec3 normal = mesh.faceOf(corners).normal;
    const glm::vec3& first = mesh.positions[corners.x];
    for (int cell = 0; cell < side * side; ++cell) {
        const uint32_t hash = hashOf(uint32_t(m_origins.size()) ^ hashOf(seed));
        const glm::vec2 jitter = 0.02f + 0.96f * glm::vec2(unitFrom(hash), unitFrom(hashOf(hash)));
        glm::vec2 uv = (glm::vec2(cell % side, cell / side) + jitter) / float(side);
        uv = side == 1 ? glm::vec2(1.0f / 3) : uv.x + uv.y > 1 ? 1.0f - uv : uv;
        m_weights.emplace_back(1 - uv.x - uv.y, uv.x, uv.y);
        m_origins.push_back(first + (mesh.positions[corners.y] - first) * uv.x
                            + (mesh.positions[corners.z] - first) * uv.y);
        m_normals.push_back(normal);
    }
}

SurfaceFit::Row SurfaceFit::rowOf(uint32_t site, const NoisyField& light, std::span<const SiteState> states) const
{
    const BakeMesh& mesh = m_scene.mesh();
    Row row;
    glm::dvec4 sum(0);
    double mass = 0;
    double diagonal = 0;
    std::vector<std::pair<uint32_t, double>> shares;
    const auto addTriangle = [&](uint32_t triangle) {
        const Triangle corners = cornersOf(mesh, triangle);
        const int own = corners.x == site ? 0 : corners.y == site ? 1 : 2;
        if (corners[own] != site || m_starts[triangle] == m_starts[triangle + 1])
            return;
        const double areaEach = double(mesh.faceOf(corners).area) / (m_starts[triangle + 1] - m_starts[triangle]);
        // One point says nothing of a slope, so it counts for more as a mean.
        const double stiff = m_starts[triangle + 1] - m_starts[triangle] == 1 ? 0.4 : stiffness;
        glm::dvec3 products(0);
        for (uint32_t point = m_starts[triangle]; point < m_starts[triangle + 1]; ++point) {
            if (states[point] != SiteState::Open)
                continue;
            const double weight = areaEach * m_weights[point][own];
            sum += glm::dvec4(light[point]) * weight;
            mass += weight;
            diagonal += stiff * weight;
            products += glm::dvec3(m_weights[point]) * (weight * (1 - stiff));
            row.least = glm::min(row.least, light[point]);
            row.most = glm::max(row.most, light[point]);
        }
        diagonal += products[own];
        for (const int other : {(own + 1) % 3, (own + 2) % 3})
            shares.emplace_back(corners[other], products[other]);
    };
    for (const uint32_t quad : m_graph.quadsAt(site)) {
        addTriangle(2 * quad);
        addTriangle(2 * quad + 1);
    }
    if (!(mass > 0))
        return row;
    row.mean = sum / mass;
    row.known = sum / diagonal;
    for (const auto& [other, product] : shares)
        row.shares.emplace_back(other, float(product / diagonal));
    return row;
}

NoisyField SurfaceFit::solve(const NoisyField& light, std::span<const SiteState> states, const Progress& progress) const
{
    const size_t sites = m_scene.mesh().siteCount();
    std::vector<Row> rows(sites);
    NoisyField values(sites);
    Buffer<SiteState> reached(sites);
    parallelBlocks(sites, 512, [&](size_t begin, size_t end) {
        progress.check();
        for (size_t site = begin; site < end; ++site) {
            rows[site] = rowOf(uint32_t(site), light, states);
            values[site] = rows[site].mean.value_or(glm::vec4(0));
            reached[site] = rows[site].mean ? SiteState::Open : SiteState::Buried;
        }
    });
    // Gauss-Seidel, within each site's range.
    for (int sweep = 0; sweep < sweeps; ++sweep) {
        progress.check();
        for (size_t site = 0; site < sites; ++site) {
            const Row& row = rows[site];
            glm::vec4 value = row.known;
            for (const auto& [other, share] : row.shares)
                value -= values[other] * share;
            values[site] = row.mean ? glm::clamp(value, row.least, row.most) : value;
        }
    }
    BuriedFill(m_graph, reached).apply(values);
    return values;
}

}  // namespace claylight
