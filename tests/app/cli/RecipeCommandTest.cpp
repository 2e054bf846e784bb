#include "render/image/Color.h"
#include "render/io/mesh/LoadModel.h"
#include "render/matcap/MatcapFile.h"
#include "render/project/Recipes.h"
#include "render/project/file/OpenProject.h"
#include "render/project/file/OpenRecipe.h"
#include "render/project/file/SaveProject.h"
#include "tests/support/Checks.h"
#include "tests/support/Folder.h"
#include "tests/support/Looks.h"
#include "tests/support/Projects.h"

#include <QDir>
#include <QImage>

#include <gmock/gmock.h>

namespace claylight::test {
namespace {

using testing::HasSubstr;

/// A floor and a lid, scaled and then moved along X; with `isZUp`, stood up for that axis.
QByteArray movedFloorAndLid(float scale, float shift, bool isZUp = false)
{
    QByteArray text;
    for (const QByteArray& line : floorAndLid.split('\n')) {
        QList<QByteArray> words = line.split(' ');
        if (words[0] == "v") {
            const glm::vec3 at = glm::vec3(words[1].toFloat(), words[2].toFloat(), words[3].toFloat()) * scale;
            words[1].setNum(at.x + shift);
            words[2].setNum(isZUp ? -at.z : at.y);
            words[3].setNum(isZUp ? at.y : at.z);
        }
        text += words.join(' ') + '\n';
    }
    return text;
}

/// first.claylight has a lamp, a sun, short occlusion and a fill on the lid.
class RecipeCommand : public ArtistsFolder {
protected:
    void SetUp() override
    {
        folder.write("a.obj", floorAndLid);
        folder.write("b.obj", movedFloorAndLid(64, 1024));
        succeed("bake a.obj -o first.claylight --mode fill --albedo 0.2,0.4,0.6 --part lid");
        succeed("bake first.claylight -o first.claylight --overwrite --preset occlusion --distance 1.2 --fit vertices");
        succeed("bake first.claylight -o first.claylight --overwrite --mode gi --sky 0.1 --light "
                "sphere:0.5,2,0,0.25:20 --light sun:1,2,0:0.3");
        succeed("convert first.claylight -o a.ply --colors float");
    }

    void succeed(const QString& command) const
    {
        const Outcome outcome = run(command);
        ASSERT_EQ(outcome.status, 0) << outcome.err;
    }

    float differenceFromFirst(const QString& name) const
    {
        const ModelPtr first = loadModel(folder.path("a.ply"));
        const ModelPtr other = loadModel(folder.path(name));
        float most = 0;
        for (size_t vertex = 0; vertex < first->mesh.paint.size(); ++vertex)
            most = std::max(most, glm::distance(first->mesh.paint[vertex], other->mesh.paint.at(vertex)));
        return most;
    }
};

TEST_F(RecipeCommand, GivesAScaledAndMovedCopyTheSameColours)
{
    succeed("bake b.obj --recipe first.claylight -o b.ply --colors float");
    EXPECT_LT(differenceFromFirst("b.ply"), 0.005f);
    folder.write("c.obj", movedFloorAndLid(0.125f, 0, true));
    succeed("bake c.obj --up z --recipe first.claylight -o c.ply --colors float");
    EXPECT_LT(differenceFromFirst("c.ply"), 0.02f);

    succeed("bake b.obj --recipe first.claylight -o second.claylight");
    const Project second = openFiles({folder.path("second.claylight")}).project;
    ASSERT_EQ(second.layers.size(), 3u);
    EXPECT_EQ(second.layers[2].name, "Occlusion") << "the light went under it";
    EXPECT_NEAR(second.layers[2].bake->settings.distance, 1.2 * 64, 1e-3);
    EXPECT_TRUE(near(second.layers[1].recipe.lighting.lights[0].position, {1024 + 32, 128, 0}, 1e-3f));
}

TEST_F(RecipeCommand, NeedsNeitherTheFirstMeshNorItsBakes)
{
    Project setup = openFiles({folder.path("first.claylight")}).project;
    setup.recipe = recipeOf(setup);
    setup.layers.clear();
    saveProject(folder.path("light.claylight"), setup);
    ASSERT_TRUE(QFile::remove(folder.path("a.obj")) && QDir(folder.path("first.claylight-data")).removeRecursively());
    for (const QString name : {"first", "light"}) {
        succeed("bake b.obj --recipe " + name + ".claylight -o b.ply --colors float");
        EXPECT_LT(differenceFromFirst("b.ply"), 0.005f) << qPrintable(name);
    }
}

TEST_F(RecipeCommand, SaysWhatItCannotDo)
{
    EXPECT_THAT(run("bake new.obj --recipe first.claylight -o c.ply").err, HasSubstr("no part called lid"));
    EXPECT_EQ(run("bake b.obj --recipe first.claylight --mode ao -o b.ply").status, 2);
    expectRefused("bake b.obj --recipe a.obj -o b.ply", "a.obj: is no project");
    expectRefused("bake b.obj --recipe first.claylight -o a.obj", "--overwrite");
    expectRefused("bake b.obj --recipe none.claylight -o b.ply", "none.claylight");
}

TEST_F(RecipeCommand, MakesThePartOfTheSameNameGlow)
{
    folder.write("glow.claylight", R"({"format": "claylight-setup", "version": 1, "bake": {"mode": "gi"},
        "files": [{"path": "a.obj", "parts": [{"index": 1, "name": "lid", "emission": [0, 0, 3]}]}]})");
    succeed("bake glow.claylight -o glow.claylight --overwrite");
    succeed("bake b.obj --recipe glow.claylight -o b.ply --colors float");
    EXPECT_TRUE(near(loadModel(folder.path("b.ply"))->mesh.paint.at(4), {0, 0, 3}, 1e-3f));
    EXPECT_THAT(run("bake new.obj --recipe glow.claylight -o c.ply").err, HasSubstr("glowing part \"lid\""));
}

TEST(RecipeFile, EveryEarlierVersionGivesItsLayers)
{
    EXPECT_EQ(openRecipe(fixturePath("every-layer/every-layer.claylight")).layers.size(), 5u);
    const StackRecipe setup = openRecipe(fixturePath("setup/version1.claylight"));
    ASSERT_EQ(setup.layers.size(), 1u);
    EXPECT_EQ(setup.layers[0].shape.blend, Blend::Multiply);
    EXPECT_EQ(setup.layers[0].lighting.lights.size(), 2u);
}

using LitPicture = ArtistsFolder;

TEST_F(LitPicture, AddsHighlightsToTheColoursOnlyWhereTheSkyReaches)
{
    saveMatcapFile(folder.path("two.exr"), *plainLook({0.1f, 0.1f, 0.1f}, glm::vec3(0, 0, 0.5f)).matcap);
    folder.write("a.obj", "v -1 0 -1 1 0 0\nv -1 0 1 1 0 0\nv 1 0 1 1 0 0\nv 1 0 -1 1 0 0\nf 1 2 3 4\n");
    // A wall that is high, long and close hides half of the sky.
    folder.write("wall.obj", "v 1.01 -1 -999\nv 1.01 -1 999\nv 1.01 999 999\nv 1.01 999 -999\nf 1 2 3 4\n");
    ASSERT_EQ(run("bake a.obj --mode gi --sky 1 --bounces 0 --occluder wall.obj -o a.claylight").status, 0);
    const auto middleOf = [&](const QString& file) {
        EXPECT_EQ(
            run("render " + file + " -o a.png --show lit --matcap two.exr --view top --size 32x32 --cavity 0 --ssao 0")
                .status,
            0);
        const QColor color = QImage(folder.path("a.png")).pixelColor(16, 16);
        return linearFromSrgb(glm::vec3(color.redF(), color.greenF(), color.blueF()));
    };
    EXPECT_TRUE(near(middleOf("a.obj"), {1, 0, 0.5f}, 0.01f));
    EXPECT_TRUE(near(middleOf("a.claylight"), {0.5f, 0, 0.25f}, 0.02f));
}

}  // namespace
}  // namespace claylight::test
