#include "render/matcap/Adjust.h"
#include "render/image/BallImage.h"
#include "tests/support/Checks.h"
#include "tests/support/Looks.h"

namespace claylight::test {
namespace {

Matcap halves(float left, float right)
{
    return {{}, {}, paintSquare(256, [&](const glm::vec2& p) { return glm::vec3(p.x < 0 ? left : right); }), {}, {}};
}

TEST(Adjust, HueAndSaturationKeepLightnessAndGreys)
{
    const MatcapPtr red = plainLook({1, 0, 0}, glm::vec3(0.3f)).matcap;
    const Matcap grey = adjustedMatcap(*red, {.saturation = 0});
    // Red's published Oklab lightness is 0.62796, and a grey's is its cube root.
    EXPECT_TRUE(near(sampleLayer(grey.diffuse, {}), glm::vec3(std::pow(0.62796f, 3.0f)), 1e-3f));
    // From red's published hue of 29.2 degrees to green's of 142.5.
    const Matcap green = adjustedMatcap(*red, {.hue = 113.3f});
    EXPECT_GT(sampleLayer(green.diffuse, {}).g, 0.3f);
    EXPECT_LT(sampleLayer(green.diffuse, {}).r + sampleLayer(green.diffuse, {}).b, 0.01f);
    EXPECT_TRUE(near(sampleLayer(green.specular, {}), glm::vec3(0.3f), 1e-3f));
    EXPECT_TRUE(near(sampleLayer(adjustedMatcap(*red, {}).diffuse, {}), {1, 0, 0}, 1e-6f));
}

TEST(Adjust, ContrastIsAPowerAboutTheMean)
{
    const Matcap raised = adjustedMatcap(halves(0.1f, 0.3f), {.contrast = 2});
    EXPECT_NEAR(sampleLayer(raised.diffuse, {-0.5f, 0}).g, 0.1 * 0.1 / 0.2, 1e-4);
    EXPECT_NEAR(sampleLayer(raised.diffuse, {0.5f, 0}).g, 0.3 * 0.3 / 0.2, 1e-4);
}

TEST(Adjust, BlurIsAGaussianAtAnySize)
{
    for (const int size : {64, 256}) {
        const Matcap soft = adjustedMatcap(halves(0, 1), {.blur = 0.8f}, size);
        for (const float x : {-0.4f, -0.2f, 0.0f, 0.1f, 0.9f})
            EXPECT_NEAR(sampleLayer(soft.diffuse, {x, 0}).g, std::erfc(-x / 0.2 / std::sqrt(2.0)) / 2, 0.012) << x;
    }
}

}  // namespace
}  // namespace claylight::test
