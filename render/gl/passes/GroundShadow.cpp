#include "render/gl/passes/GroundShadow.h"

#include "render/base/Parallel.h"

#include <algorithm>
#include <bit>
#include <mutex>

namespace claylight {
namespace {

/// Lengths here are in cells, of which the picture has this many a side.
constexpr int groundCells = 192;

/// For each cell, the lowest and the highest of what is over it.
class Columns {
public:
    void add(const glm::vec3& point)
    {
        glm::vec2& span = m_spans[indexOf(point.x, point.z)];
        span = {std::min(span.x, point.y), std::max(span.y, point.y)};
    }

    void add(const glm::vec3& a, const glm::vec3& b, const glm::vec3& c)
    {
        const glm::vec3 extent = glm::max(glm::max(a, b), c) - glm::min(glm::min(a, b), c);
        const int steps = 1 + int(std::min(1.5f * std::max(extent.x, extent.z), 1.5f * groundCells));
        m_points += steps > 1 ? size_t(steps * steps / 2) : 0;
        if (steps == 1 || m_points > mostPoints) {
            for (const glm::vec3& corner : {a, b, c})
                add(corner);
            return;
        }
        for (int i = 0; i <= steps; ++i) {
            for (int j = 0; i + j <= steps; ++j)
                add(a + ((b - a) * float(i) + (c - a) * float(j)) / float(steps));
        }
    }

    void add(const Columns& other)
    {
        for (size_t i = 0; i < m_spans.size(); ++i)
            m_spans[i] = {std::min(m_spans[i].x, other.m_spans[i].x), std::max(m_spans[i].y, other.m_spans[i].y)};
    }

    /// The lowest and highest height over a cell; the lowest is the greater where the cell is empty.
    const glm::vec2& at(const glm::vec2& place) const { return m_spans[indexOf(place.x, place.y)]; }

private:
    /// Bounds the time on a soup of long triangles, whose corners then lie densely enough by themselves.
    static constexpr size_t mostPoints = 50'000'000;

    static size_t indexOf(float x, float z)
    {
        const auto cell = [](float place) { return size_t(int(std::min(std::max(0.0f, place), groundCells - 1.0f))); };
        return cell(z) * groundCells + cell(x);
    }

    std::vector<glm::vec2> m_spans{size_t{groundCells} * groundCells, glm::vec2(infinity, -infinity)};
    size_t m_points = 0;
};

Columns columnsOf(const Scene& scene, const glm::vec3& corner, float cellsPerUnit)
{
    Columns all;
    std::mutex merging;
    for (const SceneItem& item : scene.items) {
        const Mesh& mesh = item.model->mesh;
        const Placement placement = worldFromModel(scene, mesh);
        const auto at = [&](size_t vertex) {
            return (placement.point(mesh.positions[vertex]) - corner) * cellsPerUnit;
        };
        const std::span<const Triangle> triangles = item.model->triangles();
        parallelBlocks(
            triangles.empty() ? mesh.positions.size() : triangles.size(), 1 << 19, [&](size_t begin, size_t end) {
                Columns own;
                for (size_t i = begin; triangles.empty() && item.parts[0].shown() && i < end; ++i)
                    own.add(at(i));
                for (size_t part = 0; part < mesh.parts.size(); ++part) {
                    const Part& faces = mesh.parts[part];
                    const size_t last =
                        item.parts[part].shown() ? mesh.firstTriangle(faces.firstFace + faces.faceCount) : 0;
                    for (size_t i = std::max(begin, mesh.firstTriangle(faces.firstFace)); i < std::min(end, last); ++i)
                        own.add(at(triangles[i].x), at(triangles[i].y), at(triangles[i].z));
                }
                const std::scoped_lock lock(merging);
                all.add(own);
            });
    }
    return all;
}

/// Each direction over the ground keeps a bit for each of 63 bands of the sky that give it equal light, as in Therrien
/// et al., "Screen Space Indirect Lighting with Visibility Bitmask" (2023). A column counts as solid.
float hiddenSky(const Columns& columns, const glm::vec2& place, float turn)
{
    constexpr int directions = 16;
    constexpr int bands = 63;
    const auto bandsUnder = [](float height, float distance) {
        return (uint64_t{1} << int(
                    std::lrint(bands * height * height / (height * height + distance * distance + 1e-9f))))
               - 1;
    };
    int hidden = 0;
    for (int direction = 0; direction < directions; ++direction) {
        const float angle = 2 * pi * (float(direction) + turn) / directions;
        const glm::vec2 way(std::cos(angle), std::sin(angle));
        uint64_t mask = 0;
        for (float from = 0, to = 1; from < 0.8f * groundCells; from = std::exchange(to, to * 1.06f + 1)) {
            if (const glm::vec2& span = columns.at(place + way * (from + to) / 2.0f); span.x <= span.y)
                mask |= bandsUnder(span.y, from) & ~bandsUnder(span.x, to);
        }
        hidden += std::popcount(mask);
    }
    return float(hidden) / (directions * bands);
}

Image shadowOf(const Columns& columns)
{
    // The cells of each 3 x 3 block look in directions of their own, which their mean then brings together.
    Image noisy(groundCells, groundCells);
    parallelBlocks(noisy.pixels.size(), 1024, [&](size_t begin, size_t end) {
        for (size_t i = begin; i < end; ++i) {
            const glm::ivec2 cell(i % groundCells, i / groundCells);
            noisy.pixels[i].r = hiddenSky(columns, glm::vec2(cell) + 0.5f, float(cell.x % 3 + cell.y % 3 * 3) * 4 / 9);
        }
    });
    Image shadow(groundCells, groundCells);
    for (int y = 1; y + 1 < groundCells; ++y) {
        for (int x = 1; x + 1 < groundCells; ++x) {
            const float out = glm::length((glm::vec2(x, y) + 0.5f) * (2.0f / groundCells) - 1.0f);
            for (int tap = 0; tap < 9; ++tap)
                shadow.at(x, y).r += noisy.at(x + tap % 3 - 1, y + tap / 3 - 1).r / 9;
            shadow.at(x, y).r *= 1 - glm::smoothstep(0.45f, 1.0f, out);
        }
    }
    return shadow;
}

}  // namespace

void GroundShadow::update(const Scene& scene)
{
    std::vector<Caster> casters;
    for (const SceneItem& item : scene.items) {
        Caster& caster = casters.emplace_back(Caster{item.model, {}});
        for (const PartState& part : item.parts)
            caster.shown.push_back(part.shown());
    }
    const auto fits = [&](const Shadow& known) { return known.texture && known.casters == casters; };
    if (!fits(m_latest))
        std::swap(m_latest, m_before);
    if (fits(m_latest))
        return;
    m_latest = {};
    const Bounds box = shownBounds(scene);
    Image shadow(1, 1);
    if (std::isnormal(box.diagonal())) {
        m_latest.side = 1.3f * std::hypot(box.size().x, box.size().z) + 0.3f * box.size().y;
        m_latest.corner = {box.center().x - m_latest.side / 2, box.min.y, box.center().z - m_latest.side / 2};
        shadow = shadowOf(columnsOf(scene, m_latest.corner, groundCells / m_latest.side));
    }
    m_latest.texture = makeTexture(GL_R32F, {shadow.width, shadow.height}, GL_LINEAR, shadow.pixels.data());
    m_latest.casters = std::move(casters);
}

void GroundShadow::setUniforms(Program& program, const View& view) const
{
    glm::mat4 groundFromView(view.axes * (view.unit / m_latest.side));
    groundFromView[3] = glm::vec4((view.eye - glm::dvec3(m_latest.corner)) / double(m_latest.side), 1);
    program.set("groundFromView", groundFromView);
    program.set("groundShadow", m_latest.texture);
}

}  // namespace claylight
