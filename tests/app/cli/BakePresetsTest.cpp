#include "render/io/mesh/LoadModel.h"
#include "tests/support/Checks.h"
#include "tests/support/Paths.h"
#include "tests/support/Program.h"

#include <assimp/Importer.hpp>
#include <assimp/scene.h>

namespace claylight::test {
namespace {

/// A black floor.
class ShapedBakeCommand : public testing::Test {
protected:
    void SetUp() override { scratch.write("floor.mtl", "newmtl scan\nKd 0 0 0\n"); }

    Outcome bake(const QStringList& words) const
    {
        return runProgram(QStringList{"bake", floor, "-o", output, "--colors", "float"} + words);
    }

    glm::vec3 color() const { return loadModel(output, {.up = {}, .colorSpace = ColorSpace::Linear})->mesh.paint[0]; }

    Scratch scratch;
    QString floor = scratch.write("floor.obj",
                                  "mtllib floor.mtl\nv -1 0 -1\nv -1 0 1\nv 1 0 1\nv 1 0 -1\nusemtl scan\nf 1 2 3 4\n");
    QString output = scratch.path("out.ply");
};

TEST_F(ShapedBakeCommand, SaysWhyABakeIsBlackAndThePresetCuresIt)
{
    const Outcome plain = bake({"--mode", "gi"});
    EXPECT_EQ(plain.status, 0);
    EXPECT_THAT(plain.err, HasSubstr("material or the paint is black; try --preset daylight"));
    EXPECT_TRUE(near(color(), glm::vec3(0), 1e-6f));
    for (const char* preset : {"daylight", "studio", "matcap"}) {
        EXPECT_THAT(bake({"--preset", preset}).err, testing::Not(HasSubstr("black"))) << preset;
        EXPECT_GT(color().r, 0.2f) << preset;
    }
}

TEST_F(ShapedBakeCommand, LetsOptionsOverrideThePreset)
{
    ASSERT_EQ(bake({"--preset", "studio", "--mode", "curvature", "--strength", "0.8", "--contrast", "2"}).status, 0);
    EXPECT_TRUE(near(color(), glm::vec3(1 - 0.8f * (1 - 0.25f)), 1e-4f));
    EXPECT_EQ(bake({"--preset", "noon"}).status, 2);
    EXPECT_EQ(bake({"--light-from", "clay", "--sky", "1"}).status, 2);
}

TEST_F(ShapedBakeCommand, DoesNotShapeANewModeAsTheLastLayerWas)
{
    const QString project = scratch.path("a.claylight");
    ASSERT_EQ(runProgram({"bake", floor, "-o", project, "--preset", "occlusion", "--channel", "r"}).status, 0);
    EXPECT_THAT(bake({"--blend", "screen"}).err, HasSubstr("leaves white as it is"));
    floor = project;
    ASSERT_EQ(bake({"--mode", "curvature"}).status, 0);
    EXPECT_TRUE(near(color(), glm::vec3(0.5f), 1e-4f));
}

TEST_F(ShapedBakeCommand, TakesItsLightFromAMatcapsDiffuseLayer)
{
    const QString matcap = scratch.path("even.exr");
    ASSERT_EQ(
        runProgram({"matcap", "bake", "-o", matcap, "--sky", "1", "--color", "0.6,0.3,0.1", "--size", "64"}).status, 0);
    ASSERT_EQ(bake({"--light-from", matcap, "--view", "top", "--light-only"}).status, 0);
    EXPECT_TRUE(near(color(), {0.6f, 0.3f, 0.1f}, 0.01f));
}

TEST_F(ShapedBakeCommand, KeepsAGlbsColoursWithinOneAndTheWholeLightBesideThem)
{
    output = scratch.path("bright.glb");
    ASSERT_EQ(bake({"--mode", "gi", "--sky", "3,1,0.5", "--light-only"}).status, 0);
    Assimp::Importer importer;
    const aiScene* scene = importer.ReadFile(output.toStdString(), 0);
    ASSERT_TRUE(scene && scene->mMeshes[0]->HasVertexColors(0));
    const aiColor4D stored = scene->mMeshes[0]->mColors[0][0];
    EXPECT_TRUE(near({stored.r, stored.g, stored.b}, {1, 1, 0.5f}, 1e-3f));
    EXPECT_TRUE(near(color(), {3, 1, 0.5f}, 1e-3f));
}

}  // namespace
}  // namespace claylight::test
