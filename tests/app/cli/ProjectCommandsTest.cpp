#include "render/matcap/MatcapFile.h"
#include "render/project/Looks.h"
#include "tests/support/Looks.h"
#include "tests/support/Paths.h"
#include "tests/support/Program.h"
#include "tests/support/Projects.h"

#include <QImage>
#include <QJsonDocument>

namespace claylight::test {
namespace {

class ProjectCommands : public testing::Test {
protected:
    static Outcome run(const QStringList& words)
    {
        Outcome outcome = runProgram(words);
        EXPECT_EQ(outcome.status, 0) << outcome.err;
        return outcome;
    }

    QJsonObject info(const QString& file) const
    {
        return QJsonDocument::fromJson(QByteArray::fromStdString(run({"info", file, "--json"}).out)).object();
    }

    Scratch scratch;
    QString mesh = scratch.write("floor.obj", floorAndLid);
    QString path = scratch.path("a.claylight");
    QString picture = scratch.path("a.png");
    const QStringList light{"--mode", "gi", "--sky", "0.25", "--light", "sun:0,1,0:0.5", "--max-edge", "0.4"};
};

TEST_F(ProjectCommands, BakingIntoAProjectAndConvertingItGivesTheBytesOfTheDirectBake)
{
    const QStringList options = light + QStringList{"--occluder", "sample:blob:200", "--input-colors", "linear"};
    run(QStringList{"bake", mesh, "-o", scratch.path("direct.ply")} + options);
    run(QStringList{"bake", mesh, "-o", path} + options);
    run({"convert", path, "-o", scratch.path("stored.ply")});
    EXPECT_EQ(readFile(scratch.path("stored.ply")), readFile(scratch.path("direct.ply")));
    // The project has the settings, the lights and the occluder.
    run({"bake", path, "-o", scratch.path("again.ply")});
    EXPECT_EQ(readFile(scratch.path("again.ply")), readFile(scratch.path("direct.ply")));
}

TEST_F(ProjectCommands, EachBakeAddsALayerThatInfoLists)
{
    EXPECT_FALSE(info(mesh).contains("layers"));
    run({"bake", mesh, "-o", path});
    EXPECT_THAT(runProgram(QStringList{"bake", path, "-o", path} + light).err, HasSubstr("--overwrite"));
    run(QStringList{"bake", path, "-o", path, "--overwrite"} + light);
    const QJsonArray layers = info(path)["layers"].toArray();
    ASSERT_EQ(layers.size(), 2);
    EXPECT_EQ(layers[0]["mode"], "ao");
    EXPECT_EQ(layers[0]["active"], false);
    EXPECT_EQ(layers[0]["vertices"], 7);
    EXPECT_EQ(layers[1]["active"], true);
    EXPECT_EQ(layers[1]["channels"].toArray(), (QJsonArray{"sky", "sun1"}));
    EXPECT_EQ(info(fixturePath("setup/version1.claylight"))["layers"], QJsonValue(QJsonArray()));
}

TEST_F(ProjectCommands, AProjectsBakesAreNotReplacedUnasked)
{
    run({"bake", mesh, "-o", path, "--part", "lid"});
    EXPECT_FALSE(openFiles({path}).project.bake.selectedOnly) << "--part is for one bake";
    for (const char* command : {"bake", "convert"})
        EXPECT_THAT(runProgram({command, mesh, "-o", path}).err, HasSubstr("holds bakes (Occlusion)"));
    run({"convert", mesh, "-o", path, "--overwrite"});
    EXPECT_THAT(storedLayerNames(path), testing::IsEmpty());
}

TEST_F(ProjectCommands, AMatcapIsBakedWithTheProjectsMaterial)
{
    Project project = openFiles({mesh}).project;
    project.material.color = {1, 0, 0};
    project.material.specular = 0;
    saveProject(path, project);
    run({"matcap", "bake", path, "-o", picture, "--size", "64", "--quality", "draft"});
    const QColor color = QImage(picture).pixelColor(32, 32);
    EXPECT_GT(color.red(), 128);
    EXPECT_LT(color.blue(), 16);
}

TEST_F(ProjectCommands, RenderShowsTheActiveLayer)
{
    run({"bake", mesh, "-o", path, "--mode", "gi", "--sky", "none", "--light", "sun:0,1,0:0.2159", "--bounces", "0"});
    run({"render", path, "-o", picture, "--view", "top", "--size", "64x64", "--cavity", "0", "--ssao", "0"});
    // The far left of the floor is sunlit yellow, and 0.2159 is sRGB 128.
    const QColor color = QImage(picture).pixelColor(12, 12);
    EXPECT_GT(color.red(), 110);
    EXPECT_LE(color.red(), 128);
    EXPECT_EQ(color.red(), color.green());
    EXPECT_EQ(color.blue(), 0);
}

TEST_F(ProjectCommands, AChangedMeshIsWrittenAsIfItHadBeenBakedAfreshWithAWarning)
{
    run({"bake", mesh, "-o", path});
    scratch.write("floor.obj", QByteArray(floorAndLid).replace("v 1 1 1 ", "v 1 2 1 "));
    EXPECT_THAT(run({"convert", path, "-o", scratch.path("a.ply")}).err, HasSubstr("floor.obj has changed"));
    ASSERT_EQ(runProgram({"bake", mesh, "-o", scratch.path("afresh.ply")}).status, 0);
    EXPECT_EQ(readFile(scratch.path("a.ply")), readFile(scratch.path("afresh.ply")));
    EXPECT_EQ(info(path)["layers"].toArray().at(0)["mesh_changed"], true);
}

TEST_F(ProjectCommands, ANewMatcapDropsTheStoredSpecularLayerInRenderAndBakeAlike)
{
    saveMatcapFile(scratch.path("red.exr"), *plainLook({1, 0, 0}).matcap);
    saveMatcapFile(scratch.path("blue.exr"), *plainLook({0, 0, 1}).matcap);
    Project project = openFiles({mesh}).project;
    project.look = namedLook({project.look, "clay", scratch.path("blue.exr")});
    project.look.show = Show::Matcap;
    saveProject(path, project);
    const QStringList red{"--matcap", scratch.path("red.exr"), "--view", "top"};
    run(QStringList{"render", path, "-o", picture, "--size", "64x64"} + red);
    EXPECT_EQ(QImage(picture).pixel(20, 20), 0xffff0000);
    run(QStringList{"bake", path, "-o", scratch.path("a.ply"), "--mode", "matcap"} + red);
    EXPECT_TRUE(near(loadModel(scratch.path("a.ply"))->mesh.paint[0], {1, 0, 0}, 1e-3f));
}

TEST_F(ProjectCommands, BakeWarnsOfAnInsideOutPart)
{
    const QString inverted =
        scratch.write("b.obj", "o ear\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 3\nf 1 4 2\nf 1 3 4\nf 2 4 3\n");
    EXPECT_THAT(run({"bake", inverted, "-o", scratch.path("a.ply")}).err, HasSubstr("inside out: ear"));
}

}  // namespace
}  // namespace claylight::test
