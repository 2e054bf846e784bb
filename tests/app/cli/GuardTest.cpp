#include "render/io/mesh/LoadModel.h"
#include "tests/support/Files.h"
#include "tests/support/Folder.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <future>
#include <random>

namespace claylight::test {
namespace {

using testing::ElementsAre;
using Guard = ArtistsFolder;

TEST_F(Guard, NoCommandReplacesAMeshsTextures)
{
    for (const QString& texture : QStringList{"scan.png", "bump.png"}) {
        for (const char* command : {"render scan.obj -o ", "thumbnail scan.obj ", "matcap bake scan.obj --size 64 -o "})
            expectRefused(command + texture, texture.toStdString() + ": is also an input");
    }
    EXPECT_EQ(run("render scan.obj --size 8x8 -o scan.png --overwrite").status, 0);
    EXPECT_NE(read("scan.png"), quadrantsPng());
}

TEST_F(Guard, NorTheImagesOfAGltfThatAreNotShown)
{
    folder.write("a.bin", QByteArray(36, 0));
    folder.write("a.gltf", R"({"asset": {"version": "2.0"}, "images": [{"uri": "bump.png"}], "nodes": [{"mesh": 0}],
        "scenes": [{"nodes": [0]}], "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
        "bufferViews": [{"buffer": 0, "byteLength": 36}], "buffers": [{"uri": "a.bin", "byteLength": 36}]})");
    expectRefused("render a.gltf -o bump.png", "bump.png: is also an input");
}

TEST_F(Guard, NorWhatAProjectNames)
{
    expectRefused("thumbnail setup.claylight cap.png", "cap.png: is also an input");
    expectRefused("render setup.claylight --matcap jade -o cap.png", "cap.png: is also an input");
    expectRefused("matcap bake setup.claylight --sky 1 --size 64 -o cap.png", "cap.png: is also an input");
    expectRefused("matcap bake setup.claylight --sky 1 --size 64 -o sky.exr", "sky.exr: is also an input");
    expectRefused("convert setup.claylight -o old.ply", "old.ply: is also an input");
}

TEST_F(Guard, FramesPairsAndSplitLightsAreRefusedBeforeAnyIsWritten)
{
    folder.write("scan.mtl", "newmtl skin\nmap_Kd a_0002.png\nmap_Bump a-specular.png\n");
    folder.write("a_0002.png", quadrantsPng());
    folder.write("a-specular.png", quadrantsPng());
    expectRefused("render scan.obj --turntable 3 --size 8x8 -o a.png", "a_0002.png: is also an input");
    expectRefused("matcap bake scan.obj --size 64 --pair -o a.png", "a-specular.png: is also an input");
    folder.write("setup.claylight", read("setup.claylight").replace("old.ply", "a.sky.ply"));
    folder.write("a.sky.ply", read("old.ply"));
    expectRefused("bake setup.claylight --mode gi --split-lights -o a.ply", "a.sky.ply: is also an input");
}

TEST_F(Guard, AnEarlierOutputIsReplacedAsOftenAsItIsAsked)
{
    for (int round = 0; round < 2; ++round) {
        for (const char* command :
             {"matcap bake --size 64 -o a.exr", "convert scan.obj -o a.obj", "thumbnail scan.obj a.png"})
            EXPECT_EQ(run(command).status, 0) << command;
    }
    EXPECT_THAT(QDir(folder.path()).entryList({"a*.mtl"}), ElementsAre("a.mtl"));
}

TEST_F(Guard, AnMtlThatAnotherMeshUsesKeepsItsName)
{
    ASSERT_TRUE(QFile::rename(folder.path("scan.obj"), folder.path("scan_v1.obj")));
    const QByteArray before = read("scan.mtl");
    for (const char* command : {"convert new.obj", "convert new.obj", "bake new.obj --occluder scan_v1.obj --overwrite",
                                "compare scan_v1.obj new.obj"}) {
        ASSERT_EQ(run(command + QString(" -o scan.obj")).status, 0) << command;
        EXPECT_EQ(read("scan.mtl"), before) << command;
    }
    EXPECT_THAT(QDir(folder.path()).entryList({"scan*.mtl"}), ElementsAre("scan.mtl", "scan_export.mtl"));

    // Also where the mesh that is replaced uses it too.
    folder.write("scan.obj", read("scan_v1.obj"));
    ASSERT_EQ(run("convert new.obj -o scan.obj").status, 0);
    EXPECT_EQ(read("scan.mtl"), before);
    EXPECT_EQ(loadModel(folder.path("scan.obj"))->mesh.materials.at(0).color, glm::vec3(0, 1, 0));
}

TEST_F(Guard, NoProjectIsReplacedUnasked)
{
    expectRefused("convert scan.obj -o setup.claylight", "--overwrite");
    ASSERT_EQ(run("bake scan.obj -o head.claylight").status, 0);
    folder.write("head.claylight", read("head.claylight").replace("\"version\"", ",\"version\""));
    expectRefused("bake new.obj -o head.claylight", "--overwrite");

    // The comma can be mended in a copy, so its bakes stay even then.
    const QStringList data = contentsOfFolder(folder.path("head.claylight-data")).keys();
    ASSERT_EQ(run("bake new.obj -o head.claylight --overwrite").status, 0);
    EXPECT_THAT(contentsOfFolder(folder.path("head.claylight-data")).keys(), testing::IsSupersetOf(data));
}

TEST_F(Guard, ABackupOfAProjectKeepsItsBakesAndWithoutOneTheyGo)
{
    ASSERT_EQ(run("bake scan.obj -o head.claylight").status, 0);
    const QByteArray backup = read("head.claylight");
    folder.write("head.bak", backup);
    ASSERT_EQ(run("convert new.obj -o head.claylight --overwrite").status, 0);
    ASSERT_TRUE(QFile::remove(folder.path("head.bak")));
    folder.write("head.claylight", backup);
    EXPECT_EQ(run("info head.claylight").status, 0);
    ASSERT_EQ(run("convert new.obj -o head.claylight --overwrite").status, 0);
    EXPECT_FALSE(QFile::exists(folder.path("head.claylight-data")));
}

TEST_F(Guard, OfTwoBakesToOneNewProjectNoneIsLostInSilence)
{
    const auto bake = [&](const QString& mode) { return run("bake sample:blob:20000 -o p.claylight --mode " + mode); };
    std::future<Outcome> first = std::async(std::launch::async, bake, "ao");
    const int succeeded = (bake("gi").status == 0) + (first.get().status == 0);
    const QJsonDocument info = QJsonDocument::fromJson(run("info p.claylight --json").out.c_str());
    EXPECT_GE(succeeded, 1);
    EXPECT_EQ(info["layers"].toArray().size(), succeeded);
}

/// What a command reads besides its arguments, by the argument.
const QMap<QString, QStringList> namedBy{{"scan.obj", {"scan.mtl", "scan.png", "bump.png"}},
                                         {"new.obj", {"new.mtl"}},
                                         {"setup.claylight", {"new.obj", "new.mtl", "cap.png", "sky.exr", "old.ply"}}};

/// A command, and the suffixes that it writes. MESH stands for any of the above.
const QList<std::pair<QString, QString>> writers{
    {"render MESH --size 8x8 -o", "png"},
    {"render MESH --size 8x8 --matcap cap.png -o", "png"},
    {"render MESH --size 8x8 --turntable 2 -o", "png"},
    {"thumbnail --size 8 MESH", "png mtl obj"},
    {"convert MESH -o", "obj ply claylight"},
    {"convert MESH --onto MESH -o", "obj ply"},
    {"bake MESH --samples 1 --occluder MESH -o", "obj ply claylight"},
    {"bake MESH --samples 1 --mode gi --sky sky.exr --split-lights -o", "obj ply"},
    {"compare MESH MESH -o", "obj ply"},
    {"matcap bake MESH --size 64 --samples 1 -o", "png exr"},
    {"matcap adjust cap.png --pair -o", "png"},
    {"matcap split cap.png -o", "exr"}};

/// Whether the manual lets a command that is given `output` replace that file.
bool isNamedAfter(const QString& file, const QString& output, const QByteArray& replaced)
{
    const QString stem = QFileInfo(output).completeBaseName();
    const QString suffix = QFileInfo(output).suffix();
    for (const char* middle : {"", "_0001", "_0002", "-diffuse", "-specular", ".sky"}) {
        if (file == stem + middle + '.' + suffix)
            return suffix != "claylight";
    }
    return replaced.startsWith("mtllib " + file.toUtf8());
}

TEST(GuardProperty, RandomCommandsChangeNoFileThatTheyReadOrWereNotGiven)
{
    struct Work : ArtistsFolder {
        void TestBody() override { }
        using ArtistsFolder::folder;
        using ArtistsFolder::run;
    };
    std::mt19937 random(1);
    const auto anyOf = [&](const auto& list) { return list[qsizetype(random() % size_t(list.size()))]; };
    int written = 0;
    int refused = 0;
    for (int round = 0; round < 80; ++round) {
        const Work work;
        const QMap<QString, QByteArray> before = contentsOfFolder(work.folder.path());
        const auto [pattern, suffixes] = anyOf(writers);
        QStringList words = pattern.split(' ');
        for (QString& word : words)
            word = word == "MESH" ? anyOf(namedBy.keys()) : word;
        QStringList read = words;
        for (const QString& word : words)
            read << namedBy.value(word);
        const QString output = QFileInfo(anyOf(before.keys())).completeBaseName() + '.' + anyOf(suffixes.split(' '));
        const QString command = words.join(' ') + ' ' + output;
        const int status = work.run(command).status;
        ++(status == 0 ? written : refused);
        const QMap<QString, QByteArray> after = contentsOfFolder(work.folder.path());
        for (const auto [file, bytes] : before.asKeyValueRange()) {
            const bool mayChange = status == 0 && !read.contains(file) && isNamedAfter(file, output, before[output]);
            EXPECT_TRUE(mayChange || after[file] == bytes)
                << command.toStdString() << " changed " << file.toStdString();
        }
    }
    EXPECT_GT(written, 30);
    EXPECT_GT(refused, 5);
}

}  // namespace
}  // namespace claylight::test
