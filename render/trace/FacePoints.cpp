#include "render/trace/FacePoints.h"

#include "render/base/Parallel.h"
#include "render/trace/SamplePattern.h"

namespace claylight {
namespace {

glm::vec3 pointInTriangle(int cell, int grid, uint32_t hash)
{
    const glm::vec2 jitter = 0.02f + 0.96f * glm::vec2(unitFrom(hash), unitFrom(hashOf(hash)));
    glm::vec2 uv = (glm::vec2(cell % grid, cell / grid) + jitter) / float(grid);
    uv = grid == 1 ? glm::vec2(1.0f / 3) : uv.x + uv.y > 1 ? 1.0f - uv : uv;
    return {1 - uv.x - uv.y, uv.x, uv.y};
}

}  // namespace

FacePoints::FacePoints(size_t triangles, const std::function<int(uint32_t)>& gridOf, uint32_t seed)
    : m_starts(1, 0)
{
    for (uint32_t triangle = 0; triangle < triangles; ++triangle) {
        const auto grid = size_t(gridOf(triangle));
        m_starts.push_back(m_starts.back() + grid * grid);
    }
    m_weights.resize(m_starts.back());
    parallelBlocks(triangles, 256, [&](size_t begin, size_t end) {
        for (size_t triangle = begin; triangle < end; ++triangle) {
            const std::span<glm::vec3> own = on(triangle, m_weights);
            const auto grid = int(std::lround(std::sqrt(double(own.size()))));
            for (size_t i = 0; i < own.size(); ++i)
                own[i] = pointInTriangle(int(i), grid, hashOf(uint32_t(first(triangle) + i) ^ hashOf(seed)));
        }
    });
}

}  // namespace claylight
