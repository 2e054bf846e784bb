#include "render/matcap/BakedFile.h"
#include "render/matcap/MatcapFile.h"
#include "tests/support/Checks.h"
#include "tests/support/Paths.h"
#include "tests/support/Program.h"

#include <QFile>
#include <QImage>

namespace claylight::test {
namespace {

Outcome bake(const QString& output, const QStringList& options)
{
    return runProgram(QStringList{"matcap", "bake", "--size", "64", "--quality", "draft", "-o", output} + options);
}

/// A glowing red wall that faces +X.
QString writeWall(const Scratch& scratch)
{
    scratch.write("wall.mtl", "newmtl red\nKd 0 0 0\nKe 1 0 0\n");
    return scratch.write(
        "wall.obj", "mtllib wall.mtl\nusemtl red\nv -1 -99 -99\nv -1 99 -99\nv -1 99 99\nv -1 -99 99\nf 1 2 3 4\n");
}

}  // namespace

TEST(MatcapCommand, BakesTheStudioSkyWhenGivenNothing)
{
    const Scratch scratch;
    const Outcome outcome = runProgram({"matcap", "bake", "-o", scratch.path("a.exr")});
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_EQ(readRecipe(scratch.path("a.exr")).lighting.sky.source, "studio");
    EXPECT_EQ(loadMatcapFile(scratch.path("a.exr"))->specular.width, 512);
}

TEST(MatcapCommand, WritesFlatPngsAtBothDepthsAndPairs)
{
    const Scratch scratch;
    const QStringList grey{"--sky", "1", "--color", "#808080", "--highlights", "0"};
    ASSERT_EQ(bake(scratch.path("a.png"), grey).status, 0);
    EXPECT_EQ(QImage(scratch.path("a.png")).pixel(0, 0), qRgb(128, 128, 128));
    ASSERT_EQ(bake(scratch.path("b.png"), grey + QStringList{"--depth", "16", "--pair"}).status, 0);
    EXPECT_EQ(QImage(scratch.path("b-diffuse.png")).depth(), 64);
    EXPECT_EQ(QImage(scratch.path("b-specular.png")).pixel(32, 32), qRgb(0, 0, 0));
}

TEST(MatcapCommand, ARecipeBakesAgainInItsSceneWithOnlyTheGivenChanges)
{
    const Scratch scratch;
    const QString first = scratch.path("a.exr");
    const QString wall = writeWall(scratch);
    ASSERT_EQ(bake(first, {wall, "--at", "0,0,0", "--view", "back"}).status, 0);
    EXPECT_TRUE(near(sampleLayer(loadMatcapFile(first)->diffuse, {0.8f, 0}), {0.9, 0, 0}, 0.02f));

    ASSERT_EQ(bake(scratch.path("b.exr"), {"--recipe", first}).status, 0);
    EXPECT_TRUE(readFile(scratch.path("b.exr")) == readFile(first));
    ASSERT_EQ(bake(scratch.path("b.exr"), {"--recipe", first, "--color", "0.5"}).status, 0);
    EXPECT_NEAR(sampleLayer(loadMatcapFile(scratch.path("b.exr"))->diffuse, {0.8f, 0}).r, 0.45, 0.01);

    QFile::remove(wall);
    EXPECT_THAT(bake(scratch.path("b.exr"), {"--recipe", first}).err, HasSubstr("wall.obj, which is missing"));
    EXPECT_EQ(bake(scratch.path("b.exr"), {"--recipe", first, "--no-scene", "--sky", "soft"}).status, 0);
}

TEST(MatcapCommand, NeverReplacesAnInputUnasked)
{
    const Scratch scratch;
    const QString path = scratch.path("a-diffuse.exr");
    ASSERT_EQ(bake(path, {"--recipe", "red-wax"}).status, 0);
    const QByteArray before = readFile(path);
    EXPECT_EQ(bake(path, {"--recipe", path}).status, 1);
    EXPECT_EQ(bake(path, {"--sky", path}).status, 1);
    EXPECT_EQ(runProgram({"matcap", "split", path, "-o", scratch.path("a.exr"), "--pair"}).status, 1);
    EXPECT_TRUE(readFile(path) == before);
    EXPECT_EQ(bake(path, {"--recipe", path, "--overwrite"}).status, 0);
}

TEST(MatcapCommand, BadUsageExitsTwoAndBadInputOne)
{
    const Scratch scratch;
    const QString output = scratch.path("a.exr");
    for (const QStringList& options : {QStringList{"--size", "32"}, {"--roughness", "2"}, {"--at", "1,2"}})
        EXPECT_EQ(bake(output, options).status, 2);
    EXPECT_EQ(bake(scratch.path("a.obj"), {}).status, 2);
    EXPECT_EQ(runProgram({"matcap"}).status, 2);
    EXPECT_EQ(runProgram({"matcap", "split", "clay", "-o", scratch.path("a.png")}).status, 2);
    EXPECT_EQ(bake(output, {"--sky", "none"}).status, 1);
    const Outcome damaged = bake(output, {"--sky", scratch.write("sky.hdr", "<html>")});
    EXPECT_EQ(damaged.status, 1);
    EXPECT_THAT(damaged.err, HasSubstr("sky.hdr"));
    EXPECT_FALSE(QFile::exists(output));
}

TEST(MatcapCommand, SplitMovesTheHighlightIntoTheSpecularLayer)
{
    const Scratch scratch;
    const QString flat = scratch.path("flat.png");
    ASSERT_EQ(bake(flat, {"--sky", "none", "--light", "sun:0,0,1:1", "--color", "0.4,0,0"}).status, 0);
    ASSERT_EQ(runProgram({"matcap", "split", flat, "-o", scratch.path("a.exr")}).status, 0);
    const MatcapPtr split = loadMatcapFile(scratch.path("a.exr"));
    EXPECT_TRUE(near(sampleLayer(split->diffuse, {0, 0}), {0.4, 0, 0}, 0.05f));
    // F0 / (4 alpha²), a little blunted by the size of the pixels.
    EXPECT_TRUE(near(sampleLayer(split->specular, {0, 0}), glm::vec3(0.39f), 0.06f));
}

}  // namespace claylight::test
