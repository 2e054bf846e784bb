#include "tests/support/Program.h"
#include "tests/support/RiggedGltf.h"

#include <QFile>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QtEndian>

namespace claylight::test {
namespace {

using testing::Not;

/// Two wide, four high and one deep, in sRGB 128. Without its last face it is open.
const QByteArray greyWedge =
    "v 0 0 0 0.50196 0.50196 0.50196\nv 2 0 0 0.50196 0.50196 0.50196\nv 0 4 0 0.50196 0.50196 0.50196\n"
    "v 0 0 1 0.50196 0.50196 0.50196\nf 1 3 2\nf 1 2 4\nf 1 4 3\n";
const QByteArray wedgeLid = "f 2 3 4\n";

QJsonObject jsonOfGlb(const QString& path)
{
    const QByteArray bytes = readFile(path);
    return QJsonDocument::fromJson(bytes.mid(20, qFromLittleEndian<quint32>(bytes.constData() + 12))).object();
}

class ExportCommands : public testing::Test {
protected:
    /// Writes `out` in the scratch folder, and must succeed.
    Outcome write(const QString& command, const QString& in, const QString& out, const QStringList& options = {})
    {
        Outcome outcome = runProgram(QStringList{command, in, "-o", folder.path(out)} + options);
        EXPECT_EQ(outcome.status, 0) << outcome.err;
        return outcome;
    }
    ModelPtr read(const QString& name, const LoadOptions& options = {})
    {
        return loadModel(folder.path(name), options);
    }

    Scratch folder;
    QString wedge = folder.write("wedge.obj", greyWedge + wedgeLid);
    QString rigged = folder.write("rigged.gltf", riggedGltf());
};

TEST_F(ExportCommands, AKeptSceneHasAllItHadAndItsTextureCountsOnce)
{
    const Outcome outcome = write("bake", rigged, "out.glb", {"--keep-scene", "--mode", "gi", "--sky", "0.5"});
    EXPECT_THAT(outcome.err, Not(HasSubstr("drops")));
    const QJsonObject before = QJsonDocument::fromJson(riggedGltf()).object();
    const QJsonObject after = jsonOfGlb(folder.path("out.glb"));
    for (const char* key : {"nodes", "scenes", "skins", "animations", "cameras", "materials", "textures", "extensions"})
        EXPECT_EQ(after[key], before[key]) << key;
    EXPECT_TRUE(readFile(folder.path("out.glb")).contains(packed(0.0f, 1.0f, glm::vec3(0), glm::vec3(0, 0, 2))));
    // Reading multiplies by the texture, as a viewer does.
    const ModelPtr original = loadModel(rigged);
    const ModelPtr baked = read("out.glb");
    ASSERT_EQ(baked->mesh.positions, original->mesh.positions);
    for (size_t vertex = 0; vertex < 4; ++vertex)
        EXPECT_TRUE(near(baked->mesh.paint[vertex], original->mesh.paint[vertex] * 0.5f, 0.005f));
}

TEST_F(ExportCommands, AnyOtherExportSaysWhatItDrops)
{
    const std::string said = write("convert", rigged, "out.glb").err;
    for (const char* word : {"textures", "skins", "animation", "cameras", "--keep-scene"})
        EXPECT_THAT(said, HasSubstr(word));
    EXPECT_EQ(write("convert", wedge, "out.ply").err, "");
    EXPECT_THAT(write("convert", rigged, "kept.glb", {"--keep-scene"}).err, Not(HasSubstr("option")));
    write("convert", wedge, "millimetres.3mf");
    EXPECT_THAT(write("convert", folder.path("millimetres.3mf"), "metres.glb").err, HasSubstr("1000 times"));
}

TEST_F(ExportCommands, AGltfThatTakesTheColoursKeepsItsScene)
{
    const QString sculpt =
        folder.write("red.obj", "v -1 -1 0 1 0 0\nv 2 -1 0 1 0 0\nv 2 2 0 1 0 0\nv -1 2 0 1 0 0\nf 1 2 3 4\n");
    write("convert", sculpt, "out.glb", {"--onto", rigged});
    EXPECT_EQ(jsonOfGlb(folder.path("out.glb"))["animations"].toArray().size(), 1);
    const Buffer<glm::vec4> texture = loadModel(rigged)->mesh.paint;
    for (size_t vertex = 0; vertex < 4; ++vertex)
        EXPECT_TRUE(near(read("out.glb")->mesh.paint[vertex], {texture[vertex].r, 0, 0}, 0.002f));
}

TEST_F(ExportCommands, TargetsSetTheNumbersAndOtherOptionsOverrideThem)
{
    const LoadOptions numbers{.up = {}, .colorSpace = ColorSpace::Linear};
    write("convert", wedge, "unreal.fbx", {"--for", "unreal"});
    EXPECT_NEAR(read("unreal.fbx", numbers)->mesh.paint[0].r, midGrey, 1e-3);
    write("convert", wedge, "srgb.fbx", {"--for", "unreal", "--colors", "srgb"});
    EXPECT_NEAR(read("srgb.fbx", numbers)->mesh.paint[0].r, 128 / 255.0, 1e-3);
    write("convert", wedge, "zbrush.obj", {"--for", "zbrush"});
    EXPECT_THAT(readFile(folder.path("zbrush.obj")).toStdString(), HasSubstr("#MRGB ff808080"));
    EXPECT_THAT(write("convert", wedge, "web.ply", {"--for", "web"}).err, HasSubstr(".glb"));
}

TEST_F(ExportCommands, GodotGetsColoursAsFloats)
{
    write("convert", wedge, "out.glb", {"--for", "godot"});
    const QJsonValue json = jsonOfGlb(folder.path("out.glb"));
    const int colors = json["meshes"][0]["primitives"][0]["attributes"]["COLOR_0"].toInt(-1);
    EXPECT_EQ(json["accessors"][colors]["componentType"].toInt(), 5126);
}

TEST_F(ExportCommands, OnlyBakedLightIsUnlitOnTheWeb)
{
    const auto isUnlit = [&](const QStringList& options) {
        write("bake", wedge, "out.glb", options);
        return readFile(folder.path("out.glb")).contains("KHR_materials_unlit");
    };
    EXPECT_TRUE(isUnlit({"--for", "web", "--mode", "gi"}));
    EXPECT_FALSE(isUnlit({"--for", "web", "--mode", "gi", "--material", "lit"}));
    EXPECT_FALSE(isUnlit({"--for", "web"}));
    EXPECT_FALSE(isUnlit({"--mode", "gi"}));
}

TEST_F(ExportCommands, APrintStandsOnTheBedAtItsHeight)
{
    for (const char* name : {"out.3mf", "out.stl"}) {
        const Outcome outcome = write("convert", wedge, name, {"--height", "80"});
        EXPECT_THAT(outcome.out, HasSubstr("40 x 20 x 80 mm"));
        EXPECT_THAT(outcome.err, Not(HasSubstr("not closed")));
        const ModelPtr print = read(name);
        EXPECT_TRUE(near(print->bounds.min, glm::vec3(0), 1e-4f));
        EXPECT_TRUE(near(print->bounds.max, {40, 20, 80}, 1e-4f));
        EXPECT_NEAR(signedVolume(*print), 40 * 20 * 80 / 6.0, 0.1);
    }
    EXPECT_NEAR(read("out.3mf")->unitInCentimetres, 0.1, 1e-9);
    EXPECT_THAT(write("convert", folder.write("open.obj", greyWedge), "open.stl").err, HasSubstr("open edges: 3"));
}

TEST_F(ExportCommands, A3mfHasTheColours)
{
    write("convert", folder.write("in.obj", "v 0 0 0 1 0 0\nv 1 0 0 0 1 0\nv 0 1 0 0 0 1\nf 1 2 3\n"), "out.3mf");
    EXPECT_THAT(read("out.3mf")->mesh.paint,
                testing::ElementsAre(glm::vec4(1, 0, 0, 1), glm::vec4(0, 1, 0, 1), glm::vec4(0, 0, 1, 1)));
}

TEST_F(ExportCommands, ReduceTakesACountOrAShareAndReportsTheError)
{
    write("convert", "sample:sculpt:4000", "full.ply");
    const size_t full = read("full.ply")->mesh.triangleCount();
    for (const auto& [asked, most] : {std::pair("500", size_t{500}), std::pair("25%", full / 4)}) {
        EXPECT_THAT(write("convert", folder.path("full.ply"), "out.ply", {"--reduce", asked}).out,
                    HasSubstr("file's units"));
        EXPECT_THAT(read("out.ply")->mesh.triangleCount(), testing::AllOf(testing::Le(most), testing::Ge(most - 2)));
    }
}

TEST_F(ExportCommands, WhatCannotBeDoneWritesNothing)
{
    const QString out = folder.path("out.glb");
    for (const QStringList& options : std::vector<QStringList>{{"--reduce", "0"},
                                                               {"--reduce", "120%"},
                                                               {"--reduce", "9", "--onto", wedge},
                                                               {"--for", "maya"},
                                                               {"--height", "-1"}})
        EXPECT_EQ(runProgram(QStringList{"convert", wedge, "-o", out} + options).status, 2)
            << options.join(' ').toStdString();
    const Outcome notGltf = runProgram({"convert", wedge, "-o", out, "--keep-scene"});
    EXPECT_EQ(notGltf.status, 1);
    EXPECT_THAT(notGltf.err, HasSubstr("wedge.obj"));
    EXPECT_FALSE(QFile::exists(out));
    EXPECT_NE(runProgram({"convert", rigged, "-o", wedge, "--onto", wedge}).status, 0);
    EXPECT_EQ(readFile(wedge), greyWedge + wedgeLid);
}

}  // namespace
}  // namespace claylight::test
