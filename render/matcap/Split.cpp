#include "render/matcap/Split.h"

#include "render/bake/matcap/BallFilter.h"
#include "render/base/NonNegativeFit.h"
#include "render/image/BallImage.h"
#include "render/image/Color.h"
#include "render/matcap/MatcapFile.h"

#include <array>

namespace claylight {
namespace {

// The picture is fitted from below with the shading that a matte ball can have: a sum of lights, none of them negative.
// No such sum is as peaked as a highlight, so the highlights are what is left over.

constexpr size_t lightCount = 48;
/// Each light plain and with darkened edges, which most matcaps have, and then an even glow.
constexpr size_t termCount = 2 * lightCount + 1;
using Terms = std::array<float, termCount>;
using Weights = std::vector<glm::vec3>;

Terms termsAt(const glm::vec3& normal)
{
    // A Fibonacci spiral that leaves out the directions straight behind the ball.
    static const std::array<glm::vec3, lightCount> lights = [] {
        std::array<glm::vec3, lightCount> all{};
        for (size_t i = 0; i < lightCount; ++i) {
            const float place = float(i) + 0.5f;
            const float z = 1 - 1.8f * place / lightCount;
            const float angle = place * pi * (3 - std::sqrt(5.0f));
            all[i] = {std::sqrt(1 - z * z) * glm::vec2(std::cos(angle), std::sin(angle)), z};
        }
        return all;
    }();
    Terms terms{};
    for (size_t i = 0; i < lightCount; ++i) {
        terms[i] = softCosine(glm::dot(normal, lights[i]), 0.2f);
        terms[lightCount + i] = terms[i] * std::sqrt(normal.z);
    }
    terms.back() = 1;
    return terms;
}

glm::vec3 shade(const Terms& terms, const Weights& weights)
{
    glm::vec3 total(0);
    for (size_t i = 0; i < termCount; ++i)
        total += weights[i] * terms[i];
    return total;
}

struct Sample {
    Terms terms;
    glm::vec3 color;
    /// The brightness that its error is measured against.
    float scale = 1;
    float trust = 1;
};

std::vector<Sample> samplesOf(const Image& image)
{
    constexpr int side = 32;
    std::vector<Sample> samples;
    std::vector<float> brightness;
    for (int i = 0; i < side * side; ++i) {
        const glm::vec2 p = pointOfPixel(i % side, i / side, side);
        if (glm::length(p) > 0.97f)
            continue;
        // Samples are averaged over a small area, or the fit would follow the darkest grains of any noise.
        const auto colorAt = [&](const glm::vec2& point) { return sampleLayer(image, point); };
        samples.push_back({termsAt(ballNormal(p, image.width)), averageOverPixel(p, 2 * side, 3, colorAt)});
        brightness.push_back(luminance(samples.back().color));
    }
    const auto median = brightness.begin() + std::ssize(brightness) / 2;
    std::nth_element(brightness.begin(), median, brightness.end());
    for (Sample& sample : samples)
        sample.scale = luminance(sample.color) + *median / 2 + 1e-4f;
    return samples;
}

Weights fitFromBelow(std::vector<Sample> samples)
{
    Weights weights(termCount, glm::vec3(0));
    for (int round = 0; round < 8; ++round) {
        NonNegativeFit fit(termCount);
        for (const Sample& sample : samples)
            fit.add(sample.terms, sample.color, sample.trust / (sample.scale * sample.scale));
        weights = fit.solve(weights, {.sweeps = 60});
        for (Sample& sample : samples) {
            const float above = luminance(sample.color - shade(sample.terms, weights)) / sample.scale;
            sample.trust = above > 0 ? 0.01f / (1 + 40 * above * above) : 1;
        }
    }
    return weights;
}

/// The part of `color` that is highlight, given the fitted shading under it.
glm::vec3 highlightOf(const glm::vec3& color, const glm::vec3& matte)
{
    const glm::vec3 excess = glm::max(color - matte, 0.0f);
    const float brightness = luminance(excess);
    if (brightness <= 1e-9f)
        return glm::vec3(0);
    // A highlight is white, or leans towards the surface's hue. Any other hue is an error of the fit.
    const glm::vec3 hue = color / luminance(color) - 1.0f;
    const float lean = glm::clamp(glm::dot(excess / brightness - 1.0f, hue) / (glm::dot(hue, hue) + 1e-3f), 0.0f, 3.0f);
    // What is left of a strong highlight's hue, as where the file clipped it, would stain the diffuse layer.
    const float strong = glm::smoothstep(0.25f, 1.2f, brightness / (luminance(matte) + 1e-9f));
    const glm::vec3 highlight = glm::mix((1.0f + lean * hue) * brightness, excess, strong);
    // An excess too faint to be seen as a highlight stays where it is.
    const float faint = 0.04f * luminance(color) / brightness;
    return glm::clamp(highlight / (1 + faint * faint), glm::vec3(0), color);
}

}  // namespace

Matcap splitMatcap(const Matcap& matcap)
{
    Matcap split;
    split.name = matcap.name;
    split.diffuse = flattened(matcap);
    const int size = split.diffuse.width;
    const Weights weights = fitFromBelow(samplesOf(split.diffuse));
    const Image matte = paintSquare(std::min(size, 512),
                                    [&](const glm::vec2& p) { return shade(termsAt(ballNormal(p, size)), weights); });
    split.specular = Image(size, size);
    parallelFor(split.diffuse.pixels.size(), [&](size_t i) {
        const glm::vec2 p = pointOfPixel(int(i % size_t(size)), int(i / size_t(size)), size);
        const glm::vec3 highlight = highlightOf(split.diffuse.pixels[i], sampleLayer(matte, p));
        split.specular.pixels[i] = {highlight, 1};
        split.diffuse.pixels[i] -= glm::vec4(highlight, 0);
    });
    return split;
}

}  // namespace claylight
