// What scans and downloads bring: tiles, map options, splats and archives.

#include "render/export/ExportScene.h"
#include "render/geometry/MakeModel.h"
#include "render/geometry/SplitMesh.h"
#include "render/geometry/shapes/Shapes.h"
#include "render/io/stream/Archive.h"
#include "render/project/file/OpenProject.h"
#include "render/scene/Surfaces.h"
#include "tests/support/Files.h"
#include "tests/support/Meshes.h"

#include <QBuffer>
#include <QDirIterator>
#include <QImage>

namespace claylight::test {
namespace {

const QByteArray squarePoints = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";
const QByteArray quadrantUvs = "vt .25 .25\nvt .75 .25\nvt .75 .75\nvt .25 .75\n";

QByteArray texturedObj(const QByteArray& uvs = quadrantUvs, const QByteArray& points = squarePoints)
{
    return "mtllib a.mtl\n" + points + uvs + "usemtl m\nf 1/1 2/2 3/3 4/4\n";
}

class Scans : public testing::Test {
protected:
    ModelPtr load(const QByteArray& map, const QByteArray& obj = texturedObj(), const LoadOptions& options = {})
    {
        scratch.write("skin.png", quadrantsPng());
        scratch.write("a.mtl", "newmtl m\nmap_Kd " + map + '\n');
        return loadModel(scratch.write("a.obj", obj), options);
    }
    std::string paint(const QByteArray& map, const QByteArray& uvs = quadrantUvs)
    {
        return lettersOf(load(map, texturedObj(uvs))->mesh.paint);
    }

    Scratch scratch;
};

TEST_F(Scans, MapOptionsAreAppliedOrNamed)
{
    EXPECT_EQ(paint("skin.png"), "BYGR");
    EXPECT_EQ(paint("-o 0.5 0 0 skin.png"), "YBRG");
    EXPECT_EQ(paint("-s 0.5 1 skin.png"), "BBRR");
    EXPECT_EQ(paint("-clamp on -o 1 0 skin.png"), "YYGG");
    EXPECT_THAT(warningsOf(*load("-mm 0.2 2 skin.png")), HasSubstr("the options -mm"));
    EXPECT_THAT(warningsOf(*load("skin.png\ndisp skin.png")), HasSubstr("displacement map is not applied"));
}

TEST_F(Scans, TilesAreFoundByATokenOrByTheFirstOnesName)
{
    const QByteArray uvs = "vt .5 .5\nvt 1.5 .5\nvt 1.5 1.5\nvt .5 1.5\n";
    const std::array colors{pureRed, pureGreen, pureBlue, pureYellow};
    for (size_t i = 0; const char* tile : {"1001", "1002", "1012", "1011", "u1_v1", "u2_v1", "u2_v2", "u1_v2"})
        scratch.write(QString("t.%1.png").arg(tile), plainPng(colors[i++ % 4]));
    for (const char* name : {"t.<UDIM>.png", "t.1001.png", "t.<UVTILE>.png", "t.u1_v1.png", "t.%(UDIM)d.png"})
        EXPECT_EQ(paint(name, uvs), "RGBY") << name;
    EXPECT_EQ(paint("t.<udim>.png", "vt 1 0\nvt 2 0\nvt 2 1\nvt 1 1\n"), "GGGG") << "a face that fills its tile";
    EXPECT_THAT(warningsOf(*load("t.<UDIM>.png", texturedObj("vt 2.5 .5\nvt 1.5 .5\nvt 1.5 .5\nvt .5 .5\n"))),
                HasSubstr("'t.1003.png' is missing"));
    scratch.write("alone1001.png", plainPng(pureBlue));
    EXPECT_EQ(paint("alone1001.png", uvs), "BBBB");
}

TEST_F(Scans, ACamerasOrientationDoesNotTurnATexture)
{
    QBuffer jpeg;
    QImage::fromData(quadrantsPng()).scaled(64, 64).save(&jpeg, "jpeg", 100);
    const QByteArray turned =
        QByteArray::fromHex("ffe1 0022 457869660000 4d4d002a00000008 0001 0112 0003 00000001 0006 0000 00000000");
    scratch.write("photo.jpg", QByteArray(jpeg.data()).insert(2, turned));
    EXPECT_EQ(paint("photo.jpg"), "BYGR");
}

TEST_F(Scans, ATextureUnderPaintIsAColourSet)
{
    const QByteArray obj = texturedObj(quadrantUvs, QByteArray(squarePoints).replace("\n", " 1 0 0\n"));
    EXPECT_EQ(lettersOf(load("skin.png", obj)->mesh.paint), "RRRR");
    EXPECT_THAT(warningsOf(*load("skin.png", obj)), HasSubstr("'paint' is shown, and not: texture"));
    for (const char* set : {"texture", "1"})
        EXPECT_EQ(lettersOf(load("skin.png", obj, {.up = {}, .colorSet = set})->mesh.paint), "BYGR") << set;
}

TEST_F(Scans, ASmallFaceBesideTheEdgeOfItsImageStaysOnItsSide)
{
    EXPECT_EQ(paint("skin.png", "vt .9993 .25\nvt .9998 .25\nvt .9998 .26\nvt .9993 .26\n"), "YYYY");
    EXPECT_EQ(paint("skin.png", "vt .0002 .25\nvt .0007 .25\nvt .0007 .26\nvt .0002 .26\n"), "BBBB");
}

TEST_F(Scans, APlainMaterialKeepsItsColourBesideATextureAndUnderAWhiteLayer)
{
    const auto lastAlbedo = [&](const QByteArray& obj) {
        Scene scene;
        scene.add(load("skin.png\nnewmtl plain\nKd 0.25 0.5 0.75", obj));
        return VertexAlbedo(scene.items[0]).at(uint32_t(scene.items[0].model->mesh.positions.size() - 1));
    };
    EXPECT_EQ(lastAlbedo(texturedObj() + "v 2 0 0\nusemtl plain\nf 2 5 3\n"), glm::vec3(0.25, 0.5, 0.75));
    EXPECT_EQ(lastAlbedo("mtllib a.mtl\nv 0 0 0 1 1 1\nv 1 0 0 1 1 1\nv 0 1 0 1 1 1\nusemtl plain\nf 1 2 3\n"),
              glm::vec3(0.25, 0.5, 0.75));
}

TEST_F(Scans, MeshLabsThisIsTheFilesOwnName)
{
    scratch.write("my.scan_0.png", plainPng(pureGreen));
    const QString path = scratch.write(
        "my.scan.ply",
        "ply\nformat ascii 1.0\ncomment TextureFile <this>_0.png\nelement vertex 3\n"
        "property float x\nproperty float y\nproperty float z\nproperty float s\nproperty float t\nelement face 1\n"
        "property list uchar int vertex_indices\nend_header\n0 0 0 0 0\n1 0 0 1 0\n0 1 0 0 1\n3 0 1 2\n");
    EXPECT_EQ(lettersOf(loadModel(path)->mesh.paint), "GGG");
}

TEST_F(Scans, SplatsArePointsOfTheirBaseColour)
{
    const ModelPtr model =
        loadBytes("a.ply", "ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\n"
                           "property float z\nproperty float f_dc_0\nproperty float f_dc_1\nproperty float "
                           "f_dc_2\nend_header\n0 0 0 9 0.00695 -9\n");
    EXPECT_TRUE(near(model->mesh.paint.at(0), {1, midGrey, 0}, 1e-4f));
    EXPECT_THAT(warningsOf(*model), HasSubstr("Gaussian splats"));
}

TEST_F(Scans, UsdIsRefusedByName)
{
    EXPECT_THAT(refusalOf("a.usdz", zipOf({{"a.usda", "#usda 1.0"}})), HasSubstr("USD is not read. Export it as glTF"));
    EXPECT_THAT(refusalOf("download", "PXR-USDC"), HasSubstr("USD is not read"));
}

/// Each face of a ball, and its reverse on the same vertices.
Mesh doubledBall(int divisions)
{
    const Mesh ball = makeSphere(divisions);
    Faces faces = facesOf(ball);
    for (const std::vector<uint32_t>& face : facesOf(ball))
        faces.emplace_back(face.rbegin(), face.rend());
    return meshOf({ball.positions.begin(), ball.positions.end()}, faces);
}

TEST(DoubledFaces, AreSmoothFromBothSidesWhetherFewOrMany)
{
    for (const int divisions : {8, 150}) {
        const SplitMeshPtr display = splitHardEdges(std::make_shared<Model>(makeModel(doubledBall(divisions))), {});
        EXPECT_EQ(display->triangles().size() > 500'000, divisions > 8);
        float worst = 1;
        for (const Triangle& t : display->triangles()) {
            const glm::vec3 point = display->position(t.x);
            const float side =
                glm::dot(glm::cross(display->position(t.y) - point, display->position(t.z) - point), point);
            worst = std::min(worst, glm::dot(display->normals()[t.x], glm::normalize(point) * glm::sign(side)));
        }
        EXPECT_GT(worst, 0.997) << divisions;
    }
}

const std::vector<Zipped> download{{"bust/source/a.obj", texturedObj()},
                                   {"bust/source/a.mtl", "newmtl m\nmap_Kd C:\\work\\skin.png\n"},
                                   {"bust/textures/skin.png", quadrantsPng()},
                                   {"__MACOSX/bust/source/._a.obj", "junk"}};

TEST(Zip, ADownloadOpensWithItsMaterialAndTexture)
{
    const Scratch scratch;
    const ModelPtr model = loadModel(scratch.write("bust.ZIP", zipOf(download)));
    EXPECT_EQ(lettersOf(model->mesh.paint), "BYGR");
    EXPECT_EQ(model->path, scratch.path("bust.ZIP"));
    EXPECT_EQ(warningsOf(*model), "");
    Scene scene;
    scene.add(model);
    exportScene(scene, scratch.path("out.obj"));
    EXPECT_THAT(readFile(scratch.path("out.mtl")).toStdString(), HasSubstr("map_Kd bust/textures/skin.png\n"));
}

TEST(Zip, TheMeshMayBeInAnArchiveOfItsOwn)
{
    const QByteArray inner = zipOf({{"a.obj", download[0].bytes}, {"a.mtl", download[1].bytes}});
    const ModelPtr model = loadBytes("a.zip", zipOf({{"source/a.zip", inner}, {"textures/skin.png", quadrantsPng()}}));
    EXPECT_EQ(lettersOf(model->mesh.paint), "BYGR");
    EXPECT_EQ(model->entry, "source/a.zip/a.obj");
}

TEST(Zip, ArchivesWithinItAreListedTooAndADamagedOneIsPassedOver)
{
    const Scratch scratch;
    const Zipped damaged{"old.zip", "PK junk"};
    const QByteArray kit =
        zipOf({{"base.obj", squarePoints}, damaged, {"high.zip", zipOf({{"bust.obj", squarePoints}})}});
    EXPECT_EQ(meshesInArchive(scratch.write("kit.zip", kit)), (QStringList{"base.obj", "high.zip/bust.obj"}));
    EXPECT_THAT(refusalOf("a.zip", zipOf({damaged})), HasSubstr("a.zip/old.zip: this is not a whole ZIP"));
}

TEST(Zip, ArchivesWithinItShareItsLimit)
{
    const QByteArray maps = zipOf({{"notes.txt", "x", 200u << 20}});
    EXPECT_THAT(refusalOf("a.zip", zipOf({{"a.obj", squarePoints}, {"1.zip", maps}, {"2.zip", maps}})),
                HasSubstr("unpacks to 400 MB, and the limit"));
}

TEST(Zip, ATextureIsFoundAnywhereInItAndUnderTheNameThatASiteGaveIt)
{
    const QByteArray png = quadrantsPng();
    for (const Zipped& held : std::vector<Zipped>{{"maps/4k/t\u00eate.jpg", png},
                                                  {"te\u0302te.jpg", png},
                                                  {"textures/t\u00eate.jpeg", png},
                                                  {"maps.zip", zipOf({{"4k/t\u00eate.jpg", png}})}}) {
        const QByteArray bytes =
            zipOf({{"obj/a.obj", texturedObj()}, {"obj/a.mtl", "newmtl m\nmap_Kd t\u00eate.jpg\n"}, held});
        EXPECT_EQ(lettersOf(loadBytes("a.zip", bytes)->mesh.paint), "BYGR") << held.name.toStdString();
    }
}

TEST(Zip, AGltfsBufferMayHaveAnyName)
{
    const QByteArray gltf = R"({"asset": {"version": "2.0"}, "nodes": [{"mesh": 0}], "buffers": [{"uri": "a.glbin"}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}], "bufferViews": [{"buffer": 0, "byteLength": 36}],
        "accessors": [{"bufferView": 0, "type": "VEC3", "count": 3, "componentType": 5126}]})";
    EXPECT_EQ(loadBytes("a.zip", zipOf({{"a.gltf", gltf}, {"a.glbin", packed(glm::mat3(2))}}))->bounds.max,
              glm::vec3(2));
}

TEST(Zip, OfSeveralMeshesOneIsChosenAndAProjectKeepsTheChoice)
{
    const Scratch scratch;
    const QString path = scratch.write("kit.zip", zipOf({{"parts/arm.obj", "v 0 0 0\n"}, {"body.obj", squarePoints}}));
    EXPECT_THAT(
        warningsOf(*loadModel(path)),
        HasSubstr("body.obj in kit.zip: the archive holds other meshes too, which --entry opens: parts/arm.obj"));
    saveProject(scratch.path("a.claylight"),
                openFiles({path}, {{.up = {}, .colorSet = "dirt", .entry = "ARM.obj"}}).project);
    const ProjectFile file = openFiles({scratch.path("a.claylight")}).project.files.at(0);
    EXPECT_EQ(file.model->mesh.positions.size(), 1u);
    EXPECT_EQ(file.options.colorSet, "dirt");
    EXPECT_THAT(errorOf([&] { loadModel(path, {.up = {}, .entry = "leg.obj"}); }),
                HasSubstr("no mesh 'leg.obj'. It has: body.obj"));
}

TEST(Zip, NothingIsWrittenOutsideItsFolderAndNothingStays)
{
    const Scratch scratch;
    const QString path = scratch.write(
        "a.zip", zipOf({{"../../a.obj", squarePoints}, {"..\\..\\b.png", "x"}, {scratch.path("c.png").toUtf8(), "x"}}));
    scratch.write("tmp/keep", "");
    const QByteArray before = qgetenv("TMPDIR");
    qputenv("TMPDIR", scratch.path("tmp").toUtf8());
    EXPECT_EQ(loadModel(path)->mesh.positions.size(), 4u);
    before.isEmpty() ? qunsetenv("TMPDIR") : qputenv("TMPDIR", before);
    QStringList left;
    for (QDirIterator files(scratch.path(), QDir::AllEntries | QDir::NoDotAndDotDot, QDirIterator::Subdirectories);
         files.hasNext();)
        left << QFileInfo(files.next()).fileName();
    EXPECT_THAT(left, testing::UnorderedElementsAre("a.zip", "tmp", "keep"));
}

TEST(Zip, PastItsLimitsOrDamagedItIsRefusedByName)
{
    EXPECT_THAT(refusalOf("a.zip", zipOf({{"a.obj", squarePoints, 300u << 20}})),
                HasSubstr("unpacks to 300 MB, and the limit"));
    EXPECT_THAT(refusalOf("a.zip", zipOf({{"a.obj", squarePoints.repeated(1000), 20}})),
                HasSubstr("'a.obj' cannot be unpacked"));
    EXPECT_THAT(refusalOf("a.zip", zipOf(std::vector<Zipped>(mostArchiveEntries + 1, {"a.obj"}))),
                HasSubstr("has 10001 entries"));
    EXPECT_THAT(refusalOf("a.zip", zipOf({{"bust.blend", "x"}})),
                HasSubstr("holds no mesh of a kind that Claylight reads. It has: bust.blend"));
    EXPECT_THAT(refusalOf("a.zip", zipOf({{"in/a.obj", "v 0 0 zero\n"}})), HasSubstr("a.zip/in/a.obj: line 1"));
    EXPECT_THAT(refusalOf("a.zip", "<html>Sign in</html>"), HasSubstr("web page"));
}

}  // namespace
}  // namespace claylight::test
