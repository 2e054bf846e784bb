#include "render/gl/picture/VisibleMesh.h"

#include "render/base/Parallel.h"

#include <algorithm>
#include <atomic>

namespace claylight {
namespace {

/// In samples: more than a rasteriser with 8 subpixel bits, and rounding before it, can move an edge.
constexpr float doubt = 1.0f / 128;
/// More than the depth buffer's rounding error.
constexpr float depthDoubt = 1e-5f;
/// A triangle whose box holds more samples is simply kept.
constexpr int mostSamplesTested = 64;

struct Candidate {
    uint32_t triangle;
    /// The sample's index, or noIndex for a triangle that is kept untested.
    uint32_t sample;
    float nearest;
};

/// Sample (x, y) is at whole coordinates. z runs from 1 to 2 between the clip planes, and is 0 outside them.
Buffer<glm::vec3> project(const SplitMesh& mesh, const Placement& placement, const View& view)
{
    const glm::mat4 viewFromModel = view.viewFromModel(placement);
    const glm::mat4 clipFromView = view.clipFromView();
    const glm::vec3 half(glm::vec2(view.size) / 2.0f, 0.5f);
    const glm::vec3 middle = half + glm::vec3(-0.5f, -0.5f, 1);
    Buffer<glm::vec3> points(mesh.vertexCount());
    parallelFor(points.size(), [&](size_t vertex) {
        const glm::vec4 clip = clipFromView * (viewFromModel * glm::vec4(mesh.position(vertex), 1));
        const glm::vec3 point = glm::vec3(clip) * (1 / clip.w) * half + middle;
        const bool usable = std::abs(clip.z) < clip.w && std::abs(point.x) + std::abs(point.y) < 1e6f;
        points[vertex] = usable ? point : glm::vec3(0);
    });
    return points;
}

/// For each sample, a depth that the visible surface is certainly not behind.
class DepthLimits {
public:
    explicit DepthLimits(glm::ivec2 size)
        : m_size(size)
        , m_limits(size_t(size.x) * size_t(size.y), infinity)
    {
    }

    /// Lists the samples that the triangle may cover, and lowers the limit of those that it surely does.
    void add(uint32_t triangle, const glm::vec3& a, const glm::vec3& b, const glm::vec3& c,
             std::vector<Candidate>& found)
    {
        const glm::vec3 low = glm::min(glm::min(a, b), c);
        const glm::vec3 high = glm::max(glm::max(a, b), c);
        // Truncation is the floor for what is on screen, and errs towards keeping for the rest.
        const glm::ivec2 first = glm::max(glm::ivec2(glm::vec2(low) + (1 - doubt)), 0);
        const glm::ivec2 last = glm::min(glm::ivec2(glm::vec2(high) + doubt), m_size - 1);
        if (low.z > 0 && (first.x > last.x || first.y > last.y))
            return;
        if (low.z == 0 || (last.x - first.x + 1) * (last.y - first.y + 1) > mostSamplesTested) {
            found.push_back({triangle, noIndex, 0});
            return;
        }
        const glm::vec3 runs(b.x - a.x, c.x - b.x, a.x - c.x);
        const glm::vec3 rises(b.y - a.y, c.y - b.y, a.y - c.y);
        const glm::vec3 margin = (glm::abs(runs) + glm::abs(rises) + doubt) * doubt;
        for (int y = first.y; y <= last.y; ++y) {
            for (int x = first.x; x <= last.x; ++x) {
                const glm::vec3 sides =
                    runs * (float(y) - glm::vec3(a.y, b.y, c.y)) - rises * (float(x) - glm::vec3(a.x, b.x, c.x));
                if (std::max(least(sides + margin), least(margin - sides)) < 0)
                    continue;
                const auto sample = uint32_t(y * m_size.x + x);
                found.push_back({triangle, sample, low.z});
                if (std::max(least(sides - margin), least(-margin - sides)) > 0)
                    lower(sample, high.z);
            }
        }
    }

    /// Call only after every triangle has been added.
    bool mayShow(const Candidate& candidate) const
    {
        return candidate.sample == noIndex || candidate.nearest <= m_limits[candidate.sample] + depthDoubt;
    }

private:
    static float least(const glm::vec3& v) { return std::min(std::min(v.x, v.y), v.z); }

    void lower(uint32_t sample, float depth)
    {
        // Losing a race leaves a limit that is looser, but still true.
        const std::atomic_ref<float> limit(m_limits[sample]);
        if (depth < limit.load(std::memory_order_relaxed))
            limit.store(depth, std::memory_order_relaxed);
    }

    glm::ivec2 m_size;
    Buffer<float> m_limits;
};

Level visibleTriangles(const SplitMesh& mesh, const SceneItem& item, std::span<const glm::vec3> points, glm::ivec2 size,
                       const Progress& progress)
{
    std::vector<Cluster> clusters = clustersInFileOrder(mesh.model->mesh);
    std::erase_if(clusters, [&](const Cluster& cluster) { return !item.parts[cluster.part].shown(); });
    const std::span<const Triangle> triangles = mesh.triangles();
    DepthLimits limits(size);
    std::vector<Buffer<Candidate>> candidates(clusters.size());
    parallelBlocks(clusters.size(), 16, progress.slice(0, 0.8), [&](size_t begin, size_t end) {
        std::vector<Candidate> found;
        for (size_t index = begin; index < end; ++index) {
            for (size_t i = clusters[index].first; i < clusters[index].first + clusters[index].count; ++i)
                limits.add(uint32_t(i), points[triangles[i].x], points[triangles[i].y], points[triangles[i].z], found);
            candidates[index].assign(found.begin(), found.end());
            found.clear();
        }
    });
    return rewriteClusters(clusters, Primitive::Triangle, progress.slice(0.8, 1), [&](size_t index) {
        std::vector<uint32_t> kept;
        uint32_t previous = noIndex;
        for (const Candidate& candidate : std::exchange(candidates[index], {})) {
            const Triangle& t = triangles[candidate.triangle];
            if (limits.mayShow(candidate) && std::exchange(previous, candidate.triangle) != candidate.triangle)
                kept.insert(kept.end(), {t.x, t.y, t.z});
        }
        return kept;
    });
}

}  // namespace

PreparedMesh visibleMesh(const SplitMesh& mesh, const SceneItem& item, const Placement& placement, const View& view,
                         const Progress& progress)
{
    Level level = visibleTriangles(mesh, item, project(mesh, placement, view), view.size, progress.slice(0, 0.9));
    auto subset = std::make_shared<SplitMesh>();
    subset->model = mesh.model;
    subset->copies.reserve(level.ownIndices.size());
    subset->ownNormals.reserve(level.ownIndices.size());
    Buffer<uint32_t> renumbered(mesh.vertexCount(), noIndex);
    const std::span<const glm::vec3> normals = mesh.normals();
    for (uint32_t& vertex : level.ownIndices) {
        if (renumbered[vertex] == noIndex) {
            renumbered[vertex] = uint32_t(subset->copies.size());
            subset->copies.push_back(mesh.source(vertex));
            subset->ownNormals.push_back(normals[vertex]);
            if (!mesh.faces.empty())
                subset->faces.push_back(mesh.faces[vertex]);
        }
        vertex = renumbered[vertex];
    }
    fitBounds(*subset, level, progress.slice(0.9, 1));
    return {subset, {std::make_shared<Level>(std::move(level))}};
}

}  // namespace claylight
