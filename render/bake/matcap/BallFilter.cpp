#include "render/bake/matcap/BallFilter.h"

#include "render/image/BallImage.h"

#include <bit>

namespace claylight {
namespace {

constexpr int tileSide = 4;
constexpr int lanes = tileSide * tileSide;

/// A block of a map's cells, laid out so that the compiler works on several at once.
struct Tile {
    float x[lanes];
    float y[lanes];
    float z[lanes];
    float red[lanes];
    float green[lanes];
    float blue[lanes];
    glm::ivec2 corner;
    glm::vec3 middle;
};

/// Adds to `map` what `gather(tile)` sums for each tile that the ball, or interpolation at its rim, needs.
template <typename Gather>
void gatherTiles(Image& map, const Progress& progress, const Gather& gather)
{
    const int cells = map.width;
    const auto across = size_t(cells / tileSide);
    parallelBlocks(across * across, 16, progress, [&](size_t begin, size_t end) {
        for (size_t index = begin; index < end; ++index) {
            Tile tile{};
            tile.corner = glm::ivec2(index % across, index / across) * tileSide;
            tile.middle = normalOfPlace(glm::vec2(tile.corner) + 0.5f * tileSide, cells);
            if (tile.middle.z < -10 * cellSize(cells))
                continue;
            for (int i = 0; i < lanes; ++i) {
                const glm::vec3 normal =
                    normalOfCell(tile.corner.x + i % tileSide, tile.corner.y + i / tileSide, cells);
                tile.x[i] = normal.x;
                tile.y[i] = normal.y;
                tile.z[i] = normal.z;
            }
            gather(tile);
            for (int i = 0; i < lanes; ++i) {
                map.at(tile.corner.x + i % tileSide, tile.corner.y + i / tileSide) +=
                    glm::vec4(tile.red[i], tile.green[i], tile.blue[i], 0);
            }
        }
    });
}

/// Merges blocks of `factor` x `factor` cells, which `cellAt(x, y)` gives.
template <typename CellAt>
std::vector<FluxCell> merged(int cells, int factor, const CellAt& cellAt)
{
    std::vector<FluxCell> level(size_t(cells) * size_t(cells));
    parallelBlocks(level.size(), size_t(std::max(1, 16384 / (factor * factor))), [&](size_t begin, size_t end) {
        for (size_t i = begin; i < end; ++i) {
            const glm::ivec2 corner = glm::ivec2(i % size_t(cells), i / size_t(cells)) * factor;
            glm::vec3 moment(0);
            for (int y = corner.y; y < corner.y + factor; ++y) {
                for (int x = corner.x; x < corner.x + factor; ++x) {
                    const FluxCell cell = cellAt(x, y);
                    level[i].flux += cell.flux;
                    moment += cell.normal * (cell.flux.r + cell.flux.g + cell.flux.b);
                }
            }
            level[i].normal = normalizedOr(moment, {0, 0, 1});
        }
    });
    return level;
}

bool isDark(const FluxCell& cell)
{
    return cell.flux.r + cell.flux.g + cell.flux.b <= 0;
}

/// One term of GGX's distribution, split as in multilevel summation (Skeel, Tezcan and Hardy 2002).
///
/// The distribution is alpha² / (pi q²), where q grows with the angle. Flattened inside some q it is smooth enough for
/// a coarser map, and the difference between two flattenings is zero far out. So each map, from the finest to the
/// coarsest, sums a band only a few cells wide, and a sharp highlight costs as little per cell as a blunt one.
struct Band {
    /// In cells.
    static constexpr float flatRadius = 4;

    float alphaSquared;
    /// 1 / q where this band is flattened, and where the next coarser one is; 0 if there is none.
    float inner;
    float outer;

    static float flatteningFor(float alphaSquared, int cells)
    {
        const float sine = std::sin(flatRadius * cellSize(cells));
        return 1 / (alphaSquared + (1 - alphaSquared) * sine * sine);
    }

    /// 1 / q², continued inside the limit by its Taylor series.
    static float flattened(float q, float inverse, float limit)
    {
        const float t = positivePart(1 - q * limit);
        const float capped = inverse * (1 - t);
        return (1 + t * (2 + 3 * t)) * capped * capped;
    }

    void add(Tile& tile, const FluxCell cell) const
    {
        const Band band = *this;
        for (int i = 0; i < lanes; ++i) {
            // From the chord, since a cosine near 1 has too few digits left.
            const float dx = tile.x[i] - cell.normal.x;
            const float dy = tile.y[i] - cell.normal.y;
            const float dz = tile.z[i] - cell.normal.z;
            const float apart = dx * dx + dy * dy + dz * dz;
            const float chord = apart - positivePart(apart - 2);
            const float q = band.alphaSquared + (1 - band.alphaSquared) * chord * (1 - chord / 4);
            const float inverse = 1 / q;
            const float lit = positivePart(cell.normal.z * (2 - chord) - tile.z[i]);
            const float unshadowed = lit / (lit + std::sqrt(band.alphaSquared + (1 - band.alphaSquared) * lit * lit));
            const float weight = (flattened(q, inverse, band.inner) - flattened(q, inverse, band.outer)) * unshadowed;
            tile.red[i] += cell.flux.r * weight;
            tile.green[i] += cell.flux.g * weight;
            tile.blue[i] += cell.flux.b * weight;
        }
    }
};

void addBand(Image& map, const std::vector<FluxCell>& level, const Band& band, const Progress& progress)
{
    const int cells = map.width;
    // The map stretches by up to the square root of 2, both between a tile's middle and its corners and beyond them.
    const float reach = band.outer > 0 ? 2 * Band::flatRadius + 3 : 2.0f * float(cells);
    const int margin = band.outer > 0 ? int(3 * Band::flatRadius) + 1 : cells;
    const float farthest = reach * reach * cellSize(cells) * cellSize(cells);
    gatherTiles(map, progress, [&](Tile& tile) {
        const glm::ivec2 from = glm::max(tile.corner - margin, 0);
        const glm::ivec2 to = glm::min(tile.corner + tileSide + margin, cells);
        for (int y = from.y; y < to.y; ++y) {
            for (int x = from.x; x < to.x; ++x) {
                const FluxCell& cell = level[size_t(y) * size_t(cells) + size_t(x)];
                const glm::vec3 offset = cell.normal - tile.middle;
                if (glm::dot(offset, offset) < farthest && !isDark(cell))
                    band.add(tile, cell);
            }
        }
    });
}

Image doubled(const Image& map)
{
    return paintSquare(2 * map.width,
                       [&](const glm::vec2& p) { return sampleSmoothly(map, 0.5f + 0.5f * glm::vec2(p.x, -p.y)); });
}

}  // namespace

FluxPyramid::FluxPyramid(const Image& mirror, int finest)
{
    const float area = cellSize(mirror.width) * cellSize(mirror.width);
    m_levels.push_back(merged(finest, mirror.width / finest, [&](int x, int y) {
        const glm::vec3 normal = normalOfCell(x, y, mirror.width);
        // Directions of light spread 4 z times as widely as their half vectors.
        return FluxCell{glm::vec3(mirror.at(x, y)) * (4 * std::max(normal.z, 0.0f) * area), normal};
    }));
    for (int cells = finest / 2; cells >= coarsest; cells /= 2) {
        const std::vector<FluxCell>& finer = m_levels.back();
        m_levels.push_back(
            merged(cells, 2, [&](int x, int y) { return finer[size_t(y) * 2 * size_t(cells) + size_t(x)]; }));
    }
}

const std::vector<FluxCell>& FluxPyramid::level(int cells) const
{
    return m_levels[m_levels.size() - size_t(std::bit_width(unsigned(cells / coarsest)))];
}

Image filterDiffuse(const Image& mirror, const glm::vec3& wrap, int cells, const Progress& progress)
{
    const int sourceCells = cells > FluxPyramid::coarsest ? 64 : FluxPyramid::coarsest;
    std::vector<FluxCell> sources = FluxPyramid(mirror, sourceCells).level(sourceCells);
    std::erase_if(sources, isDark);
    for (FluxCell& source : sources)
        source = {source.flux * wrapGain(wrap) / pi, mirrored(source.normal)};

    Image map(cells, cells);
    gatherTiles(map, progress, [&sources, wrap](Tile& tile) {
        const glm::vec3 width = wrap;
        for (const FluxCell& source : sources) {
            const glm::vec3 toLight = source.normal;
            const glm::vec3 flux = source.flux;
            for (int i = 0; i < lanes; ++i) {
                const float cosine = tile.x[i] * toLight.x + tile.y[i] * toLight.y + tile.z[i] * toLight.z;
                tile.red[i] += flux.r * softCosine(cosine, width.r);
                tile.green[i] += flux.g * softCosine(cosine, width.g);
                tile.blue[i] += flux.b * softCosine(cosine, width.b);
            }
        }
    });
    return map;
}

int cellsForRoughness(float roughness, int limit)
{
    int cells = FluxPyramid::coarsest;
    while (cells < limit && cellSize(cells) > roughness * roughness / 2.4f)
        cells *= 2;
    return cells;
}

GgxReflection::GgxReflection(const Image& mirror, float roughness, const Fresnel& fresnel, int finest,
                             const Progress& progress)
    : m_mirror(mirror)
    , m_fresnel(fresnel)
{
    // Below the narrowest lobe that the map resolves, a mix with the mirror keeps the tails right: they go as alpha².
    finest = cellsForRoughness(roughness, std::min(finest, mirror.width));
    const float wanted = roughness * roughness;
    m_alpha = std::max(wanted, 1.5f * cellSize(finest));
    m_blurredShare = wanted * wanted / (m_alpha * m_alpha);
    if (m_blurredShare == 0)
        return;

    const float alphaSquared = m_alpha * m_alpha;
    const FluxPyramid pyramid(mirror, finest);
    for (int cells = FluxPyramid::coarsest; cells <= finest; cells *= 2) {
        std::vector<FluxCell> level = pyramid.level(cells);
        for (FluxCell& cell : level)
            cell.flux *= fresnel.at(cell.normal.z) * (alphaSquared / pi);
        const bool first = cells == FluxPyramid::coarsest;
        const Band band{alphaSquared, cells == finest ? 1 / alphaSquared : Band::flatteningFor(alphaSquared, cells),
                        first ? 0 : Band::flatteningFor(alphaSquared, cells / 2)};
        m_blurred = first ? Image(cells, cells) : doubled(m_blurred);
        const double share = double(cells * cells) / (finest * finest);
        addBand(m_blurred, level, band, progress.slice(share / 4, share));
    }
}

glm::vec3 GgxReflection::pixel(const glm::vec2& p, int size) const
{
    glm::vec3 color(0);
    if (m_blurredShare > 0) {
        const auto blurredAt = [&](const glm::vec2& point) {
            const glm::vec3 normal = ballNormal(point, size);
            const float masking = normal.z + std::sqrt(glm::mix(normal.z * normal.z, 1.0f, m_alpha * m_alpha));
            return sampleSmoothly(m_blurred, uvOfNormal(normal)) / masking;
        };
        color = m_blurredShare * averageOverPixel(p, size, m_alpha * float(size) < 3 ? 2 : 1, blurredAt);
    }
    if (m_blurredShare < 1) {
        const auto mirrorAt = [&](const glm::vec2& point) {
            const glm::vec3 normal = ballNormal(point, size);
            return glm::vec3(m_mirror.sample(uvOfNormal(normal))) * m_fresnel.at(normal.z);
        };
        color += (1 - m_blurredShare) * averageOverPixel(p, size, std::clamp(m_mirror.width / size, 2, 8), mirrorAt);
    }
    return color;
}

}  // namespace claylight
