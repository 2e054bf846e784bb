#include "render/io/mesh/MeshFile.h"
#include "tests/support/Meshes.h"

#include <QtEndian>

namespace claylight::test {
namespace {

using testing::ElementsAre;

const QByteArray xyz = "property float x\nproperty float y\nproperty float z\n";
const QByteArray oneFace = "element face 1\nproperty list uchar int vertex_indices\n";
const QByteArray triangleText = "0 0 0\n1 0 0\n0 1 0\n";
const QByteArray trianglePoints = packed(glm::vec3(0), glm::vec3(1, 0, 0), glm::vec3(0, 1, 0));

QByteArray ply(const QByteArray& format, const QByteArray& elements, const QByteArray& data)
{
    return "ply\nformat " + format + " 1.0\n" + elements + "end_header\n" + data;
}

Mesh parsePly(const QByteArray& bytes)
{
    return readPly({bytes, "test.ply"}).mesh;
}

TEST(Ply, BinaryDataMayStartWithALineFeed)
{
    const auto x = std::bit_cast<float>(0x3f80000a);
    for (const char* lineEnd : {"\n", "\r\n", "\r"}) {
        const QByteArray header = ply("binary_little_endian", "element vertex 1\n" + xyz, {}).replace("\n", lineEnd);
        EXPECT_THAT(parsePly(header + packed(x, 2.0f, 3.0f)).positions, ElementsAre(glm::vec3(x, 2, 3)));
    }
}

TEST(Ply, BigEndianDoublesInAnyOrderAmongUnknownElements)
{
    const auto big = [](auto value) { return packed(qToBigEndian(value)); };
    QByteArray data = big(uint8_t{2}) + big(int16_t{7}) + big(int16_t{8});
    data += big(uint16_t{3}) + big(uint16_t{2}) + big(uint16_t{1}) + big(uint16_t{0});
    for (int i = 0; i < 3; ++i)
        data += big(3.0 * i) + big(uint16_t{65535}) + big(1.0 * i) + big(uint16_t{0x8080}) + big(2.0 * i)
                + big(uint16_t{0});
    const Mesh mesh = parsePly(ply("binary_big_endian",
                                   "Made by a scanner\nelement camera 1\nproperty list uchar short x\n"
                                   "element face 1\nproperty list ushort ushort vertex_index\nelement vertex 3\n"
                                   "property double z\nproperty ushort diffuse_red\nproperty double x\n"
                                   "property ushort diffuse_green\nproperty double y\nproperty ushort diffuse_blue\n",
                                   data));
    EXPECT_EQ(mesh.positions.at(2), glm::vec3(2, 4, 6));
    EXPECT_EQ(facesOf(mesh), (Faces{{2, 1, 0}}));
    EXPECT_TRUE(near(mesh.paint.at(1), {1, midGrey, 0}, 1e-4f));
}

TEST(Ply, ColorsAreScaledByTheirType)
{
    const std::pair<QByteArray, QByteArray> cases[]{{"uchar", "255 128 0"},
                                                    {"ushort", "65535 32896 0"},
                                                    {"float", "1 0.50196 0"},
                                                    {"float", "255 128 0"},
                                                    {"int", "255 128 0"}};
    for (const auto& [type, values] : cases) {
        const QByteArray colors = QByteArray("property T red\nproperty T green\nproperty T blue\n").replace("T", type);
        const Mesh cloud = parsePly(ply("ascii", "element vertex 1\n" + xyz + colors, "0 0 0 " + values));
        EXPECT_TRUE(near(cloud.paint.at(0), {1, midGrey, 0}, 1e-4f)) << type.toStdString();
        EXPECT_EQ(cloud.faceCount(), 0u);
    }
}

TEST(Ply, FacesMayCarryUvsAndColorsAfterTheirIndices)
{
    const QByteArray more =
        "property list uchar float texcoord\nproperty uchar red\nproperty uchar green\nproperty uchar blue\n";
    const QByteArray face =
        packed(uint8_t{3}, 0, 1, 2, uint8_t{6}, 0.f, 0.f, 1.f, 0.f, 0.25f, 1.f) + QByteArray("\0\xff\0", 3);
    const Mesh mesh =
        parsePly(ply("binary_little_endian", "element vertex 3\n" + xyz + oneFace + more, trianglePoints + face));
    EXPECT_TRUE(mesh.paint.empty());
    EXPECT_THAT(mesh.faceColors, ElementsAre(glm::vec4(0, 1, 0, 1)));
    EXPECT_EQ(mesh.uvs.at(mesh.cornerUvs.at(2)), glm::vec2(0.25, 1));
}

TEST(Ply, StripsAlternateTheirWindingAndRestart)
{
    const Mesh mesh = parsePly(
        ply("ascii", "element vertex 6\n" + xyz + "element tristrips 1\nproperty list int int vertex_indices\n",
            triangleText.repeated(2) + "9 0 1 2 3 -1 3 4 5 5\n"));
    EXPECT_EQ(facesOf(mesh), (Faces{{0, 1, 2}, {2, 1, 3}, {3, 4, 5}}));
}

TEST(Ply, APointCloudMayLeaveOutAListThatItDeclares)
{
    const QByteArray text = "0.0 0.0 0.0\n1.0 0.0 0.0\n";
    EXPECT_EQ(parsePly(ply("ascii", "element vertex 2\n" + xyz + "property list uchar uint vertex_indices\n", text))
                  .positions.size(),
              2u);
}

TEST(Ply, DamageIsNamedWithItsPlace)
{
    const QByteArray elements = "element vertex 3\n" + xyz + oneFace;
    const QByteArray binary = ply("binary_little_endian", elements, trianglePoints);
    const std::pair<QByteArray, QString> cases[]{
        {ply("ascii", elements, triangleText + "3 0 1 3\n"), "a.ply: line 13: index 3 is out of range"},
        {ply("ascii", elements, triangleText + "3 0 1"), "line 13: the file is cut short"},
        {ply("ascii", elements, triangleText + "\n\n\n"), "the file is cut short: it ends after 0 of 1 'face'"},
        {ply("ascii", elements, "0 0 0\n1 inf 0\n0 1 0\n3 0 1 2\n"), "line 11: a vertex position is not a finite"},
        {ply("ascii", elements, "0 0 \\\n1 0 0\n0 1 0\n3 0 1 2\n"), "line 10: expected a number"},
        {binary + packed(uint8_t{3}, 0, -1, 2), QString("byte %1: index -1 is out of range").arg(binary.size() + 8)},
        {binary + packed(uint8_t{3}, 0, 1), "cut short"},
        {ply("binary_little_endian", "element vertex 900000000\n" + xyz, trianglePoints), "its count of 900000000"},
        {ply("ascii", "element vertex 1\nproperty float x\n", "0\n"), "lack x, y or z"},
        {ply("ascii", "element vertex 1\nproperty half x\n", "0\n"), "line 4: expected a type, but found 'half'"},
        {"ply\nformat ascii 1.0\n", "no 'end_header'"}};
    for (const auto& [bytes, message] : cases)
        EXPECT_THAT(refusalOf("a.ply", bytes), HasSubstr(message.toStdString()));
}

QByteArray binaryStl(const QByteArray& header, const std::vector<uint16_t>& attributes)
{
    QByteArray bytes = header.leftJustified(80, ' ') + packed(uint32_t(attributes.size()));
    for (const uint16_t attribute : attributes)
        bytes += packed(glm::vec3(0)) + trianglePoints + packed(attribute);
    return bytes;
}

Mesh parseStl(const QByteArray& bytes)
{
    return readStl({bytes, "test.stl"}).mesh;
}

TEST(Stl, ABinaryFileMayStartWithSolid)
{
    const Mesh mesh = parseStl(binaryStl("solid part", {0, 0}));
    EXPECT_EQ(facesOf(mesh), (Faces{{0, 1, 2}, {0, 1, 2}}));
    EXPECT_EQ(mesh.positions.size(), 3u);
    EXPECT_EQ(mesh.up, UpAxis::Z);
}

TEST(Stl, TextMayHoldSeveralSolidsInAnyCaseAndLayout)
{
    const QByteArray facet = " facet normal -1.#IND 0 1\n  outer loop\n   vertex 0 0 0\n   vertex 1e0 -0 0\n   vertex "
                             "0 1 0\n  endloop\n endfacet\n";
    const Mesh mesh = parseStl("solid\n" + facet + "endsolid\n"
                               + ("solid left eye\n" + facet + facet + "endsolid left eye\n").toUpper()
                               + ("solid flat" + facet + "endsolid flat").simplified());
    ASSERT_EQ(mesh.parts.size(), 3u);
    EXPECT_EQ(mesh.parts[1].name, "LEFT EYE");
    EXPECT_EQ(mesh.parts[1].faceCount, 2u);
    EXPECT_EQ(mesh.parts[2].name, "flat");
    EXPECT_EQ(mesh.positions.size(), 3u);
}

TEST(Stl, FaceColorsFollowTheConventionThatTheHeaderNames)
{
    const glm::vec4 red(1, 0, 0, 1);
    const glm::vec4 blue(0, 0, 1, 1);
    EXPECT_THAT(parseStl(binaryStl("", {0x801f, 0xfc00, 0x001f})).faceColors, ElementsAre(blue, red, glm::vec4(1)));
    EXPECT_THAT(parseStl(binaryStl(QByteArray("COLOR=\0\xff\0\xff", 10), {0x001f, 0x7c00, 0x801f})).faceColors,
                ElementsAre(red, blue, glm::vec4(0, 1, 0, 1)));
    for (const char* header : {"", "COLOR="})
        EXPECT_FALSE(parseStl(binaryStl(header, {0, 0x2020})).hasColors());
}

TEST(Stl, DamageIsNamedWithItsPlace)
{
    const QByteArray start = "solid\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\n";
    EXPECT_THAT(refusalOf("a.stl", binaryStl("solid", {0, 0}).chopped(1)),
                HasSubstr("a.stl: byte 183: the file is cut short"));
    EXPECT_THAT(refusalOf("a.stl", binaryStl("", {0}).replace(80, 4, "\xff\xff\xff\x7f")),
                HasSubstr("declares 2147483647 triangles"));
    EXPECT_THAT(refusalOf("a.stl", binaryStl("", {0}).replace(96, 4, packed(infinity))),
                HasSubstr("byte 96: a vertex position"));
    EXPECT_THAT(refusalOf("a.stl", start), HasSubstr("line 6: the file is cut short"));
    EXPECT_THAT(refusalOf("a.stl", start + "endloop\nendfacet\n"), HasSubstr("line 7: a facet has fewer than three"));
    EXPECT_THAT(refusalOf("a.stl", start + "vertex 0 1 0\nendloop\nendfacet\n"), HasSubstr("'endsolid' is missing"));
}

}  // namespace
}  // namespace claylight::test
