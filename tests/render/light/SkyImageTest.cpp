#include "render/light/SkyImage.h"

#include "render/io/image/ImageFile.h"
#include "tests/support/Checks.h"
#include "tests/support/Paths.h"

namespace claylight::test {

TEST(SkyImage, ReadsUnmirroredFromInside)
{
    EXPECT_TRUE(near(skyDirection({0.5f, 0.5f}), {0, 0, -1}, 1e-6f));
    EXPECT_TRUE(near(skyDirection({0.75f, 0.5f}), {1, 0, 0}, 1e-6f));
    EXPECT_TRUE(near(skyDirection({0.3f, 0}), {0, 1, 0}, 1e-6f));
}

TEST(SkyImage, TurnsCounterClockwiseFromAbove)
{
    EXPECT_TRUE(near(skyDirection({0.75f, 0.5f}, 90), {0, 0, -1}, 1e-6f));
    EXPECT_TRUE(near({skyPoint(skyDirection({0.1f, 0.7f}, -200), -200), 0}, {0.1, 0.7, 0}, 1e-5f));
}

TEST(SkyImage, HasNoSeam)
{
    Image image(4, 2);
    image.at(0, 0) = image.at(0, 1) = glm::vec4(1);
    EXPECT_NEAR(sampleEquirectangular(image, {1e-5f, 0.5f}).r, 0.5, 1e-3);
    EXPECT_NEAR(sampleEquirectangular(image, {1 - 1e-5f, 0.5f}).r, 0.5, 1e-3);
}

TEST(SkyImage, AFileIsExposedAndReadAgainWhenItChanges)
{
    const Scratch scratch;
    const Sky sky{SkyKind::File, {}, scratch.path("sky.exr"), 0, 2};
    writeImage(sky.source, Image(8, 4, glm::vec4(1)));
    EXPECT_TRUE(near(loadSky(sky).radiance({1, 0, 0}), glm::vec3(4), 1e-6f));
    writeImage(sky.source, Image(128, 64));
    EXPECT_TRUE(loadSky(sky).isBlack());
}

TEST(SkyImage, ABadSkySaysWhatToChange)
{
    const Scratch scratch;
    const Sky damaged{SkyKind::File, {}, scratch.write("sky.hdr", "#?RADIANCE\n")};
    EXPECT_THAT(errorOf([&] { loadSky(damaged); }), testing::ContainsRegex("sky.hdr: .*cut short.*Choose another sky"));
    EXPECT_THAT(errorOf([] { loadSky({SkyKind::Builtin, {}, "moon"}); }), HasSubstr("one of: studio, "));
}

TEST(SkyImage, EveryBuiltinGivesLight)
{
    ASSERT_GT(builtinSkyNames().size(), 4);
    for (const QString& name : builtinSkyNames())
        EXPECT_FALSE(loadSky({SkyKind::Builtin, {}, name}, 32).isBlack());
}

}  // namespace claylight::test
