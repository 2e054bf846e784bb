#include "render/io/mesh/LoadModel.h"
#include "tests/support/Folder.h"
#include "tests/support/Projects.h"

namespace claylight::test {
namespace {

/// The project multiplies a yellow mesh by a light of one half.
class ExportedLayers : public ArtistsFolder {
protected:
    void SetUp() override
    {
        folder.write("a.obj", floorAndLid);
        ASSERT_EQ(run("bake a.obj --mode gi --light-only --bounces 0 --sky 0.5 --blend multiply -o a.claylight").status,
                  0);
    }
    /// Of a corner that sees nearly all of the sky.
    float redOf(const QString& name) const { return loadModel(folder.path(name))->mesh.paint.at(0).r; }
};

TEST_F(ExportedLayers, DoNotDependOnWhichWasChosen)
{
    folder.write("a.claylight", read("a.claylight").replace("\"active_layer\": 0,", ""));
    ASSERT_EQ(run("convert a.claylight -o out.ply").status, 0);
    EXPECT_NEAR(redOf("out.ply"), 0.5f, 0.02f);
}

TEST_F(ExportedLayers, AreNotLaidOverAnExportThatHasBecomeTheMesh)
{
    ASSERT_EQ(run("convert a.claylight -o a.obj --overwrite").status, 0);
    EXPECT_THAT(run("convert a.claylight -o out.ply").err, HasSubstr("paint now holds these layers"));
    EXPECT_NEAR(redOf("out.ply"), 0.5f, 0.02f);
}

TEST_F(ExportedLayers, AreBakedAgainOnAMeshThatHasChangedUnderItsOccluders)
{
    folder.write("roof.obj", "v -99 9 -99\nv 99 9 -99\nv 0 9 99\nf 1 2 3\n");
    ASSERT_EQ(run("bake a.obj --occluder roof.obj -o b.claylight").status, 0);
    folder.write("a.obj", floorAndLid + "v 1 2 1\nf 5 6 8\n");
    ASSERT_EQ(run("convert a.claylight -o out.ply").status, 0);
    EXPECT_EQ(loadModel(folder.path("out.ply"))->mesh.faceCount(), 3u);
    EXPECT_NEAR(redOf("out.ply"), 0.5f, 0.02f);
    ASSERT_EQ(run("convert b.claylight -o out.ply").status, 0);
    EXPECT_LT(redOf("out.ply"), 0.1f);
}

TEST_F(ExportedLayers, AreStillLaidOverNewPaint)
{
    folder.write("a.obj", QByteArray(floorAndLid).replace(" 1 1 0\n", " 1 0 1\n"));
    ASSERT_EQ(run("convert a.claylight -o out.ply").status, 0);
    EXPECT_TRUE(near(loadModel(folder.path("out.ply"))->mesh.paint.at(0), {0.5f, 0, 0.5f}, 0.02f));
}

TEST_F(ExportedLayers, APartThatIsAwayDuringASaveKeepsItsState)
{
    folder.write("b.claylight", R"({"format": "claylight-setup", "version": 1,
        "files": [{"path": "a.obj", "parts": [{"index": 1, "name": "lid", "removed": true}]}]})");
    folder.write("a.obj", floorAndLid.left(floorAndLid.indexOf("o lid")));
    ASSERT_EQ(run("convert b.claylight -o b.claylight --overwrite").status, 0);
    EXPECT_EQ(run("info b.claylight").err, "");
    folder.write("a.obj", floorAndLid);
    ASSERT_EQ(run("convert b.claylight -o out.ply").status, 0);
    EXPECT_EQ(loadModel(folder.path("out.ply"))->mesh.faceCount(), 1u);
}

}  // namespace
}  // namespace claylight::test
