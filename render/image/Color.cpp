#include "render/image/Color.h"

#include <array>

namespace claylight {
namespace {

/// The linear value of each of the 256 codes, each shifted by `offset` codes.
std::array<float, 256> decodedCodes(float offset)
{
    std::array<float, 256> table{};
    for (size_t code = 0; code < table.size(); ++code)
        table[code] = linearFromSrgb((float(code) + offset) / 255);
    return table;
}

}  // namespace

float linearFromSrgb(float encoded)
{
    return encoded <= 0.04045f ? encoded / 12.92f : std::pow((encoded + 0.055f) / 1.055f, 2.4f);
}

float srgbFromLinear(float linear)
{
    return linear <= 0.0031308f ? linear * 12.92f : 1.055f * std::pow(linear, 1 / 2.4f) - 0.055f;
}

glm::vec3 linearFromSrgb(const glm::vec3& encoded)
{
    return {linearFromSrgb(encoded.r), linearFromSrgb(encoded.g), linearFromSrgb(encoded.b)};
}

glm::vec3 srgbFromLinear(const glm::vec3& linear)
{
    return {srgbFromLinear(linear.r), srgbFromLinear(linear.g), srgbFromLinear(linear.b)};
}

float linearFromSrgb8(uint8_t encoded)
{
    static const std::array<float, 256> table = decodedCodes(0);
    return table[encoded];
}

uint8_t srgb8FromLinear(float linear)
{
    // A search among the values half way between codes is exact, and quicker than pow.
    static const std::array<float, 256> lowest = decodedCodes(-0.5f);
    size_t code = 0;
    for (size_t step = 128; step > 0; step /= 2)
        code += linear >= lowest[code + step] ? step : 0;
    return uint8_t(code);
}

}  // namespace claylight
