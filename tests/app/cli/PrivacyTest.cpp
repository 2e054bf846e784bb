#include "render/io/stream/Archive.h"
#include "render/matcap/MatcapFile.h"
#include "render/system/Folders.h"
#include "tests/support/Folder.h"

#include <QDir>

namespace claylight::test {
namespace {

using testing::Not;
using Privacy = ArtistsFolder;

TEST_F(Privacy, AProjectNamesNoFolderAboveItsFilesAndStillFindsThemWhenMovedAlone)
{
    ASSERT_EQ(run("convert setup.claylight -o a.claylight").status, 0);
    EXPECT_THAT(read("a.claylight").toStdString(), Not(HasSubstr(QDir(folder.path()).dirName().toStdString())));
    const Scratch elsewhere;
    const QString moved = elsewhere.write("a.claylight", read("a.claylight"));
    const Outcome outcome = run("render " + moved + " --size 8x8 -o a.png");
    EXPECT_EQ(outcome.status, 0) << outcome.err;
}

#ifdef Q_OS_UNIX
TEST_F(Privacy, NorTheHomeFolderOnTheWayToOne)
{
    const QString matcap = QDir::home().filePath("cap.png");
    ASSERT_TRUE(QFile::copy(folder.path("cap.png"), matcap));
    ASSERT_EQ(run("bake new.obj --matcap " + matcap + " -o a.claylight").status, 0);
    EXPECT_THAT(read("a.claylight").toStdString(), Not(HasSubstr(QDir::home().dirName().toStdString())));
    ASSERT_TRUE(QFile::remove(folder.path("cap.png")));
    EXPECT_EQ(run("render a.claylight --size 8x8 -o a.png").status, 0);
}
#endif

TEST_F(Privacy, VersionOneOfThePlacesLeadsToAMesh)
{
    const QString project = folder.write(
        "moved/a.claylight", R"({"format": "claylight-setup", "version": 1, "files": [{"path": "new.obj"}]})");
    EXPECT_EQ(run("info " + project).status, 1);
    QDir().mkpath(userFolder(UserFolder::Settings));
    QFile places(userFolder(UserFolder::Settings) + "/places.json");
    ASSERT_TRUE(places.open(QIODevice::WriteOnly));
    places.write(readFile(fixturePath("places-v1.json")).replace("/sculpts", folder.path().toUtf8()));
    places.close();
    EXPECT_EQ(run("info " + project).status, 0);
}

TEST_F(Privacy, APackNamesNoFolderOfAMatcapsSceneOrSky)
{
    folder.write("secret/room.obj", read("new.obj"));
    folder.write("secret/sky.exr", read("sky.exr"));
    for (const QString& name : QStringList{"mine.exr", "flat.png"}) {
        ASSERT_EQ(run("matcap bake secret/room.obj --sky secret/sky.exr --size 64 -o " + name).status, 0);
        ASSERT_EQ(run("library add " + name).status, 0);
    }
    ASSERT_EQ(run("library pack mine flat -o pack.zip").status, 0);
    const Archive pack{ByteSource(folder.path("pack.zip"))};
    for (const QString& name : QStringList{"mine.exr", "flat.png"}) {
        const QString copy = folder.write("unpacked/" + name, pack.read(*pack.find(name)));
        EXPECT_THAT(storedRecipe(copy).toStdString(), testing::AllOf(HasSubstr("room.obj"), Not(HasSubstr("secret"))));
        const MatcapPtr original = loadMatcapFile(folder.path(name));
        EXPECT_TRUE(near(loadMatcapFile(copy)->diffuse.at(20, 30), original->diffuse.at(20, 30), 1e-4f));
        EXPECT_EQ(loadMatcapFile(copy)->specular.width, original->specular.width);
    }
    ASSERT_EQ(run("library add pack.zip").status, 0);
    EXPECT_EQ(run("library list --source library --names").out, "flat\nmine\n");
}

}  // namespace
}  // namespace claylight::test
