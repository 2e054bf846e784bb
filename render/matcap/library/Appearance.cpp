#include "render/matcap/library/Appearance.h"

#include "render/image/Color.h"
#include "render/io/image/ImageFile.h"

#include <QColor>

namespace claylight {
namespace {

/// The rim covers little of a sculpt, and is where a backdrop would show.
constexpr float reach = 0.92f;
constexpr int samplesPerCell = 5;

/// Maps [-1, 1]² onto the unit disc, smoothly.
glm::vec2 discFromSquare(const glm::vec2& p)
{
    return {p.x * std::sqrt(1 - p.y * p.y / 2), p.y * std::sqrt(1 - p.x * p.x / 2)};
}

glm::vec3 cellColor(const Matcap& matcap, int column, int row)
{
    glm::vec3 sum(0);
    for (int y = 0; y < samplesPerCell; ++y) {
        for (int x = 0; x < samplesPerCell; ++x) {
            const glm::vec2 place = glm::vec2(column, row) + (glm::vec2(x, y) + 0.5f) / float(samplesPerCell);
            const glm::vec2 p = reach * discFromSquare(place * (2.0f / Mosaic::side) - 1.0f);
            sum += glm::clamp(sampleLayer(matcap.diffuse, p) + sampleLayer(matcap.specular, p), 0.0f, 1.0f);
        }
    }
    return sum / float(samplesPerCell * samplesPerCell);
}

/// Averaged after a gamma of 2, since the programs that make small copies average encoded values too.
glm::vec3 encodedMean(const LayeredImage& picture, int column, int row)
{
    const glm::ivec2 size(picture.base.width, picture.base.height);
    const glm::vec2 from = glm::vec2(size * glm::ivec2(column, row)) / float(Mosaic::side);
    const glm::vec2 to = glm::vec2(size * glm::ivec2(column + 1, row + 1)) / float(Mosaic::side);
    glm::vec3 sum(0);
    for (auto y = int(from.y); float(y) < to.y; ++y) {
        for (auto x = int(from.x); float(x) < to.x; ++x) {
            const glm::vec2 overlap = glm::min(to, glm::vec2(x + 1, y + 1)) - glm::max(from, glm::vec2(x, y));
            const glm::vec4& base = picture.base.at(x, y);
            const glm::vec3 color = base + (picture.specular.empty() ? glm::vec4(0) : picture.specular.at(x, y));
            sum += glm::sqrt(glm::min(color, 1.0f)) * (base.a * overlap.x * overlap.y);
        }
    }
    return sum / ((to.x - from.x) * (to.y - from.y));
}

template <typename ColorAt>
Mosaic makeMosaic(const ColorAt& colorAt)
{
    constexpr int count = Mosaic::side * Mosaic::side;
    Mosaic mosaic;
    for (int cell = 0; cell < count; ++cell) {
        const glm::vec3 color = glm::clamp(colorAt(cell % Mosaic::side, cell / Mosaic::side), 0.0f, 1.0f);
        for (int channel = 0; channel < 3; ++channel)
            mosaic.cells[size_t(cell) * 3 + size_t(channel)] = uint8_t(std::lround(color[channel] * 255));
        mosaic.mean += color / float(count);
    }
    return mosaic;
}

struct CellDifference {
    float mean = 0;
    int largest = 0;
};

CellDifference compareCells(const Mosaic& a, const Mosaic& b)
{
    int sum = 0;
    int largest = 0;
    for (size_t i = 0; i < a.cells.size(); ++i) {
        const int difference = std::abs(a.cells[i] - b.cells[i]);
        sum += difference;
        largest = std::max(largest, difference);
    }
    return {float(sum) / float(a.cells.size()), largest};
}

/// The colour without its grey, and less dependent on how bright it is.
glm::vec3 tintOf(const Appearance& look)
{
    return (look.mean - look.brightness()) / (look.brightness() + 0.25f);
}

}  // namespace

std::optional<float> Appearance::hue() const
{
    const QColor color = QColor::fromRgbF(mean.r, mean.g, mean.b);
    if (color.hsvSaturationF() < 0.12f || color.hsvSaturationF() * color.valueF() < 0.04f)
        return std::nullopt;
    return color.hsvHueF() * 360;
}

float Appearance::brightness() const
{
    return luminance(mean);
}

ColorFamily Appearance::family() const
{
    const std::optional<float> degrees = hue();
    if (!degrees)
        return brightness() > 0.68f   ? ColorFamily::White
               : brightness() > 0.28f ? ColorFamily::Gray
                                      : ColorFamily::Black;
    constexpr std::array<std::pair<float, ColorFamily>, 7> upperBounds{{{14, ColorFamily::Red},
                                                                        {38, ColorFamily::Orange},
                                                                        {70, ColorFamily::Yellow},
                                                                        {175, ColorFamily::Green},
                                                                        {255, ColorFamily::Blue},
                                                                        {335, ColorFamily::Purple},
                                                                        {infinity, ColorFamily::Red}}};
    return std::ranges::find_if(upperBounds, [&](const auto& bound) { return *degrees < bound.first; })->second;
}

Appearance appearanceOf(const Matcap& matcap)
{
    return {makeMosaic([&](int column, int row) { return srgbFromLinear(cellColor(matcap, column, row)); })};
}

Mosaic fingerprintOf(const LayeredImage& picture)
{
    return makeMosaic([&](int column, int row) { return encodedMean(picture, column, row); });
}

float lookDistance(const Appearance& a, const Appearance& b)
{
    // Artists call two matcaps alike for their colour first, and for where the light falls second.
    return compareCells(a, b).mean / 255 + 0.5f * glm::distance(tintOf(a), tintOf(b));
}

float copyDifference(const Mosaic& a, const Mosaic& b, float tolerance)
{
    if (glm::distance(a.mean, b.mean) * 255 > 2 * tolerance)
        return infinity;
    const CellDifference difference = compareCells(a, b);
    return difference.mean <= tolerance && float(difference.largest) <= 10 * tolerance ? difference.mean : infinity;
}

}  // namespace claylight
