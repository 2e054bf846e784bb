#include "render/matcap/library/Appearance.h"

#include "render/scene/Color.h"

#include <QColor>

namespace claylight {
namespace {

/// Copies at other sizes differ most at the rim.
constexpr float reach = 0.88f;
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
            const glm::vec2 p = reach * discFromSquare(place * (2.0f / Appearance::side) - 1.0f);
            sum += glm::clamp(sampleLayer(matcap.diffuse, p) + sampleLayer(matcap.specular, p), 0.0f, 1.0f);
        }
    }
    return sum / float(samplesPerCell * samplesPerCell);
}

struct CellDifference {
    float mean = 0;
    int largest = 0;
};

CellDifference compareCells(const Appearance& a, const Appearance& b)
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
    if (color.hsvSaturationF() < 0.14f || color.hsvSaturationF() * color.valueF() < 0.045f)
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
    constexpr int count = Appearance::side * Appearance::side;
    Appearance look;
    glm::ivec3 sum(0);
    for (int cell = 0; cell < count; ++cell) {
        const glm::vec3 color = cellColor(matcap, cell % Appearance::side, cell / Appearance::side);
        for (int channel = 0; channel < 3; ++channel)
            sum[channel] += look.cells[size_t(cell) * 3 + size_t(channel)] = srgb8FromLinear(color[channel]);
    }
    look.mean = glm::vec3(sum) / float(255 * count);
    return look;
}

float lookDistance(const Appearance& a, const Appearance& b)
{
    // Artists call two matcaps alike for their colour first, and for where the light falls second.
    return compareCells(a, b).mean / 255 + 0.5f * glm::distance(tintOf(a), tintOf(b));
}

bool looksTheSame(const Appearance& a, const Appearance& b, float tolerance)
{
    if (glm::distance(a.mean, b.mean) * 255 > 2 * tolerance)
        return false;
    const CellDifference difference = compareCells(a, b);
    return difference.mean <= tolerance && float(difference.largest) <= 10 * tolerance;
}

}  // namespace claylight
