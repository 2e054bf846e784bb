#include "render/bake/matcap/BallShading.h"

#include "render/bake/matcap/BallLighting.h"
#include "render/image/BallImage.h"
#include "render/matcap/BuiltinMatcaps.h"
#include "render/matcap/MatcapFile.h"
#include "render/matcap/Split.h"
#include "tests/support/Checks.h"

namespace claylight::test {
namespace {

/// Walter et al. 2007, times the cosine at the light, for the eye at +Z.
double ggx(const glm::dvec3& normal, const glm::dvec3& toLight, double roughness, double facing)
{
    const double alpha2 = std::pow(roughness, 4);
    const glm::dvec3 half = glm::normalize(toLight + glm::dvec3(0, 0, 1));
    const double lit = glm::dot(normal, toLight);
    if (lit <= 0)
        return 0;
    const double distribution = alpha2 / (pi * std::pow(std::pow(glm::dot(normal, half), 2) * (alpha2 - 1) + 1, 2));
    const auto smith = [&](double cosine) { return 2 / (1 + std::sqrt(1 + alpha2 * (1 / (cosine * cosine) - 1))); };
    const double fresnel = facing + (1 - facing) * std::pow(1 - half.z, 5);
    return distribution * fresnel * smith(lit) * smith(normal.z) / (4 * normal.z);
}

BallLight uniformLight(float radiance, int cells = 256)
{
    return {Image(cells, cells, glm::vec4(radiance)), {}};
}

BallLight sunLight(const glm::vec3& direction, float spread = 0.005f, int cells = 512)
{
    BallLight light = uniformLight(0, cells);
    light.lights.push_back({direction, spread, glm::vec3(1)});
    return light;
}

/// Calls `check(x, y, normal)` for every `stride`th pixel of the ball.
template <typename Check>
void overBall(int size, int stride, float radius, const Check& check)
{
    for (int y = 0; y < size; y += stride) {
        for (int x = 0; x < size; x += stride) {
            if (const glm::vec2 p = pointOfPixel(x, y, size); glm::length(p) < radius)
                check(x, y, ballNormal(p, size));
        }
    }
}

float rootMeanSquare(const Image& a, const Image& b)
{
    double sum = 0;
    int count = 0;
    overBall(a.width, 1, 0.95f, [&](int x, int y, const glm::vec3&) {
        sum += std::pow(glm::length(glm::vec3(a.at(x, y) - b.at(x, y))), 2);
        count += 3;
    });
    return float(std::sqrt(sum / count));
}

}  // namespace

TEST(BallShading, ASunsHighlightIsGgxOutToItsFaintestTail)
{
    const glm::vec3 direction = glm::normalize(glm::vec3(-0.5f, 0.6f, 0.4f));
    for (const float roughness : {0.2f, 0.35f, 0.6f, 1.0f}) {
        const Matcap matcap = shadeBall(sunLight(direction), {.roughness = roughness}, 256);
        double worst = 0;
        overBall(256, 3, 0.9f, [&](int x, int y, const glm::vec3& normal) {
            if (glm::dot(normal, direction) > 0.3f) {
                const double expected = pi * ggx(normal, direction, roughness, 0.04);
                worst = std::max(worst, std::abs(matcap.specular.at(x, y).g / expected - 1));
            }
        });
        EXPECT_LT(worst, 0.08) << roughness;
    }
}

TEST(BallShading, MetalUnderAWhiteSkyReflectsTheIntegralOfGgx)
{
    for (const float roughness : {0.3f, 0.7f}) {
        const Matcap matcap =
            shadeBall(uniformLight(1), {.color = glm::vec3(0.5f), .roughness = roughness, .metallic = 1}, 64);
        for (const int x : {32, 50, 61}) {
            const glm::vec3 normal = ballNormal(pointOfPixel(x, 32, 64), 64);
            constexpr int count = 40000;
            double expected = 0;
            for (int i = 0; i < count; ++i) {
                const double z = 1 - (2 * i + 1.0) / count;
                const glm::dvec2 around(std::cos(2.399963229728653 * i), std::sin(2.399963229728653 * i));
                expected += ggx(normal, {around * std::sqrt(1 - z * z), z}, roughness, 0.5) * 4 * pi / count;
            }
            EXPECT_NEAR(matcap.specular.at(x, 32).r, expected, 0.01) << roughness << " at " << x;
            EXPECT_EQ(matcap.diffuse.at(x, 32).r, 0);
        }
    }
}

TEST(BallShading, NoRoughnessGainsOrLosesLight)
{
    for (const float roughness : {0.0f, 0.05f, 0.1f, 0.14f, 0.2f}) {
        const Matcap matcap = shadeBall(uniformLight(1), {.roughness = roughness, .metallic = 1}, 128);
        overBall(128, 9, 0.9f, [&](int x, int y, const glm::vec3&) {
            ASSERT_NEAR(matcap.specular.at(x, y).r, 1, 0.03) << roughness;
        });
    }
}

TEST(BallShading, AMirrorShowsAnEdgeWithinAPixel)
{
    const auto upper = [](const glm::vec3& direction) { return glm::vec3(direction.y > 0); };
    const Matcap matcap = shadeBall({captureMirror(512, 1, upper, {}), {}}, {.roughness = 0, .metallic = 1}, 256);
    EXPECT_FLOAT_EQ(matcap.specular.at(100, 126).r, 1);
    EXPECT_GT(matcap.specular.at(100, 127).r - matcap.specular.at(100, 128).r, 0.75);
    EXPECT_FLOAT_EQ(matcap.specular.at(100, 129).r, 0);
}

TEST(BallShading, ASunShadesByTheCosineAndWrapCarriesItFurther)
{
    const BallLight light = sunLight({1, 0, 0}, 0.005f, 64);
    const Matcap plain = shadeBall(light, {}, 128);
    EXPECT_NEAR(sampleLayer(plain.diffuse, {0.6f, 0.2f}).r, 0.6, 1e-3);
    EXPECT_EQ(sampleLayer(plain.diffuse, {-0.1f, 0}).r, 0);

    const BallMaterial skin{.wrap = 0.6f, .wrapColor{1, 0, 0}};
    const glm::vec3 shadow = sampleLayer(shadeBall(light, skin, 128).diffuse, {-0.1f, 0});
    EXPECT_GT(shadow.r, 0.05);
    EXPECT_EQ(shadow.g, 0);
    EXPECT_TRUE(near(sampleLayer(shadeBall(uniformLight(1), skin, 128).diffuse, {0.3f, 0}), glm::vec3(1), 0.005f));
}

TEST(BallShading, ACoatReflectsFourPercentAndPassesOnTheRest)
{
    const Matcap matcap = shadeBall(uniformLight(1), {.specular = 0, .coat = 1, .coatRoughness = 0}, 64);
    EXPECT_NEAR(sampleLayer(matcap.specular, {0, 0}).r, 0.04, 1e-3);
    EXPECT_NEAR(sampleLayer(matcap.diffuse, {0, 0}).r, 0.96, 5e-3);
}

TEST(BallShading, AMovedLightPutsItsHighlightWhereAsked)
{
    Recipe recipe;
    recipe.orbit = {70, -25};
    recipe.up = UpAxis::Z;
    const glm::dvec3 probe(1e6, 2, 3);
    const glm::vec2 target = pointOfPixel(90, 30, 128);
    for (const Light& before : {Light{}, Light{.kind = LightKind::Sphere, .position = probe + 30.0}}) {
        BallLight light = uniformLight(0);
        light.lights.push_back(seenFrom(withHighlightAt(before, target, probe, recipe), probe, recipe));
        const Image highlight = shadeBall(light, {.roughness = 0.2f}, 128).specular;
        EXPECT_EQ(&*std::ranges::max_element(highlight.pixels, {}, [](const glm::vec4& pixel) { return pixel.r; }),
                  &highlight.at(90, 30));
    }
}

TEST(BuiltinMatcaps, AllAreWellExposedDifferentAndAsListed)
{
    const std::vector<BuiltinMatcap> all = builtinMatcaps();
    ASSERT_GE(all.size(), 24);
    EXPECT_EQ(all.front().name, defaultMatcapName);
    std::vector<Image> earlier;
    for (const BuiltinMatcap& entry : all) {
        SCOPED_TRACE(qPrintable(entry.name));
        const MatcapPtr matcap = builtinMatcap(entry.name, 32);
        EXPECT_EQ(matcap->specular.empty() ? 1 : 2, entry.layers);
        EXPECT_FALSE(entry.tags.empty());
        const Image flat = flattened(*matcap);
        EXPECT_THAT(rootMeanSquare(flat, Image(32, 32)), testing::AllOf(testing::Gt(0.04), testing::Lt(1.2)));
        for (const Image& other : earlier)
            EXPECT_GT(rootMeanSquare(flat, other), 0.015);
        earlier.push_back(flat);
    }
    EXPECT_THAT(errorOf([] { builtinMatcap("cheese"); }), HasSubstr("cheese"));
}

TEST(Split, LayersAreNotNegativeAndAddUpToTheOriginal)
{
    Matcap dark;
    dark.diffuse = Image(1, 1);
    for (const Matcap& matcap : {*builtinMatcap("gold", 64), *builtinMatcap("check-zebra", 64), dark}) {
        const Image original = flattened(matcap);
        const Matcap split = splitMatcap(matcap);
        for (size_t i = 0; i < original.pixels.size(); ++i) {
            const glm::vec3 least = glm::min(split.diffuse.pixels[i], split.specular.pixels[i]);
            ASSERT_GE(std::min({least.r, least.g, least.b}), 0);
            ASSERT_TRUE(near(split.diffuse.pixels[i] + split.specular.pixels[i], original.pixels[i], 1e-5f));
        }
    }
}

TEST(Split, RecoversMostOfTheTrueSpecularLayer)
{
    for (const char* name : {"clay-dark", "red-wax", "porcelain", "skin-tan", "resin-blue"}) {
        const MatcapPtr truth = builtinMatcap(name, 96);
        const float unsplit = rootMeanSquare(truth->specular, Image(96, 96));
        EXPECT_LT(rootMeanSquare(splitMatcap(*truth).specular, truth->specular), 0.4f * unsplit) << name;
    }
}

TEST(Split, AMatteBallHasNoHighlights)
{
    Matcap matte;
    matte.diffuse = paintSquare(64, [](const glm::vec2& p) {
        return glm::vec3(0.8f, 0.5f, 0.3f) * (0.1f + std::max(glm::dot(ballNormal(p, 64), {0.36f, 0.48f, 0.8f}), 0.0f));
    });
    EXPECT_LT(rootMeanSquare(splitMatcap(matte).specular, Image(64, 64)), 0.02);
}

}  // namespace claylight::test
