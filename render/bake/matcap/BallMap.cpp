#include "render/bake/matcap/BallMap.h"

#include "render/base/Parallel.h"
#include "render/base/Progress.h"

#include <algorithm>

namespace claylight {
namespace {

glm::vec4 catmullRom(float t)
{
    return 0.5f * glm::vec4(((2 - t) * t - 1) * t, (3 * t - 5) * t * t + 2, ((4 - 3 * t) * t + 1) * t, (t - 1) * t * t);
}

/// The cells that can mirror a light: `from` up to but not including `to`.
struct CellRange {
    glm::ivec2 from;
    glm::ivec2 to;
};

CellRange cellsAround(const glm::vec3& middle, float angle, int cells)
{
    // A half vector moves by at most 1 / (2 z) of what its light does, and the map stretches by less than 1.5.
    const float lowest = middle.z - angle / 2;
    if (lowest < 0.05f)
        return {glm::ivec2(0), glm::ivec2(cells)};
    const float reach = 0.75f * angle / lowest / cellSize(cells) + 2;
    const glm::vec2 place = uvOfNormal(middle) * float(cells);
    return {glm::max(glm::ivec2(place - reach), 0), glm::min(glm::ivec2(place + reach) + 1, cells)};
}

void paintLight(Image& map, const DistantLight& light)
{
    const int cells = map.width;
    const float cell = cellSize(cells);
    const glm::vec3 middle = halfVector(light.direction);
    const float angle = std::asin(std::min(light.spread, 1.0f));
    // Antialiases the edge, and makes a point wide enough to lie between cells.
    const float blur = 1.5f * cell * std::max(middle.z, 0.7f);
    const float chord = std::max(2 * std::sin(angle / 2), blur);

    std::vector<std::pair<glm::vec4*, float>> covered;
    double solidAngle = 0;
    const CellRange range = cellsAround(middle, std::max(angle, blur) + 2 * blur, cells);
    for (int y = range.from.y; y < range.to.y; ++y) {
        for (int x = range.from.x; x < range.to.x; ++x) {
            const glm::vec3 normal = normalOfCell(x, y, cells);
            const float distance = normal.z > 0 ? glm::distance(mirrored(normal), light.direction) : 2 + 2 * blur;
            if (distance >= chord + blur)
                continue;
            const float coverage = 1 - glm::smoothstep(chord - blur, chord + blur, distance);
            covered.emplace_back(&map.at(x, y), coverage);
            solidAngle += coverage * 4 * normal.z * cell * cell;
        }
    }
    if (solidAngle <= 0)
        return;
    const glm::vec3 flux = light.color * (2 * pi / (1 + std::cos(angle)));
    for (const auto& [pixel, coverage] : covered)
        *pixel += glm::vec4(flux * float(coverage / solidAngle), 0);
}

}  // namespace

glm::vec3 sampleSmoothly(const Image& map, const glm::vec2& uv)
{
    const glm::vec2 place = glm::clamp(uv * float(map.width) - 0.5f, 1.0f, float(map.width) - 2.001f);
    const glm::ivec2 cell(place);
    const glm::vec4 across = catmullRom(place.x - float(cell.x));
    const glm::vec4 down = catmullRom(place.y - float(cell.y));
    glm::vec4 total(0);
    for (int row = 0; row < 4; ++row) {
        const glm::vec4* pixel = &map.at(cell.x - 1, cell.y - 1 + row);
        total += (pixel[0] * across.x + pixel[1] * across.y + pixel[2] * across.z + pixel[3] * across.w) * down[row];
    }
    return glm::max(glm::vec3(total), 0.0f);
}

Image captureMirror(int cells, int samples, const RadianceSource& radiance, const Progress& progress)
{
    Image map(cells, cells);
    const float margin = -3 * cellSize(cells);
    parallelBlocks(size_t(cells), 16, progress, [&](size_t begin, size_t end) {
        for (auto y = int(begin); y < int(end); ++y) {
            for (int x = 0; x < cells; ++x) {
                if (normalOfCell(x, y, cells).z < margin)
                    continue;
                glm::vec3 total(0);
                for (int i = 0; i < samples * samples; ++i) {
                    const glm::ivec2 sample(i % samples, i / samples);
                    glm::vec3 normal =
                        normalOfPlace(glm::vec2(x, y) + (glm::vec2(sample) + 0.5f) / float(samples), cells);
                    normal.z = std::max(normal.z, 1e-3f);
                    total += radiance(mirrored(glm::normalize(normal)));
                }
                map.at(x, y) = {total / float(samples * samples), 1};
            }
        }
    });
    return map;
}

Image mirrorWithLights(const BallLight& light)
{
    Image map = light.mirror;
    for (const DistantLight& distant : light.lights)
        paintLight(map, distant);
    return map;
}

}  // namespace claylight
