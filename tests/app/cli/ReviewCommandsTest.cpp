#include "render/io/mesh/LoadModel.h"
#include "render/matcap/MatcapFile.h"
#include "tests/support/Ffmpeg.h"
#include "tests/support/LibraryFixture.h"
#include "tests/support/Program.h"
#include "tests/support/Projects.h"

#include <QImageReader>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QScopeGuard>

namespace claylight::test {
namespace {

class ReviewCommands : public LibraryFixture {
protected:
    static QJsonObject compare(const QStringList& words)
    {
        const Outcome outcome = runProgram(QStringList{"compare", "--json"} + words);
        EXPECT_EQ(outcome.status, 0) << outcome.err;
        return QJsonDocument::fromJson(outcome.out.c_str()).object();
    }

    QString mesh = scratch.write("a.obj", floorAndLid);
};

TEST_F(ReviewCommands, CompareMeasuresTheVerticesOfBAndColoursThem)
{
    const QString other = scratch.write("b.obj", "v -0.5 0.3 0\nv 0 -0.4 0\nv -0.5 0 -0.5\nf 1 2 3\n");
    const QJsonObject json = compare({mesh, other, "-o", scratch.path("map.ply")});
    EXPECT_NEAR(json["mean"].toDouble(), 0.7 / 3, 1e-6);
    EXPECT_NEAR(json["rms"].toDouble(), std::sqrt(0.25 / 3), 1e-6);
    EXPECT_NEAR(json["max"].toDouble(), 0.4, 1e-6);
    const ModelPtr map = loadModel(scratch.path("map.ply"));
    EXPECT_EQ(map->mesh.positions, loadModel(other)->mesh.positions);
    EXPECT_GT(map->mesh.paint.at(0).r, 2 * map->mesh.paint[0].b);
    EXPECT_GT(map->mesh.paint.at(1).b, 2 * map->mesh.paint[1].r);
    EXPECT_EQ(map->mesh.paint.at(2).r, map->mesh.paint[2].b);

    // The floor is its own mirror image, and the lid's far corner comes to lie 1 above it.
    EXPECT_NEAR(compare({mesh, "--mirror", "x"})["max"].toDouble(), 1, 1e-6);
    EXPECT_EQ(compare({mesh, other, "-o", scratch.path("map.3mf")}), json);
    EXPECT_EQ(runProgram({"compare", mesh}).status, 2);
    EXPECT_EQ(runProgram({"compare", mesh, other, "-o", other}).status, 1);
    EXPECT_THAT(runProgram({"compare", mesh, scratch.path("gone.obj")}).err, HasSubstr("gone.obj"));
}

TEST_F(ReviewCommands, AMeshIsTheSameAsItsStlThoughThatHasAnotherUpAxis)
{
    ASSERT_EQ(runProgram({"convert", mesh, "-o", scratch.path("a.stl")}).status, 0);
    EXPECT_LT(compare({mesh, scratch.path("a.stl")})["max"].toDouble(1), 1e-6);
}

TEST_F(ReviewCommands, RenderGivesAPartItsMatcapAndNamesThePartsThatThereAre)
{
    const QString picture = scratch.path("a.png");
    const QStringList render{"render",  mesh,     "--view", "top", "--ortho", "--size",
                             "110x110", "--show", "matcap", "-o",  picture};
    ASSERT_EQ(
        runProgram(render + QStringList{"--part-matcap", "l*=plaster", "--part-diffuse-tint", "lid=0,0,1"}).status, 0);
    const QColor lid = QImage(picture).pixelColor(85, 95);
    const QColor floor = QImage(picture).pixelColor(30, 30);
    EXPECT_GT(lid.blue(), lid.red() + 80);
    EXPECT_NEAR(floor.blue(), floor.red(), 20);
    EXPECT_THAT(runProgram(render + QStringList{"--part-matcap", "eye=jade"}).err, HasSubstr("floor, lid"));
    EXPECT_EQ(runProgram(render + QStringList{"--part-matcap", "jade"}).status, 2);
    EXPECT_THAT(runProgram(render + QStringList{"--part-matcap", "floor=jade", "--part-diffuse-tint", "*=0,0,1"}).err,
                HasSubstr("needs a --part-matcap for \"lid\""));

    const QString eye = writeBall("eye.png", Qt::red);
    runProgram({"library", "add", folder()});
    EXPECT_THAT(runProgram({"render", mesh, "--part-matcap", "lid=eye", "-o", eye}).err, HasSubstr("--overwrite"));
}

TEST_F(ReviewCommands, SheetsAndFilmsNeedNoDisplay)
{
    const QString project = fixturePath("project/version3.claylight");
    for (const QStringList& options : {QStringList{"--sheet"},
                                       {"--sheet-views"},
                                       {"--saved-view", "From <above>"},
                                       {"--sheet-matcap", "toon", "--sheet-matcap", "gold"}}) {
        const Outcome outcome =
            runProgram(QStringList{"render", project, "--size", "400x240", "-o", scratch.path("a.png")} + options);
        EXPECT_EQ(outcome.status, 0);
        EXPECT_EQ(outcome.err, "");
    }
    const QStringList film{"render", mesh, "--size", "64x48", "--turntable", "5", "-o"};
    EXPECT_EQ(runProgram(film + QStringList{scratch.path("a.gif")}).status, 0);
    EXPECT_EQ(QImageReader(scratch.path("a.gif")).imageCount(), 5);
    EXPECT_EQ(runProgram({"render", mesh, "-o", scratch.path("b.gif")}).status, 2);

    const auto restore = qScopeGuard([path = qgetenv("PATH")] { qputenv("PATH", path); });
    if (!windowsLacksFfmpeg()) {
        EXPECT_THAT(runProgram(film + QStringList{scratch.path("a.mp4"), "--background", "transparent"}).err,
                    HasSubstr("backdrop"));
        qputenv("PATH", scratch.path().toUtf8());
    }
    const Outcome refused = runProgram(film + QStringList{scratch.path("b.mp4")});
    EXPECT_EQ(refused.status, 1);
    EXPECT_THAT(refused.err, HasSubstr("ffmpeg, which is not installed"));
}

TEST_F(ReviewCommands, AnAdjustedMatcapTravelsInAPack)
{
    ASSERT_EQ(runProgram({"matcap", "adjust", "jade", "--saturation", "0", "-o", scratch.path("ash.exr")}).status, 0);
    const glm::vec3 color = sampleLayer(loadMatcapFile(scratch.path("ash.exr"))->diffuse, {});
    EXPECT_TRUE(near(color, glm::vec3(color.g), 1e-3f));
    runProgram({"library", "add", scratch.path("ash.exr")});
    runProgram({"library", "tag", "ash", "mine"});
    ASSERT_EQ(runProgram({"library", "pack", "--tag", "mine", "toon", "-o", scratch.path("a.zip")}).status, 0);
    const PrivateLibrary other;
    ASSERT_EQ(runProgram({"library", "add", scratch.path("a.zip")}).status, 0);
    EXPECT_THAT(fileNames(openLibrary().items()), testing::ElementsAre("ash", "toon"));
    EXPECT_THAT(notesOf("ash").tags, testing::ElementsAre("mine"));
}

TEST_F(ReviewCommands, NormalsThatAreLeftOutOnPurposeAreNoLossOfAReduction)
{
    const QString smooth =
        scratch.write("b.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvn 0 0 1\nf 1//1 2//1 3//1 4//1\n");
    const QStringList reduce{"convert", smooth, "--reduce", "1", "-o", scratch.path("b.ply")};
    EXPECT_THAT(runProgram(reduce).err, HasSubstr("normals"));
    EXPECT_THAT(runProgram(reduce + QStringList{"--drop-normals"}).err, testing::Not(HasSubstr("normals")));
}

}  // namespace
}  // namespace claylight::test
