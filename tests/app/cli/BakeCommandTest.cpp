#include "render/geometry/shapes/Samples.h"
#include "render/project/file/OpenProject.h"
#include "tests/support/Bakes.h"
#include "tests/support/Checks.h"
#include "tests/support/Paths.h"
#include "tests/support/Program.h"

#include <QDir>
#include <assimp/Importer.hpp>
#include <assimp/scene.h>

namespace claylight::test {
namespace {

const QByteArray floorObj = "v -1 0 -1\nv -1 0 1\nv 1 0 1\nv 1 0 -1\nf 1 2 3 4\n";

Buffer<glm::vec4> paintOf(const QString& path)
{
    return loadModel(path, {.up = {}, .colorSpace = ColorSpace::Linear})->mesh.paint;
}

class BakeCommand : public testing::Test {
protected:
    Outcome bake(const QStringList& words, Display display = Display::Absent) const
    {
        return runProgram(QStringList{"bake", "-o", output, "--colors", "float"} + words, display);
    }

    Scratch scratch;
    QString floor = scratch.write("floor.obj", floorObj);
    QString output = scratch.path("out.ply");
};

TEST_F(BakeCommand, WritesLightThatAssimpReadsBack)
{
    const QString glb = scratch.path("lit.glb");
    ASSERT_EQ(runProgram({"bake", floor, "-o", glb, "--mode", "gi", "--sky", "0.5,0.25,0", "--albedo", "0.5"}).status,
              0);
    Assimp::Importer importer;
    const aiScene* scene = importer.ReadFile(glb.toStdString(), 0);
    ASSERT_TRUE(scene && scene->mMeshes[0]->HasVertexColors(0));
    const aiColor4D color = scene->mMeshes[0]->mColors[0][0];
    EXPECT_TRUE(near({color.r, color.g, color.b}, {0.25f, 0.125f, 0}, 1e-3f));
}

TEST_F(BakeCommand, SplitsLightsIntoFilesBesideTheOutput)
{
    ASSERT_EQ(bake({floor, "--mode", "gi", "--sky", "0.25", "--light", "sun:0,1,0:0,2,0", "--split-lights"}).status, 0);
    EXPECT_TRUE(near(paintOf(output)[0], {0.25f, 2.25f, 0.25f}, 1e-3f));
    EXPECT_TRUE(near(paintOf(scratch.path("out.sky.ply"))[0], glm::vec3(0.25f), 1e-3f));
    EXPECT_TRUE(near(paintOf(scratch.path("out.sun1.ply"))[0], {0, 2, 0}, 1e-3f));
}

TEST_F(BakeCommand, GivesTheSameBytesOnOneAndTwoThreads)
{
    const QStringList words{"sample:room:4000", "--mode", "gi", "--samples", "16", "--threads"};
    ASSERT_EQ(bake(words + QStringList{"1"}).status, 0);
    const QByteArray single = readFile(output);
    ASSERT_EQ(bake(words + QStringList{"2"}).status, 0);
    EXPECT_TRUE(readFile(output) == single);
}

TEST_F(BakeCommand, OccludersShadeButAreNotWrittenAndMaxEdgeDivides)
{
    const QString roof = scratch.write("roof.obj", "v -99 1 -99\nv -99 1 99\nv 99 1 99\nv 99 1 -99\nf 4 3 2 1\n");
    ASSERT_EQ(bake({floor, "--occluder", roof, "--max-edge", "1"}).status, 0);
    EXPECT_EQ(paintOf(output).size(), 9);
    EXPECT_LT(largestDifference(paintOf(output), 0), 0.005f);
}

TEST_F(BakeCommand, BakesOnlyTheNamedPart)
{
    const QString file = fixturePath("setup/floor.obj");
    ASSERT_EQ(bake({file, "--part", "floor"}).status, 0);
    EXPECT_LT(paintOf(output)[0].r, 0.5f);
    ASSERT_EQ(bake({file, "--part", "lid"}).status, 0);
    EXPECT_EQ(paintOf(output)[0].r, 1);
    EXPECT_THAT(bake({file, "--part", "nose"}).err, HasSubstr("floor, lid"));
}

TEST_F(BakeCommand, TakesASetupFileAndLetsOptionsOverrideIt)
{
    const QString setup = fixturePath("setup/version1.claylight");
    ASSERT_EQ(bake({setup}).status, 0);
    EXPECT_TRUE(near(paintOf(output)[0], {0.5f, 0.75f, 0}, 2e-3f));
    ASSERT_EQ(bake({setup, "--sky", "none"}).status, 0);
    EXPECT_TRUE(near(paintOf(output)[0], {0, 0.75f, 0}, 2e-3f));
}

TEST_F(BakeCommand, RasterWorksWithAndWithoutADisplay)
{
    ASSERT_EQ(bake({floor, "--method", "raster"}).status, 0);
    EXPECT_LT(largestDifference(paintOf(output), 1), 1e-3f);
    ASSERT_EQ(bake({floor, "--method", "raster"}, Display::Present).status, 0);
    EXPECT_LT(largestDifference(paintOf(output), 1), 1e-3f);
}

TEST_F(BakeCommand, RefusesBadOptionsBeforeLoading)
{
    for (const QStringList& words : std::vector<QStringList>{{"--mode", "sss"},
                                                             {"--samples", "0"},
                                                             {"--bounces", "-1"},
                                                             {"--distance", "0"},
                                                             {"--light", "sun:0,0,0:1"},
                                                             {"--light", "sphere:0,0,0:1"},
                                                             {"--sky", "1,2"},
                                                             {"--threads", "0"}})
        EXPECT_EQ(bake(words + QStringList{scratch.path("missing.obj")}).status, 2) << words[0].toStdString();
}

TEST_F(BakeCommand, NeverReplacesAMeshThatASetupNames)
{
    const QString setup = scratch.path("scene.claylight");
    saveProject(setup, openFiles({floor}).project);
    EXPECT_THAT(runProgram({"bake", setup, "-o", floor}).err, HasSubstr("--overwrite"));
    EXPECT_EQ(readFile(floor), floorObj);
}

TEST(SetupFile, FirstVersionStillReads)
{
    const Opened setup = openFiles({fixturePath("setup/version1.claylight")});
    EXPECT_EQ(setup.project.files[0].parts[1], (PartState{false, false, false, {1, 0.5f, 0.5f}, {0, 0, 3}}));
    EXPECT_EQ(setup.project.bake.effort, (Effort{Quality::Draft, 0, 2, 7}));
    EXPECT_EQ(setup.project.bakeShape.blend, Blend::Multiply);
    EXPECT_EQ(setup.project.lighting.lights[1].position, glm::dvec3(0, -5, 0));
    EXPECT_EQ(setup.project.look.matcap->source, "jade");
    EXPECT_EQ(setup.notes.camera, (Camera{{0, 0.5f, 0}, 9, {20, 10}, true}));
}

TEST(SetupFile, SurvivesMovingItsFolder)
{
    const Scratch scratch;
    Opened setup = openFiles({fixturePath("setup/version1.claylight")});
    Project& project = setup.project;
    project.files =
        openFiles({scratch.write("a/meshes/floor.obj", floorObj), "sample:knot", "sample:room"}).project.files;
    project.files[0].parts[0].emission = {1, 2, 3};
    project.lighting.sky = {.kind = SkyKind::File, .source = scratch.path("a/sky.exr")};
    saveProject(scratch.path("a/scene.claylight"), project, setup.notes);
    ASSERT_TRUE(QDir().rename(scratch.path("a"), scratch.path("b")));

    const Opened read = openFiles({scratch.path("b/scene.claylight")});
    project.lighting.sky.source = scratch.path("b/sky.exr");
    ASSERT_EQ(read.project.files.size(), 3);
    for (size_t i = 0; i < 3; ++i) {
        EXPECT_EQ(read.project.files[i].parts, project.files[i].parts);
        EXPECT_TRUE(read.project.files[i].model->mesh.positions == project.files[i].model->mesh.positions);
    }
    EXPECT_EQ(read.project.lighting, project.lighting);
    EXPECT_EQ(read.project.bake, project.bake);
    EXPECT_EQ(read.notes.camera, setup.notes.camera);
}

TEST(SetupFile, SaysWhatIsWrong)
{
    const Scratch scratch;
    const auto failure = [&](const QByteArray& rest) {
        return errorOf([&] { openFiles({scratch.write("s.claylight", R"({"format": "claylight-setup", )" + rest)}); });
    };
    EXPECT_THAT(failure(R"("version": 1, "files": [{"path": "gone.obj"}]})"), HasSubstr("gone.obj, which does not"));
    EXPECT_THAT(failure(R"("version": 1, "files": [{"path": "s.claylight"}]})"), HasSubstr("must name a mesh"));
    EXPECT_THAT(failure(R"("version": 1, "bake": {"bounces": -2}})"), HasSubstr("bake.bounces"));
    EXPECT_THAT(failure(R"("version": 2})"), HasSubstr("newer"));
    EXPECT_THAT(errorOf([&] { saveProject(scratch.path("s.claylight"), {}); }), HasSubstr("newer"));
}

}  // namespace
}  // namespace claylight::test
