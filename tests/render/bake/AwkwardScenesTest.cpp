// Parts that touch, vast floors, cut-outs and emission maps.

#include "render/export/ExportScene.h"
#include "render/project/file/OpenProject.h"
#include "tests/support/Bakes.h"
#include "tests/support/Files.h"
#include "tests/support/Meshes.h"
#include "tests/support/Projects.h"

#include <QBuffer>
#include <QImage>

namespace claylight::test {
namespace {

/// The worst departure of a ball's occlusion from (1 + n.y) / 2.
float errorOnBall(const Mesh& unitBall, const Buffer<glm::vec4>& colors)
{
    Buffer<glm::vec4> expected;
    for (const glm::vec3& normal : unitBall.positions)
        expected.emplace_back((1 + normal.y) / 2);
    return largestDifference(colors, expected);
}

TEST(AwkwardScenes, ABallIsBlackWhereItTouchesTheFloor)
{
    const Mesh ball = makeSphere(12);
    for (const float sunk : {0.0f, 1e-6f, 1e-3f}) {
        const Buffer<glm::vec4> colors = bakedColors(occlusionOf({moved(ball, {0, 1 - sunk, 0}), floorMesh(200, 1)}));
        EXPECT_LT(errorOnBall(ball, colors), 0.03f) << sunk;
        EXPECT_LT(colorAt(ball, colors, {0, -1, 0}).r, 0.02f) << sunk;
    }
}

TEST(AwkwardScenes, ASmallBallOnAVastFloorBakesAsALargeOneDoes)
{
    const Mesh ball = makeSphere(12);
    for (const glm::vec3& place : {glm::vec3(0, 0.01f, 0), glm::vec3(3, 0.01f, -2)})
        EXPECT_LT(errorOnBall(ball, bakedColors(occlusionOf({moved(ball, place, 0.01f), floorMesh(500, 1)}))), 0.04f);
}

TEST(AwkwardScenes, AFlatBaseOnAFloorSeesNoSky)
{
    const Mesh box = makeBox({{-1, 0, -1}, {1, 1, 1}}, 8);
    const Buffer<glm::vec4> colors = bakedColors(occlusionOf({box, floorMesh(100, 1)}));
    EXPECT_LT(colorAt(box, colors, {0, 0, 0}).r, 0.02f);
    EXPECT_NEAR(colorAt(box, colors, {0, 1, 0}).r, 1, 0.01f);
    EXPECT_NEAR(colorAt(box, colors, {1, 0.5f, 0}).r, 0.5f, 0.02f);
}

QByteArray halvesPng(QRgb left, QRgb right)
{
    QImage image(64, 64, QImage::Format_ARGB32);
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x)
            image.setPixel(x, y, x < image.width() / 2 ? left : right);
    }
    QBuffer buffer;
    image.save(&buffer, "PNG");
    return buffer.data();
}

/// A small floor under a wide card of four vertices, which faces it. The image's left half lies over x < 0.
class Card : public testing::Test {
protected:
    QString write(const QByteArray& material, const QByteArray& image) const
    {
        scratch.write("card.png", image);
        scratch.write("card.mtl", "newmtl card\n" + material + " card.png\n");
        return scratch.write("card.obj", "mtllib card.mtl\nv 0 0 0\nv 0 0 0.001\nv 0.001 0 0\nf 1 2 3\n"
                                         "v -99 1 -99\nv 99 1 -99\nv 99 1 99\nv -99 1 99\n"
                                         "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\no card\nusemtl card\nf 4/1 5/2 6/3 7/4\n");
    }

    static glm::vec3 under(const Scene& scene, BakeRequest request)
    {
        request.scene = scene;
        return bakedColors(request)[0];
    }

    static Scene sceneAt(const QString& path) { return sceneWith(openFiles({path}).project); }

    Scratch scratch;
};

TEST_F(Card, LetsThroughAsMuchLightAsItsAlphaSays)
{
    const auto occlusion = [this](QRgb left, QRgb right) {
        return under(sceneAt(write("map_d", halvesPng(left, right))), occlusionOf({}, 4096)).r;
    };
    EXPECT_NEAR(occlusion(0xffffffff, 0x00ffffff), 0.5f, 0.01f);
    EXPECT_NEAR(occlusion(0x40ffffff, 0x40ffffff), 0.75f, 0.02f);
    // With no alpha, the grey is the opacity.
    EXPECT_NEAR(occlusion(0xff000000, 0xffffffff), 0.5f, 0.01f);
}

TEST_F(Card, CastsTheShadowOfItsOpaqueHalfAlone)
{
    const Scene scene = sceneAt(write("map_d", halvesPng(0xffffffff, 0x00ffffff)));
    BakeRequest request = illuminationOf({}, 0);
    request.lighting.lights = {{.direction = {0.6f, 0.8f, 0}, .spread = 0, .color = glm::vec3(1)}};
    EXPECT_NEAR(under(scene, request).r, 0.8f, 0.001f);
    request.lighting.lights[0].direction.x = -0.6f;
    EXPECT_NEAR(under(scene, request).r, 0, 0.001f);
}

TEST_F(Card, GlowsWhereItsEmissionMapSays)
{
    const Scene scene = sceneAt(write("Ke 2 2 2\nmap_Ke", halvesPng(0xffff0000, 0xff000080)));
    EXPECT_TRUE(near(under(scene, illuminationOf({}, 0, 4096)), {1, 0, midGrey}, 0.02f));
}

TEST_F(Card, KeepsItsMapsInAProjectThatHasLostTheFile)
{
    const QString card = write("map_d", halvesPng(0xffffffff, 0x00ffffff));
    Project project = openFiles({card}).project;
    bakeInto(project, BakeMode::Occlusion, 60);
    saveProject(scratch.path("a.claylight"), project);
    ASSERT_TRUE(QFile::remove(card));
    const Project kept = openFiles({scratch.path("a.claylight")}, {{}, {{card, {}}}}).project;
    EXPECT_NEAR(under(sceneWith(kept), occlusionOf({}, 4096)).r, 0.5f, 0.01f);
}

TEST_F(Card, IsCutAtAGltfsOwnThreshold)
{
    const glm::vec3 far(99, 1, 99);
    scratch.write("card.bin", packed(glm::vec3(0), glm::vec3(0, 0, 0.001f), glm::vec3(0.001f, 0, 0), far,
                                     glm::vec3(-300, 1, 99), glm::vec3(99, 1, -300), glm::mat3x2(0)));
    const QString path = scratch.write("card.gltf", R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}],
        "nodes": [{"mesh": 0}], "meshes": [{"primitives": [{"attributes": {"POSITION": 0}},
            {"attributes": {"POSITION": 1, "TEXCOORD_0": 2}, "material": 0}]}],
        "materials": [{"alphaMode": "MASK", "pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}],
        "textures": [{"source": 0}], "images": [{"uri": "card.png"}],
        "buffers": [{"uri": "card.bin", "byteLength": 96}], "bufferViews": [{"buffer": 0, "byteLength": 96}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
            {"bufferView": 0, "byteOffset": 36, "componentType": 5126, "count": 3, "type": "VEC3"},
            {"bufferView": 0, "byteOffset": 72, "componentType": 5126, "count": 3, "type": "VEC2"}]})");
    for (const auto& [color, expected] : {std::pair{0x00ffffffU, 1.0f}, {0x70ffffffU, 1.0f}, {0x90ffffffU, 0.0f}}) {
        scratch.write("card.png", halvesPng(color, color));
        EXPECT_NEAR(under(sceneAt(path), occlusionOf({})).r, expected, 0.01f) << color;
    }
}

}  // namespace
}  // namespace claylight::test
