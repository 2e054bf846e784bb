#include "render/matcap/MatcapFile.h"

#include "render/image/BallImage.h"
#include "render/matcap/LookMatcap.h"
#include "tests/support/Checks.h"
#include "tests/support/Paths.h"

#include <QDir>

#include <ImfChannelList.h>
#include <ImfHeader.h>
#include <ImfInputFile.h>

namespace claylight::test {
namespace {

const glm::vec4 white(1);
const glm::vec4 black(0, 0, 0, 1);

/// Red tells x and green tells y; blue is the same all over, so that any backdrop shows in it.
glm::vec3 ballColor(const glm::vec2& p)
{
    return {0.3f + 0.2f * p, 0.4f};
}

/// In pixels. The edge fades over `softness`.
void drawBall(Image& image, const glm::vec2& center, const glm::vec2& radius, float softness = 1)
{
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            const glm::vec2 p = (glm::vec2(x, y) + 0.5f - center) / radius;
            const float cover = glm::clamp((1 - glm::length(p)) * radius.y / softness + 0.5f, 0.0f, 1.0f);
            image.at(x, y) = glm::mix(image.at(x, y), glm::vec4(ballColor({p.x, -p.y}), 1), cover);
        }
    }
}

MatcapPtr loaded(const Image& image, const char* name = "ball.png", const MatcapLoadOptions& options = {})
{
    const Scratch scratch;
    writeImage(scratch.path(name), image);
    return loadMatcapFile(scratch.path(name), options);
}

void expectOnlyBall(const Image& layer, float tolerance = 0.012f)
{
    ASSERT_FALSE(layer.empty());
    EXPECT_EQ(layer.width, layer.height);
    float worst = 0;
    for (const glm::vec4& pixel : layer.pixels)
        worst = std::max(worst, std::abs(pixel.b - 0.4f));
    EXPECT_LT(worst, tolerance);
    for (const glm::vec2& p : {glm::vec2(0, 0), glm::vec2(0.8f, 0), glm::vec2(-0.5f, 0.6f), glm::vec2(0, -0.8f)})
        EXPECT_TRUE(near(sampleLayer(layer, p), ballColor(p), tolerance));
}

Matcap twoLayers()
{
    Matcap matcap;
    matcap.diffuse = paintSquare(64, ballColor);
    matcap.specular = paintSquare(64, [](const glm::vec2& p) { return glm::vec3(glm::length(p) < 0.5f ? 0.5f : 0); });
    return matcap;
}

}  // namespace

TEST(MatcapFile, ABallWithAMarginIsFoundOnAnyBackdrop)
{
    for (const glm::vec4& backdrop : {white, black, glm::vec4(0.2f, 0.2f, 0.2f, 1), glm::vec4(1, 1, 1, 0)}) {
        for (const float softness : {1.0f, 7.0f}) {
            SCOPED_TRACE(testing::Message() << backdrop.r << ' ' << backdrop.a << ", softness " << softness);
            Image image(240, 180, backdrop);
            drawBall(image, {135, 85}, glm::vec2(70), softness);
            const Ball ball = findBall(image);
            EXPECT_NEAR(ball.center.x * 240, 135, 1);
            EXPECT_NEAR(ball.center.y * 180, 85, 1);
            EXPECT_NEAR(ball.radius.x * 240, 70, 0.7 + softness / 4);
            expectOnlyBall(loaded(image)->diffuse);
        }
    }
}

TEST(MatcapFile, ABallThatFadesIntoItsBackdropLeavesNoPaleRim)
{
    for (const glm::vec4& backdrop : {white, black, glm::vec4(0.7f, 0.7f, 0.7f, 1)}) {
        for (const float softness : {16.0f, 24.0f}) {
            SCOPED_TRACE(testing::Message() << backdrop.r << ", softness " << softness);
            Image image(256, 256, backdrop);
            drawBall(image, glm::vec2(128), glm::vec2(124 - softness / 2), softness);
            const MatcapPtr matcap = loaded(image);
            for (const glm::vec2& p : {glm::vec2(1, 0), glm::vec2(-0.6f, 0.8f), glm::vec2(0, -1)})
                EXPECT_TRUE(near(sampleLayer(matcap->diffuse, p), ballColor(0.86f * p), 0.025f));
        }
    }
}

TEST(MatcapFile, ARimLightThatGrowsIntoAWhiteBackdropIsKept)
{
    const auto glow = [](const glm::vec2& p) {
        return glm::vec3(0.1f + 0.9f * std::pow(std::min(glm::length(p), 1.0f), 6.0f));
    };
    const MatcapPtr matcap = loaded(paintSquare(256, glow));
    EXPECT_TRUE(near(sampleLayer(matcap->diffuse, {0.93f, 0}), glow({0.93f, 0}), 0.03f));
}

TEST(MatcapFile, AShadedBackdropACaptionAndJpegNoiseDoNotMislead)
{
    Image image = paintSquare(200, [](const glm::vec2& p) { return glm::vec3(0.75f + 0.2f * p.y); });
    drawBall(image, {100, 90}, glm::vec2(75));
    std::fill_n(&image.at(20, 188), 120, black);
    expectOnlyBall(loaded(image, "ball.jpg")->diffuse, 0.05f);
}

TEST(MatcapFile, ABallThatFillsTheImageKeepsItsPixelsButNotItsRim)
{
    Image image(128, 128, white);
    drawBall(image, glm::vec2(64), glm::vec2(64));
    image.at(30, 50).r = 0.875f;
    EXPECT_EQ(findBall(image), Ball{});
    const MatcapPtr matcap = loaded(image, "ball.exr");
    expectOnlyBall(matcap->diffuse, 0.002f);
    EXPECT_EQ(matcap->diffuse.at(30, 50).r, 0.875f);
}

TEST(MatcapFile, AStretchedBallIsMadeRound)
{
    Image image(160, 120, black);
    drawBall(image, {80, 60}, {80, 60});
    expectOnlyBall(loaded(image)->diffuse);
}

TEST(MatcapFile, AnImageWithNoBallIsUsedWhole)
{
    const auto glow = [](const glm::vec2& p) { return glm::vec3(std::exp(-6 * glm::dot(p, p))); };
    const auto extended = [](const glm::vec2& p) { return ballColor(ballNormal(p, 128)); };
    for (const Image& image : {paintSquare(128, ballColor), paintSquare(128, glow), paintSquare(128, extended),
                               Image(200, 100, white), Image(1, 1), Image(3, 40)})
        EXPECT_EQ(findBall(image), Ball{});
    EXPECT_TRUE(near(loaded(paintSquare(128, ballColor))->diffuse.at(0, 0), ballColor({-1, 1}), 0.005f));
}

TEST(MatcapFile, APairGivesItsLeftBallAndOffersTheRight)
{
    Image image(256, 128, black);
    drawBall(image, {192, 64}, glm::vec2(60));
    for (glm::vec4& pixel : image.pixels)
        pixel.b *= 2;
    drawBall(image, {64, 64}, glm::vec2(60));
    const MatcapPtr matcap = loaded(image);
    expectOnlyBall(matcap->diffuse);
    EXPECT_TRUE(matcap->specular.empty());
    EXPECT_NEAR(sampleLayer(matcap->asSpecular(), {1, 0}).b, 0.8, 0.01);
}

TEST(MatcapFile, OneBallInAWideImageIsNoPair)
{
    Image image(256, 128, white);
    drawBall(image, {128, 64}, glm::vec2(64));
    expectOnlyBall(loaded(image)->diffuse);
    EXPECT_TRUE(loaded(image)->secondBall.empty());
}

TEST(MatcapFile, TheArtistsCircleAndSizeAreObeyed)
{
    Image image(200, 200, white);
    drawBall(image, {130, 130}, glm::vec2(65));
    drawBall(image, {30, 30}, glm::vec2(25));
    const MatcapPtr matcap = loaded(image, "a.png", {Ball{glm::vec2(0.15f), glm::vec2(0.125f)}, 20});
    EXPECT_EQ(matcap->diffuse.width, 20);
    expectOnlyBall(matcap->diffuse);
}

TEST(MatcapFile, ExrHasTheChannelsThatBlenderReads)
{
    const Scratch scratch;
    saveMatcapFile(scratch.path("a.exr"), twoLayers());
    const Imf::InputFile file(qPrintable(scratch.path("a.exr")));
    QStringList names;
    for (auto channel = file.header().channels().begin(); channel != file.header().channels().end(); ++channel) {
        names << channel.name();
        EXPECT_EQ(channel.channel().type, Imf::HALF);
    }
    EXPECT_EQ(names.join(' '), "B G R diffuse.B diffuse.G diffuse.R specular.B specular.G specular.R");
    EXPECT_TRUE(near(sampleLayer(readImage(scratch.path("a.exr")), {0, 0}), {0.8, 0.8, 0.9}, 0.001f));
    const MatcapPtr matcap = loadMatcapFile(scratch.path("a.exr"));
    expectOnlyBall(matcap->diffuse, 0.001f);
    EXPECT_EQ(matcap->specular.pixels, twoLayers().specular.pixels);
}

TEST(MatcapFile, ARoundHighlightThatWeSavedIsNotTakenForTheBall)
{
    const Scratch scratch;
    MatcapSaveOptions options;
    options.pair = true;
    saveMatcapFile(scratch.path("a.b.png"), twoLayers(), options);
    expectOnlyBall(loadMatcapFile(scratch.path("a.b-diffuse.png"))->diffuse);
    EXPECT_EQ(sampleLayer(loadMatcapFile(scratch.path("a.b-specular.png"))->diffuse, {0.7f, 0}), glm::vec3(0));
}

TEST(MatcapFile, BlendersMatcapsAllFillTheirImages)
{
    const QFileInfoList files = QDir("/usr/share/blender/datafiles/studiolights/matcap").entryInfoList({"*.exr"});
    if (files.empty())
        GTEST_SKIP() << "blender-data is not installed";
    for (const QFileInfo& file : files) {
        const Ball ball = findBall(readImage(file.filePath()));
        EXPECT_TRUE(near({ball.center, ball.radius.x}, glm::vec3(0.5f), 0.01f)) << qPrintable(file.fileName());
    }
}

TEST(MatcapFile, TheTwoLayerSampleHasItsKnownValues)
{
    const QString path = samplePath("matcap/two_layer_flat.exr");
    if (path.isEmpty())
        GTEST_SKIP() << "no samples";
    EXPECT_TRUE(near(sampleLayer(loadMatcapFile(path)->diffuse, {0, 1}), {0.2, 0, 0}, 1e-3f));
    EXPECT_TRUE(near(sampleLayer(loadMatcapFile(path)->specular, {0, 1}), {0, 0, 0.3}, 1e-3f));
}

TEST(LookMatcap, TakesInTintsTurnAndExposure)
{
    Look look;
    look.matcap = std::make_shared<Matcap>(twoLayers());
    look.diffuse.tint = {1, 1, 0.5f};
    look.specular.strength = 3;
    look.rotation = 90;
    look.exposure = 1;
    const Matcap matcap = matcapOfLook(look);
    // What was on the right is now at the top.
    EXPECT_TRUE(near(sampleLayer(matcap.diffuse, {0, 0.5f}), {0.8, 0.6, 0.4}, 1e-3f));
    EXPECT_TRUE(near(sampleLayer(matcap.specular, {0, 0}), glm::vec3(3), 1e-3f));
}

}  // namespace claylight::test
