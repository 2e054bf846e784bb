#include "render/export/ExportScene.h"
#include "render/geometry/shapes/Shapes.h"
#include "render/image/Color.h"
#include "render/io/mesh/Assembly.h"
#include "render/io/mesh/gltf/GltfFile.h"
#include "tests/support/Meshes.h"
#include "tests/support/SameMesh.h"

#include <rapidcheck.h>

namespace claylight::test {
namespace {

uint32_t below(size_t limit)
{
    return *rc::gen::resize(100, rc::gen::inRange<uint32_t>(0, uint32_t(limit)));
}

float anyCoordinate()
{
    return std::ldexp(float(below(1 << 24)) - 0x1p23f, int(below(60)) - 50);
}

/// Any polygons on any vertices, perhaps with paint and UVs. The first two vertices keep the origin at zero.
Mesh anyMesh()
{
    std::vector<glm::vec3> positions{glm::vec3(-1e10f), glm::vec3(1e10f)};
    for (uint32_t more = below(10); more > 0; --more)
        positions.emplace_back(anyCoordinate(), anyCoordinate(), anyCoordinate());
    Faces faces(1 + below(8));
    for (std::vector<uint32_t>& face : faces)
        std::generate_n(std::back_inserter(face), 3 + below(4), [&] { return below(positions.size()); });
    Mesh mesh = meshOf(positions, faces);
    const auto channel = [] { return linearFromSrgb8(uint8_t(below(256))); };
    for (size_t i = below(2) * positions.size(); i > 0; --i)
        mesh.paint.emplace_back(channel(), channel(), channel(), 1);
    for (size_t i = below(2) * mesh.corners.size(); i > 0; --i) {
        mesh.uvs.emplace_back(anyCoordinate(), anyCoordinate());
        mesh.cornerUvs.push_back(below(mesh.uvs.size()));
    }
    closeParts(mesh);
    return mesh;
}

std::vector<glm::vec2> uvsByCorner(const Mesh& mesh)
{
    std::vector<glm::vec2> uvs;
    for (size_t corner = 0; !mesh.uvs.empty() && corner < mesh.corners.size(); ++corner)
        uvs.push_back(mesh.uvs.at(mesh.cornerUvs.empty() ? mesh.corners[corner] : mesh.cornerUvs[corner]));
    return uvs;
}

QByteArray exported(const Mesh& mesh, const QString& suffix, ObjColors colors = ObjColors::Vertex)
{
    const Scratch folder;
    exportScene(sceneOf(mesh), folder.path("a." + suffix), {{}, colors});
    return readFile(folder.path("a." + suffix));
}

QByteArray words(const glm::vec3& point)
{
    return QString(" %1 %2 %3\n").arg(point.x).arg(point.y).arg(point.z).toLatin1();
}

/// With what our writer never uses: negative indices, joined lines, and names between the faces.
QByteArray awkwardObj(const Mesh& mesh)
{
    QByteArray text;
    for (size_t face = 0; face < mesh.faceCount(); ++face) {
        const char* const statements[]{"g a\n",    "g b\r\n",  "o c\r",          "usemtl d\n",
                                       "# e \\\n", "vt 0 1\n", "v 1 2 3 1 0 0\n"};
        QByteArray corners;
        for (auto back = int(mesh.face(face).size()); const uint32_t vertex : mesh.face(face)) {
            text += 'v' + words(mesh.positions[vertex]) + "vt 1 0\n";
            corners += QByteArray::number(-back--) + (below(2) ? "/-1" : "") + (below(4) ? " " : " \\\r\n");
        }
        text += "f " + corners + '\n' + statements[below(std::size(statements))];
    }
    return text;
}

QByteArray asciiPly(const Mesh& mesh)
{
    QByteArray text =
        QString("ply\nformat ascii 1.0\nelement vertex %1\nproperty float x\nproperty float y\nproperty float z\n"
                "element face %2\nproperty list uchar int vertex_indices\nend_header\n")
            .arg(mesh.positions.size())
            .arg(mesh.faceCount())
            .toLatin1();
    for (const glm::vec3& position : mesh.positions)
        text += words(position);
    for (const std::vector<uint32_t>& face : facesOf(mesh)) {
        text += QByteArray::number(face.size());
        for (const uint32_t vertex : face)
            text += ' ' + QByteArray::number(vertex);
        text += "\r\n";
    }
    return text;
}

QByteArray stl(const Mesh& mesh, bool binary)
{
    QByteArray bytes = binary ? QByteArray(80, 0) + packed(uint32_t(mesh.faceCount())) : QByteArray("solid a\n");
    for (const std::vector<uint32_t>& face : facesOf(mesh)) {
        bytes += binary ? packed(glm::vec3(0)) : "facet normal 0 0 0\nouter loop\n";
        for (const uint32_t vertex : std::span(face).first(3))
            bytes += binary ? packed(mesh.positions[vertex]) : "vertex" + words(mesh.positions[vertex]);
        bytes += binary ? packed(uint16_t(below(2) * 0x8123)) : "endloop\nendfacet\n";
        if (!binary && below(3) == 0)
            bytes += "endsolid\nsolid b\n";
    }
    return binary ? bytes : bytes + "endsolid\n";
}

struct AnyFile {
    decltype(&readObj) reader;
    QByteArray bytes;
};

AnyFile anyFile()
{
    const Mesh mesh = anyMesh();
    // clang-format off
    switch (below(6)) {
    case 0: return {readObj, exported(mesh, "obj", ObjColors(below(2)))};
    case 1: return {readObj, awkwardObj(mesh)};
    case 2: return {readPly, exported(mesh, "ply")};
    case 3: return {readPly, asciiPly(mesh)};
    default: return {readStl, stl(mesh, below(2))};
    }
    // clang-format on
}

TEST(MeshProperties, WriteThenReadReturnsTheMesh)
{
    EXPECT_TRUE(rc::check([] {
        const Mesh mesh = anyMesh();
        const QString suffix = below(2) ? "obj" : "ply";
        const ModelPtr back = loadBytes("a." + suffix, exported(mesh, suffix, ObjColors(below(2))));
        RC_ASSERT(bool(back->mesh.positions == mesh.positions));
        RC_ASSERT(facesOf(back->mesh) == facesOf(mesh));
        RC_ASSERT(bool(back->mesh.paint == mesh.paint));
        RC_ASSERT(bool(uvsByCorner(back->mesh) == uvsByCorner(mesh)));
    }));
}

TEST(MeshProperties, WhereTheChunksAreCutChangesNothing)
{
    EXPECT_TRUE(rc::check([] {
        const AnyFile file = anyFile();
        const Mesh whole = file.reader({file.bytes, "a"}, {}, {}).mesh;
        RC_ASSERT(differenceOf(file.reader({file.bytes, "a", 1 + below(200)}, {}, {}).mesh, whole) == "");
    }));
}

TEST(MeshProperties, EveryTruncationLoadsOrThrowsOurError)
{
    EXPECT_TRUE(rc::check([] {
        const AnyFile file = anyFile();
        for (qsizetype size = 0; size < file.bytes.size(); ++size) {
            const std::string error = errorOf([&] {
                RC_ASSERT(isSound(file.reader({file.bytes.first(size), "cut"}, {}, {}).mesh));
            });
            RC_ASSERT(error.empty() || error.starts_with("cut: "));
        }
    }));
}

TEST(MeshProperties, EveryTruncationOfAGlbOrOfAnFbxsObjectsIsRefused)
{
    const QByteArray glb = exported(unitCube(), "glb");
    for (qsizetype size = 5; size < glb.size(); ++size)
        ASSERT_THAT(errorOf([&] { openGltf({glb.first(size), "a"}); }), HasSubstr("cut short")) << size;
    const QByteArray fbx = exported(unitCube(), "fbx");
    for (qsizetype size = fbx.indexOf("Objects"); size < fbx.indexOf("Connections") - 13; ++size)
        ASSERT_THAT(errorOf([&] { readFbx({fbx.first(size), "a"}); }), HasSubstr("cut short")) << size;
}

}  // namespace
}  // namespace claylight::test
