#include "render/io/film/Palette.h"

#include "render/base/Parallel.h"

#include <algorithm>
#include <cmath>
#include <span>

namespace claylight {
namespace {

constexpr int ditherLevels = 16;

struct UsedColor {
    QRgb rgb;
    float weight;

    glm::vec3 value() const { return {qRed(rgb), qGreen(rgb), qBlue(rgb)}; }
};

struct ColorBox {
    explicit ColorBox(std::span<UsedColor> members)
        : members(members)
    {
        double weight = 0;
        for (const UsedColor& color : members) {
            weight += color.weight;
            mean += glm::dvec3(color.value()) * double(color.weight);
        }
        mean /= weight;
        for (const UsedColor& color : members) {
            const glm::dvec3 off = glm::dvec3(color.value()) - mean;
            spread += off * off * double(color.weight);
        }
    }

    double error() const { return members.size() > 1 ? spread.x + spread.y + spread.z : -1; }

    std::span<UsedColor> members;
    glm::dvec3 mean{0};
    glm::dvec3 spread{0};
};

/// Splits the box of greatest variance at its mean, until there is a box for each palette entry.
std::vector<glm::ivec3> meansOfBoxes(std::span<UsedColor> used)
{
    std::vector<ColorBox> boxes{ColorBox(used)};
    while (boxes.size() < std::min(Palette::mostColors, used.size())) {
        ColorBox& box = *std::ranges::max_element(boxes, {}, &ColorBox::error);
        const int axis = box.spread.x >= std::max(box.spread.y, box.spread.z) ? 0
                         : box.spread.y >= box.spread.z                       ? 1
                                                                              : 2;
        const std::span<UsedColor> upper = std::ranges::partition(
            box.members, [&](const UsedColor& color) { return color.value()[axis] < box.mean[axis]; });
        box = ColorBox(box.members.first(box.members.size() - upper.size()));
        boxes.emplace_back(upper);
    }
    std::vector<glm::ivec3> means;
    for (const ColorBox& box : boxes)
        means.emplace_back(glm::round(box.mean));
    return means;
}

/// Packs the nearest palette index, a second to dither with, and the second's share: see Palette::m_table.
uint32_t ditherEntry(const std::vector<glm::ivec3>& colors, const glm::vec3& wanted)
{
    const auto squared = [](const glm::vec3& way) { return glm::dot(way, way); };
    const auto first =
        std::ranges::min_element(colors, {}, [&](const glm::vec3& color) { return squared(color - wanted); });
    const glm::vec3 off = wanted - glm::vec3(*first);
    float least = squared(off);
    uint32_t second = 0;
    for (uint32_t index = 0; index < colors.size(); ++index) {
        const glm::vec3 way = colors[index] - *first;
        if (glm::dot(off, way) <= 0)
            continue;
        const float share = glm::dot(off, way) / squared(way);
        // Dithering between distant colours would show as grain.
        if (const float error = squared(off - way * share) + 0.05f * share * (1 - share) * squared(way);
            error < least) {
            least = error;
            second = index | uint32_t(std::lround(share * ditherLevels)) << 8;
        }
    }
    return uint32_t(first - colors.begin()) | second << 8;
}

}  // namespace

void Palette::choose()
{
    std::vector<UsedColor> used;
    for (QRgb rgb = 0; rgb < m_table.size(); ++rgb) {
        // The weight grows more slowly than the count, so that a backdrop leaves colours for a small bright part.
        if (m_table[rgb] > 0)
            used.push_back({rgb, std::pow(float(m_table[rgb]), 0.75f)});
    }
    m_colors = used.empty() ? std::vector{glm::ivec3(0)} : meansOfBoxes(used);
    parallelFor(used.size(), [&](size_t i) { m_table[used[i].rgb] = ditherEntry(m_colors, used[i].value()); });
}

uint8_t Palette::indexOf(QRgb color, int x, int y) const
{
    // Bayer's 4 x 4 pattern.
    const int threshold = ((x ^ y) & 1) << 3 | (y & 1) << 2 | ((x ^ y) & 2) | (y & 2) >> 1;
    const uint32_t entry = m_table[color & RGB_MASK];
    return uint8_t(threshold < int(entry >> 16) ? entry >> 8 : entry);
}

}  // namespace claylight
