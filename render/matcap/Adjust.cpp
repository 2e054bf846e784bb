#include "render/matcap/Adjust.h"

#include "render/image/BallImage.h"
#include "render/image/Color.h"
#include "render/matcap/LookMatcap.h"

#include <glm/mat3x3.hpp>
#include <glm/matrix.hpp>

#include <algorithm>
#include <cmath>

namespace claylight {
namespace {

/// Björn Ottosson's Oklab, from linear Rec. 709. The rows are written as GLM's columns, so vectors go on the left.
const glm::mat3 conesFromRgb(0.4122214708f, 0.5363325363f, 0.0514459929f, 0.2119034982f, 0.6806995451f, 0.1073969566f,
                             0.0883024619f, 0.2817188376f, 0.6299787005f);
const glm::mat3 oklabFromCones(0.2104542553f, 0.7936177850f, -0.0040720468f, 1.9779984951f, -2.4285922050f,
                               0.4505937099f, 0.0259040371f, 0.7827717662f, -0.8086757660f);

void turnColors(Image& layer, const Adjustment& adjustment)
{
    const float cosine = adjustment.saturation * std::cos(glm::radians(adjustment.hue));
    const float sine = adjustment.saturation * std::sin(glm::radians(adjustment.hue));
    const glm::mat3 turn =
        oklabFromCones * glm::mat3(1, 0, 0, 0, cosine, -sine, 0, sine, cosine) * glm::inverse(oklabFromCones);
    const glm::mat3 rgbFromCones = glm::inverse(conesFromRgb);
    parallelFor(layer.pixels.size(), [&](size_t i) {
        const glm::vec3 cones = glm::vec3(layer.pixels[i]) * conesFromRgb;
        const glm::vec3 roots = glm::vec3(std::cbrt(cones.x), std::cbrt(cones.y), std::cbrt(cones.z)) * turn;
        layer.pixels[i] = glm::vec4(glm::max((roots * roots * roots) * rgbFromCones, 0.0f), 1);
    });
}

/// Both layers get one gain, so that they still add up to what the flat matcap would become.
void raiseContrast(Matcap& matcap, float contrast)
{
    const int size = matcap.diffuse.width;
    const bool twoLayers = !matcap.specular.empty();
    const auto brightness = [&](size_t i) {
        return luminance(matcap.diffuse.pixels[i]) + (twoLayers ? luminance(matcap.specular.pixels[i]) : 0);
    };
    double sum = 0;
    double count = 0;
    for (int i = 0; i < size * size; ++i) {
        if (glm::length(pointOfPixel(i % size, i / size, size)) < 1) {
            sum += std::min(brightness(size_t(i)), 1.0f);
            ++count;
        }
    }
    const auto mean = float(std::max(sum / count, 1e-6));
    parallelFor(matcap.diffuse.pixels.size(), [&](size_t i) {
        // What is beyond white is scaled as white is, and so stays within what a file holds.
        const glm::vec4 gain(glm::vec3(std::pow(std::clamp(brightness(i), 1e-6f, 1.0f) / mean, contrast - 1)), 1);
        matcap.diffuse.pixels[i] *= gain;
        if (twoLayers)
            matcap.specular.pixels[i] *= gain;
    });
}

/// Box-filters the rows over `width` pixels, which need not be whole. The result is transposed.
Image boxedAcross(const Image& layer, double width)
{
    Image turned(layer.height, layer.width);
    parallelBlocks(size_t(layer.height), 16, [&](size_t begin, size_t end) {
        std::vector<glm::dvec4> sums(size_t(layer.width) + 1, glm::dvec4(0));
        for (auto y = int(begin); y < int(end); ++y) {
            for (int x = 0; x < layer.width; ++x)
                sums[size_t(x) + 1] = sums[size_t(x)] + glm::dvec4(layer.at(x, y));
            const auto sumTo = [&](double x) {
                const int pixel = std::clamp(int(x), 0, layer.width - 1);
                return sums[size_t(pixel)] + glm::dvec4(layer.at(pixel, y)) * (x - pixel);
            };
            for (int x = 0; x < layer.width; ++x)
                turned.at(y, x) = glm::max((sumTo(x + 0.5 + width / 2) - sumTo(x + 0.5 - width / 2)) / width, 0.0);
        }
    });
    return turned;
}

/// Three boxes of twice the deviation each way are close to a Gaussian.
void blurLayer(Image& layer, float blur)
{
    for (int pass = 0; pass < 6 && !layer.empty(); ++pass)
        layer = boxedAcross(layer, std::max(blur * float(layer.width) / 4, 1.0f));
}

}  // namespace

Matcap adjustedMatcap(const Matcap& matcap, const Adjustment& adjustment, int largestSize)
{
    // matcapOfLook() brings both layers to one size.
    Look plain;
    plain.matcap = MatcapPtr(MatcapPtr(), &matcap);
    Matcap adjusted = matcapOfLook(plain, std::min(std::max(matcap.diffuse.width, matcap.specular.width), largestSize));
    for (Image* layer : {&adjusted.diffuse, &adjusted.specular}) {
        if (adjustment.blur > 0)
            blurLayer(*layer, adjustment.blur);
        if (adjustment.hue != 0 || adjustment.saturation != 1)
            turnColors(*layer, adjustment);
    }
    if (adjustment.contrast != 1)
        raiseContrast(adjusted, adjustment.contrast);
    return adjusted;
}

}  // namespace claylight
