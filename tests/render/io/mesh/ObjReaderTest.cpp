#include "render/io/image/ImageFile.h"
#include "render/io/mesh/MeshFile.h"
#include "tests/support/Meshes.h"
#include "tests/support/SameMesh.h"

#include <QStringEncoder>

namespace claylight::test {
namespace {

using testing::ElementsAre;

const QByteArray threeVertices = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";

Mesh parse(const QByteArray& text, size_t chunkSize = ByteSource::defaultChunkSize)
{
    return readObj({text, "test.obj", chunkSize}).mesh;
}

std::string warningsOf(const ModelPtr& model)
{
    return model->warnings.join('\n').toStdString();
}

TEST(Obj, PolypaintIsSrgbAndItsMaskIsNotAlpha)
{
    const Mesh mesh = parse(threeVertices + "#MRGB 00ff0000ff808080\n#MAT 00112233\n#MRGB 7f0000ff\nf 1 2 3\n");
    ASSERT_EQ(mesh.paint.size(), 3u);
    EXPECT_EQ(mesh.paint[0], glm::vec4(1, 0, 0, 1));
    EXPECT_TRUE(near(mesh.paint[1], glm::vec3(midGrey), 1e-4f));
    EXPECT_EQ(mesh.paint[2], glm::vec4(0, 0, 1, 1));
}

TEST(Obj, PolypaintForTooFewVerticesWarnsAndLeavesTheRestWhite)
{
    const ModelPtr model = loadBytes("a.obj", threeVertices + "#MRGB ff000000\nf 1 2 3\n");
    EXPECT_THAT(warningsOf(model), HasSubstr("a.obj: the polypaint is for 1 vertices"));
    EXPECT_EQ(model->mesh.paint[2], glm::vec4(1));
}

TEST(Obj, EverySpellingOfOneFileGivesTheSameMesh)
{
    const QByteArray clean = "v 0.5 0 0\nv 1 0.001 0\nv 0 -1.25 2\nf 1 2 3\n";
    const auto encoded = [&](QStringConverter::Encoding encoding, QStringConverter::Flags flags) {
        return QByteArray(QStringEncoder(encoding, flags)(QString(clean)));
    };
    const QByteArray spellings[]{
        "v\t+0.5 \t0 0 \n  v 1. 1e-3 -0\nv .0 -125E-2 2 # a note\nf 1// 2// 3//",
        "v 0,5 0 0\nv 1 0,001 0\nv 0 -1,25 2\nf 1 2 3\n",
        "v 0.5, 0, 0\nv 1.0,0.001,0\nv 0 -1.25 2\nf 1 2 3\n",
        "# C:\\folder\\\nv 0.5 0 0 1\nv 1 \\\r\n 0.001 0\nv 0 -1.25 2\nvn 0 0 1\nf 1//1 \\\n2//1\\\n 3//1\n",
        QByteArray("v 0.5 0 0\r\nv 1 0.001 0\nv 0 -1.25 2\r\nf 1 2 3\n\n").append('\0'),
        clean.chopped(1).append('\0'),
        QByteArray(clean).replace('\n', '\r'),
        "\xef\xbb\xbf" + clean,
        encoded(QStringConverter::Utf16LE, QStringConverter::Flag::WriteBom),
        encoded(QStringConverter::Utf16BE, QStringConverter::Flag::WriteBom)};
    for (const QStringConverter::Encoding encoding : {QStringConverter::Utf16LE, QStringConverter::Utf16BE})
        EXPECT_THAT(errorOf([&] { parse(encoded(encoding, {})); }), HasSubstr("UTF-16 with no byte order mark"));
    const Mesh expected = parse(clean);
    ASSERT_THAT(expected.positions, ElementsAre(glm::vec3(0.5, 0, 0), glm::vec3(1, 0.001f, 0), glm::vec3(0, -1.25, 2)));
    ASSERT_EQ(facesOf(expected), (Faces{{0, 1, 2}}));
    for (const QByteArray& spelling : spellings) {
        for (const size_t chunkSize : {size_t{3}, size_t{1000}})
            EXPECT_EQ(differenceOf(parse(spelling, chunkSize), expected), "") << spelling.toStdString();
    }
}

TEST(Obj, OneColorRangeHoldsForTheWholeFile)
{
    const Mesh bytes = parse("v 0 0 0 255 128 0\nv 1 0 0 1 1 1\nv 0 1 0\n");
    EXPECT_TRUE(near(bytes.paint[0], {1, midGrey, 0}, 1e-4f));
    EXPECT_TRUE(near(bytes.paint[1], glm::vec3(1 / 255.0f / 12.92f), 1e-6f));
    EXPECT_EQ(bytes.paint[2], glm::vec4(1));

    const Mesh stray = parse("v 0 0 0\nv 1 0 0 1.2 0 0\nv 0 1 0 0 1 0 0.25\n");
    EXPECT_EQ(stray.paint[0], glm::vec4(1));
    EXPECT_GE(stray.paint[1].r, 1);
    EXPECT_EQ(stray.paint[2], glm::vec4(0, 1, 0, 0.25));
}

TEST(Obj, TheColorSpaceCanBeOverridden)
{
    const ModelPtr model = loadBytes("a.obj", "v 0 0 0 0.5 0.5 0.5\n", {UpAxis::Z, ColorSpace::Linear});
    EXPECT_EQ(model->mesh.paint[0], glm::vec4(0.5, 0.5, 0.5, 1));
    EXPECT_EQ(model->mesh.up, UpAxis::Z);
}

TEST(Obj, NegativeIndicesCountFromTheirLineAndTheirOwnList)
{
    const QByteArray text =
        threeVertices + "vt 0 0\nf -3/-1 -2/-1 -1/-1\nv 1 1 0\nvt 1 0\nvn 0 0 1\nf -1/-2/-1 -2/-1/-1 1/2/1\n";
    for (const size_t chunkSize : {size_t{1}, size_t{1000}}) {
        const Mesh mesh = parse(text, chunkSize);
        EXPECT_EQ(facesOf(mesh), (Faces{{0, 1, 2}, {3, 2, 0}}));
        EXPECT_THAT(mesh.cornerUvs, ElementsAre(0, 0, 0, 0, 1, 1));
    }
}

TEST(Obj, GroupsThatReturnArePolygroupsOfOnePart)
{
    const Mesh mesh = parse(threeVertices.repeated(3) + "g a\nf 1 2 3\ng b\nf 4 5 6\ng unused\ng a\nf 7 8 9\n");
    EXPECT_EQ(mesh.parts.size(), 1u);
    EXPECT_THAT(mesh.groups, ElementsAre("a", "b"));
    EXPECT_EQ(mesh.runOfFace(1).group, 1u);
    EXPECT_EQ(mesh.runOfFace(2).group, 0u);
}

TEST(Obj, GroupsArePartsOnlyIfTheyShareNoVertex)
{
    const Mesh apart = parse(threeVertices.repeated(2) + "g floor\nf 1 2 3\ng back wall\nf 4 5 6\n");
    ASSERT_EQ(apart.parts.size(), 2u);
    EXPECT_EQ(apart.parts[1].name, "back wall");
    EXPECT_EQ(parse(threeVertices.repeated(2) + "g a\nf 1 2 3\ng b\nf 3 5 6\n").parts.size(), 1u);
}

TEST(Obj, ObjectsArePartsAndMayHaveLatin1Names)
{
    const Mesh mesh = parse(threeVertices + "o empty\no t\xeate\nf 1 2 3\nf 1 2 3\no \xe9\xa0\xad\ng a\nf 1 2 3\n");
    ASSERT_EQ(mesh.parts.size(), 2u);
    EXPECT_EQ(mesh.parts[0].name, "tête");
    EXPECT_EQ(mesh.parts[0].faceCount, 2u);
    EXPECT_EQ(mesh.parts[1].name, "頭");
}

TEST(Obj, TwoColorsAtOnePositionAreBothKept)
{
    const ModelPtr model = loadBytes(
        "a.obj", "v 0 0 0 1 0 0\nv 1 0 0 1 0 0\nv 0 1 0 1 0 0\nv 1 0 0 0 0 1\nv 1 1 0 0 0 1\nf 1 2 3\nf 4 5 3\n");
    EXPECT_EQ(model->welded(3), 1u);
    EXPECT_EQ(model->mesh.paint[1], glm::vec4(1, 0, 0, 1));
    EXPECT_EQ(model->mesh.paint[3], glm::vec4(0, 0, 1, 1));
}

TEST(Obj, FarCoordinatesKeepTheirDetailEvenWithAStrayVertexAtZero)
{
    const ModelPtr model = loadBytes(
        "a.obj", QByteArray("v 1000000.001 2000000 5\nv 1000000.002 2000001 5\n").repeated(100) + "v 0 0 0\n");
    EXPECT_NEAR(model->mesh.origin.x + model->mesh.positions[1].x, 1000000.002, 1e-7);
    EXPECT_EQ(model->mesh.origin + glm::dvec3(model->mesh.positions.back()), glm::dvec3(0));
}

TEST(Obj, TheMaterialLibraryIsFoundHoweverItIsSpelt)
{
    const Scratch folder;
    folder.write("Maps/My Clay.mtl", "newmtl red clay\r\n\tKd 0,5 0.25 0 # note\r\nKe 17 12 4\r\n");
    folder.write("second.mtl", "newmtl red clay\nKd 0.5 0.25 0\nKe 17 12 4\n");
    for (const char* line :
         {"Maps/My Clay.mtl", "maps\\my clay.MTL", "C:\\work\\Maps\\My Clay.mtl", "gone.mtl second.mtl"}) {
        const ModelPtr model = loadModel(folder.write(
            "голова 頭.OBJ", "mtllib " + QByteArray(line) + '\n' + threeVertices + "usemtl red clay\nf 1 2 3\n"));
        EXPECT_EQ(warningsOf(model), "") << line;
        EXPECT_EQ(model->mesh.materials.at(0).color, glm::vec3(0.5, 0.25, 0));
        EXPECT_EQ(model->mesh.materials.at(0).emission, glm::vec3(17, 12, 4));
    }
}

TEST(Obj, AMissingOrDamagedLibraryOrTextureIsAWarning)
{
    const Scratch folder;
    const QString path = folder.write("a.obj", "mtllib b.mtl\n" + threeVertices + "vt 0 0\nusemtl m\nf 1/1 2/1 3/1\n");
    EXPECT_THAT(warningsOf(loadModel(path)), HasSubstr("'b.mtl' is missing"));
    folder.write("b.mtl", "");
    EXPECT_THAT(warningsOf(loadModel(path)), HasSubstr("'m' is not in the material library"));
    folder.write("b.mtl", "newmtl m\nKd red\n");
    EXPECT_THAT(warningsOf(loadModel(path)), HasSubstr("b.mtl: line 2"));
    folder.write("b.mtl", "newmtl m\nKd 0 0 0\nmap_Kd skin.png\n");
    EXPECT_THAT(warningsOf(loadModel(path)), HasSubstr("'skin.png' is missing"));
    EXPECT_EQ(loadModel(path)->mesh.materials[0].color, glm::vec3(1));
    folder.write("skin.png", "not an image");
    EXPECT_THAT(warningsOf(loadModel(path)), HasSubstr("a texture cannot be used"));
}

TEST(Obj, ATextureIsSampledToTheVerticesThatHaveNoPaint)
{
    const Scratch folder;
    Image image(2, 2, {0, 0, 1, 1});
    image.at(0, 0) = {1, 0, 0, 1};
    image.at(1, 1) = {0, 1, 0, 1};
    writeImage(folder.path("my skin.png"), image);
    folder.write("a.mtl", "newmtl m\nKd 0.8 0.8 0.8\nmap_Kd -s 1 1 1 -clamp off my skin.png\n");
    const QByteArray faces = "vt 0.25 0.75\nvt 1.75 0.25\nvt 0 0\nusemtl m\nf 1/1 2/2 3/3\n";
    const ModelPtr model = loadModel(folder.write("a.obj", "mtllib a.mtl\n" + threeVertices + "v 5 5 5\n" + faces));
    EXPECT_THAT(model->mesh.paint,
                ElementsAre(glm::vec4(1, 0, 0, 1), glm::vec4(0, 1, 0, 1), glm::vec4(0, 0, 1, 1), glm::vec4(1)));
    EXPECT_EQ(model->mesh.materials[0].color, glm::vec3(1));

    const QByteArray painted = QByteArray(threeVertices).replace("\n", " 1 1 0\n");
    EXPECT_EQ(loadModel(folder.write("a.obj", "mtllib a.mtl\n" + painted + faces))->mesh.paint[0],
              glm::vec4(1, 1, 0, 1));
}

TEST(Obj, DamageIsNamedWithItsLine)
{
    const std::pair<QByteArray, const char*> cases[]{
        {"f 1 2 4\n", "a.obj: line 4: index 4 is out of range"},
        {"f 1 2 4294967297\n", "line 4: index 4294967297 is out of range"},
        {"f 0 1 2\n", "line 4: index 0"},
        {"\r\nf 1 2 -4\n", "line 5: a negative index is out of range"},
        {"vt 0 0\nf 1/1 2/1 3/2\n", "line 5: UV index 2"},
        {"f 1 2", "line 4: the file is cut short"},
        {"v 1 2", "line 4: the file is cut short"},
        {"v 1 2\nv 1 2 3\n", "line 4: a number is missing"},
        {"v 1 2 3x\n", "line 4: expected a number, but found '3x'"},
        {"f 1 2 3.5\n", "line 4: expected a whole number"},
        {"v 1 nan 3\n", "line 4: a vertex position is not a finite number"},
        {"v 1 1e999 3\n", "line 4: a vertex position is not a finite number"},
        {"v 1 2 -1.#IND\n", "line 4: a vertex position is not a finite number"},
        {"#MRGB ff00ff0\n", "line 4: polypaint"},
        {QByteArray(512, 0), "line 4: zero bytes"}};
    for (const auto& [tail, message] : cases)
        EXPECT_THAT(refusalOf("a.obj", threeVertices + tail), HasSubstr(message));
}

TEST(Obj, ASkippedFaceLeavesNoUvsBehind)
{
    EXPECT_TRUE(parse(threeVertices + "vt 0 0\nf 1 2 3\nf 1/1 2/1\n").uvs.empty());
}

TEST(Obj, AZBrushFileCutBetweenLinesGivesItselfAway)
{
    EXPECT_THAT(warningsOf(loadBytes("a.obj", "#Face Count 2\r\n" + threeVertices + "f 1 2 3\n")),
                HasSubstr("may be cut short"));
}

TEST(Obj, LinesAndUnknownStatementsAreSkippedWithAWarning)
{
    const ModelPtr model = loadBytes("a.obj", threeVertices + "l 1 2\nf -1 -2\nsparkle 3\nf 1 2 3\n");
    EXPECT_EQ(facesOf(model->mesh), (Faces{{0, 1, 2}}));
    EXPECT_THAT(warningsOf(model), HasSubstr("not faces: 2"));
    EXPECT_THAT(warningsOf(model), HasSubstr("line 6 is not understood"));
}

}  // namespace
}  // namespace claylight::test
