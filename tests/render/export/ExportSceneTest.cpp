#include "render/export/ExportScene.h"
#include "render/geometry/shapes/Shapes.h"
#include "tests/support/Meshes.h"
#include "tests/support/SameMesh.h"

#include <QDir>
#include <QLocale>

#include <assimp/Importer.hpp>
#include <assimp/scene.h>

#include <clocale>

namespace claylight::test {
namespace {

using testing::ElementsAre;

Mesh paintedCube(const glm::vec4& color)
{
    Mesh mesh = unitCube();
    mesh.paint.assign(8, color);
    return mesh;
}

ModelPtr throughFile(const Scene& scene, const QString& suffix, const ExportOptions& options = {})
{
    const Scratch folder;
    exportScene(scene, folder.path("out." + suffix), options);
    return loadModel(folder.path("out." + suffix));
}

/// Two parts with a material each, and UVs with a seam at vertex 2.
Scene twoParts(const Scratch& folder)
{
    folder.write("in.mtl",
                 "newmtl clay\nKd 0.5 0.25 0.125\nNs 20\nmap_Bump -bm 2 bumps.png\nnewmtl lamp\nKe 17 12 4\n");
    folder.write("bumps.png", "");
    return loadScene(
        folder.write("in.obj", "mtllib in.mtl\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 2 0 0\nv 5 0 0\nv 6 0 0\nv 5 1 0\n"
                               "vt 0 0\nvt 0.25 0\nvt 0.25 0.75\nvt 1 1\n"
                               "o head\ng skin\nusemtl clay\nf 1/1 2/2 3/3 4/1\ng ear\nf 2/2 5/1 3/4\n"
                               "o eye\ng\nusemtl lamp\nf 6/1 7/2 8/4\n"));
}

class Export : public testing::TestWithParam<const char*> { };
INSTANTIATE_TEST_SUITE_P(Formats, Export, testing::Values("ply", "obj", "glb", "fbx"),
                         [](const auto& run) { return run.param; });

TEST_P(Export, AssimpReadsThePositionsAndTheFormatsOwnColorSpace)
{
    const Scratch folder;
    const QString path = folder.path(QString("out.") + GetParam());
    exportScene(sceneOf(paintedCube({midGrey, 0, 1, 1})), path);
    Assimp::Importer importer;
    const aiScene* scene = importer.ReadFile(path.toStdString(), 0);
    ASSERT_TRUE(scene) << importer.GetErrorString();
    const aiMesh& mesh = *scene->mMeshes[0];
    const bool glb = path.endsWith("glb");
    EXPECT_EQ(mesh.mNumFaces, glb ? 12u : 6u);
    EXPECT_EQ(mesh.mVertices[mesh.mFaces[0].mIndices[1]], aiVector3D(0, 1, 0));
    ASSERT_TRUE(mesh.HasVertexColors(0));
    const aiColor4D color = mesh.mColors[0][0];
    EXPECT_TRUE(near({color.r, color.g, color.b}, {glb ? midGrey : 128 / 255.0f, 0, 1}, 1e-4f));
}

TEST_P(Export, VerticesKeepTheirOrderAndTheLayerStandsInForThePaint)
{
    Mesh mesh = paintedCube({1, 0, 0, 1});
    mesh.positions.emplace_back(7, 7, 7);
    mesh.paint.emplace_back(1.0f);
    Scene scene = sceneOf(mesh);
    scene.items[0].mixed = std::make_shared<const Buffer<glm::vec4>>(9, glm::vec4(0, midGrey * 4, 0, 0.4));
    const ModelPtr back = throughFile(scene, GetParam(), {.colors = {}, .exposure = -2});
    EXPECT_EQ(back->mesh.positions, mesh.positions);
    EXPECT_TRUE(near(back->mesh.paint.at(3), {0, midGrey, 0}, 1e-4f));
    EXPECT_NEAR(back->mesh.paint.at(3).a, 0.4, 1e-4);
}

TEST_P(Export, FloatColorsComeBackLinearAndUnclamped)
{
    const ModelPtr back = throughFile(sceneOf(paintedCube({17, 12, 0.001f, 1})), GetParam(), {ColorEncoding::Float});
    EXPECT_EQ(back->mesh.paint.at(0), glm::vec4(17, 12, 0.001f, 1));
}

TEST_P(Export, FarCoordinatesReturn)
{
    Mesh mesh = unitCube();
    mesh.origin = {1e6, -2e6, 0};
    mesh.positions[1].x = 1.001f;
    const ModelPtr back = throughFile(sceneOf(mesh), GetParam());
    EXPECT_LT(glm::distance(back->mesh.origin + glm::dvec3(back->mesh.positions[1]), {1000001.001, -2e6, 0}), 1e-6);
}

TEST_P(Export, FilesWithDifferentUpAxesStandAsTheyDid)
{
    Mesh tall = unitCube();
    tall.up = UpAxis::Z;
    tall.positions[7].z = 3;
    Mesh wide = unitCube();
    wide.positions[7].z = 2;
    Scene scene = sceneOf(tall);
    scene.add(sceneOf(wide).items[0].model);
    Scene back;
    back.add(throughFile(scene, GetParam()));
    EXPECT_TRUE(near(worldBounds(back).min, {0, 0, -1}, 1e-5f));
    EXPECT_TRUE(near(worldBounds(back).max, {1, 3, 2}, 1e-5f));
}

TEST_P(Export, UvsStayOnTheirCornersAcrossASeam)
{
    const Scratch folder;
    const ModelPtr back = throughFile(twoParts(folder), GetParam());
    const Mesh& mesh = back->mesh;
    std::vector<glm::vec2> atSeam;
    for (size_t corner = 0; corner < mesh.corners.size(); ++corner) {
        if (mesh.positions[mesh.corners[corner]] == glm::vec3(1, 1, 0))
            atSeam.push_back(mesh.uvs.at(mesh.cornerUvs.empty() ? mesh.corners[corner] : mesh.cornerUvs[corner]));
    }
    ASSERT_GE(atSeam.size(), 2u);
    EXPECT_EQ(atSeam.front(), glm::vec2(0.25, 0.75));
    EXPECT_EQ(atSeam.back(), glm::vec2(1, 1));
}

TEST_P(Export, RemovedAndUnselectedPartsAreLeftOut)
{
    const Scratch folder;
    Scene scene = twoParts(folder);
    scene.items[0].parts[1].selected = true;
    const ModelPtr selected = throughFile(scene, GetParam(), {.colors = {}, .selectedOnly = true});
    EXPECT_THAT(selected->mesh.positions, ElementsAre(glm::vec3(5, 0, 0), glm::vec3(6, 0, 0), glm::vec3(5, 1, 0)));
    scene.items[0].parts[1].removed = true;
    EXPECT_EQ(throughFile(scene, GetParam())->mesh.triangleCount(), 3u);
    EXPECT_THAT(errorOf([&] { throughFile(scene, GetParam(), {.colors = {}, .selectedOnly = true}); }),
                HasSubstr("no part is selected"));
}

TEST_P(Export, FaceColorsAreWrittenWhereThereIsNoPaint)
{
    Mesh mesh = meshOf({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}}, {{0, 1, 2}, {3, 2, 1}});
    mesh.faceColors = {{1, 0, 0, 1}, {0, 0, 1, 1}};
    const ModelPtr back = throughFile(sceneOf(mesh), GetParam());
    ASSERT_TRUE(back->mesh.hasColors());
    EXPECT_EQ(back->mesh.paint.empty() ? back->mesh.faceColors[1] : back->mesh.paint[back->mesh.face(1)[0]],
              mesh.faceColors[1]);
}

TEST_P(Export, APointCloudKeepsItsPointsAndColors)
{
    Mesh mesh = meshOf({{0, 0, 0}, {1, 2, 3}}, {});
    mesh.paint = {{1, 0, 0, 1}, {0, 0, 1, 1}};
    if (GetParam() == std::string("fbx")) {
        EXPECT_THAT(errorOf([&] { throughFile(sceneOf(mesh), "fbx"); }), HasSubstr("point cloud"));
        return;
    }
    const ModelPtr back = throughFile(sceneOf(mesh), GetParam());
    EXPECT_EQ(back->mesh.positions, mesh.positions);
    EXPECT_EQ(back->mesh.paint, mesh.paint);
}

TEST_P(Export, ACancelledExportLeavesTheOldFileAndNothingElse)
{
    const Scratch folder;
    const QString path = folder.write(QString("out.") + GetParam(), "old");
    const Progress progress;
    progress.cancel();
    EXPECT_THROW(exportScene(sceneOf(unitCube()), path, {}, progress), Cancelled);
    EXPECT_EQ(readFile(path), "old");
    EXPECT_EQ(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden).size(), 1);
}

TEST(ExportObj, KeepsPartsGroupsMaterialsAndWhatWeDoNotUnderstandOfThem)
{
    const Scratch folder;
    const Scene scene = twoParts(folder);
    const QString path = folder.write("sub/my out.obj", "");
    exportScene(scene, path);
    EXPECT_EQ(differenceOf(loadModel(path)->mesh, scene.items[0].model->mesh), "");
    EXPECT_THAT(readFile(folder.path("sub/my out.mtl")).toStdString(),
                HasSubstr("Ns 20\nmap_Bump -bm 2 ../bumps.png\n"));
}

TEST(ExportObj, NeverReplacesTheMaterialLibraryOfAnotherInput)
{
    const Scratch folder;
    const QString library = folder.write("out.mtl", "newmtl m\nKd 1 0 0\nnewmtl unused\n");
    exportScene(loadScene(folder.write("in.obj", "mtllib out.mtl\nv 0 0 0\nusemtl m\nf 1 1 1\n")),
                folder.path("out.obj"));
    EXPECT_TRUE(readFile(library).contains("unused"));
    EXPECT_EQ(loadModel(folder.path("out.obj"))->mesh.materials.at(0).color, glm::vec3(1, 0, 0));
}

TEST(ExportObj, PolypaintHasSixtyFourUnmaskedVerticesALine)
{
    Mesh mesh = makeSphere(4);
    mesh.paint.assign(mesh.positions.size(), {1, midGrey, 0, 1});
    const Scratch folder;
    exportScene(sceneOf(mesh), folder.path("a.obj"), {{}, ObjColors::Mrgb});
    EXPECT_TRUE(
        readFile(folder.path("a.obj")).contains("\n#MRGB " + QByteArray("ffff8000").repeated(64) + "\n#MRGB ff"));
    EXPECT_EQ(loadModel(folder.path("a.obj"))->warnings, QStringList());
}

TEST(ExportObj, ADecimalCommaLocaleChangesNothing)
{
    const Scratch folder;
    QLocale::setDefault(QLocale::German);
    // The C library's locale takes part where it is installed.
    std::setlocale(LC_NUMERIC, "de_DE.UTF-8");
    exportScene(loadScene(folder.write("in.obj", "v 1234.5 2.5e-1 0 0.5 0 1\n")), folder.path("out.obj"));
    std::setlocale(LC_NUMERIC, "C");
    QLocale::setDefault(QLocale::system());
    EXPECT_THAT(readFile(folder.path("out.obj")).toStdString(), HasSubstr("v 1234.5 0.25 0 0.5 0.0 1.0\n"));
}

TEST(ExportObj, ANameCannotBreakOutOfItsLine)
{
    Mesh mesh = unitCube();
    mesh.parts = {{"a\nv 9 9 9\\", 0, 6}};
    const ModelPtr back = throughFile(sceneOf(mesh), "obj");
    EXPECT_EQ(back->mesh.positions.size(), 8u);
    EXPECT_EQ(back->mesh.faceCount(), 6u);
}

TEST(ExportGlbAndFbx, KeepPartsAndMaterials)
{
    const Scratch folder;
    for (const char* suffix : {"glb", "fbx"}) {
        const ModelPtr back = throughFile(twoParts(folder), suffix);
        const Mesh& mesh = back->mesh;
        ASSERT_EQ(mesh.parts.size(), 2u);
        EXPECT_EQ(mesh.parts[1].name, "eye");
        EXPECT_EQ(mesh.materials.at(mesh.runOfFace(0).material).color, glm::vec3(0.5, 0.25, 0.125));
        EXPECT_TRUE(
            near(mesh.materials.at(mesh.runOfFace(mesh.faceCount() - 1).material).emission, {17, 12, 4}, 1e-4f));
    }
}

TEST(ExportPly, APolygonMayHaveMoreCornersThanAByteCounts)
{
    std::vector<glm::vec3> ring;
    Faces faces(1);
    for (uint32_t i = 0; i < 300; ++i) {
        ring.emplace_back(std::cos(float(i) * pi / 150), std::sin(float(i) * pi / 150), 0);
        faces[0].push_back(i);
    }
    EXPECT_EQ(facesOf(throughFile(sceneOf(meshOf(ring, faces)), "ply")->mesh), faces);
}

TEST(ExportNames, ThoseThatAreNotUtf8GoBackIntoAnObjAsTheirBytes)
{
    // Latin-1, Shift JIS, Windows-1251 and UTF-8.
    const QByteArrayList lines{"o Fu\xdf\n", "g \x93\xaa\n", "usemtl \xea\xee\xe6\xe0\n", "o t\xc3\xaate\n"};
    const Scratch folder;
    folder.write("in.mtl", "newmtl \xea\xee\xe6\xe0\nKd 1 0 0\n");
    const QByteArray obj =
        "mtllib in.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\n" + lines.mid(0, 3).join() + "f 1 2 3\n" + lines[3] + "f 3 2 1\n";
    exportScene(loadScene(folder.write("in.obj", obj)), folder.path("out.obj"));
    for (const QByteArray& line : lines)
        EXPECT_TRUE(readFile(folder.path("out.obj")).contains(line)) << line.toHex().toStdString();
    EXPECT_TRUE(readFile(folder.path("out.mtl")).contains("newmtl \xea\xee\xe6\xe0\nKd 1 0 0"));
}

}  // namespace
}  // namespace claylight::test
