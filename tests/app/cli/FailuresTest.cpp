#include "tests/support/Folder.h"

#include <QImage>

namespace claylight::test {
namespace {

using Failures = ArtistsFolder;

TEST_F(Failures, NumbersThatCanMeanNothingAreBadUsage)
{
    for (const char* command :
         {"matcap bake --at=1e30,0,0 -o a.exr", "bake new.obj --mode gi --albedo 1e30 -o a.ply",
          "bake new.obj --mode gi --albedo 200,100,50 -o a.ply", "matcap bake --color 1e30 -o a.exr",
          "matcap bake --sky 1e30 -o a.exr", "bake new.obj --mode gi --light sphere:1e30,0,0,1:1 -o a.ply"})
        EXPECT_EQ(run(command).status, 2) << command;
}

TEST_F(Failures, AnOptionThatCannotBeHonouredSaysSo)
{
    EXPECT_THAT(run("render new.obj --size 8x8 --antialias 64 -o a.png").err,
                HasSubstr("--antialias 64 is drawn as 8"));
    for (const QString& mesh : QStringList{"new.obj", "sample:knot"})
        EXPECT_THAT(run("convert --color-set nosuch -o a.ply " + mesh).err, HasSubstr("no colour set 'nosuch'"));
}

TEST_F(Failures, AThumbnailGoesIntoTheFileThatAFileManagerHasMade)
{
    folder.write(".mate_desktop_thumbnail.K2XQ1Z", "");
    for (const QString& name : QStringList{".mate_desktop_thumbnail.K2XQ1Z", "thumbnail", "thumbnail"}) {
        EXPECT_EQ(run("thumbnail new.obj --size 16 " + name).status, 0);
        EXPECT_EQ(QImage(folder.path(name), "png").width(), 16);
    }
    folder.write("notes", "mine");
    for (const char* name : {"notes", "scan.obj", "a.jpg", "scan.mtl"})
        EXPECT_EQ(run(QString("thumbnail new.obj ") + name).status, 2) << name;
}

}  // namespace
}  // namespace claylight::test
