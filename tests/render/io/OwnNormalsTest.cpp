#include "render/export/ExportReport.h"
#include "render/export/ExportScene.h"
#include "render/geometry/EditModel.h"
#include "render/geometry/shapes/Shapes.h"
#include "tests/support/Bakes.h"
#include "tests/support/Meshes.h"

namespace claylight::test {
namespace {

/// A floor and a wall that share two vertices, with a hard edge between them.
const QByteArray fold = "v 0 0 0\nv 0 0 1\nv 1 0 1\nv 1 0 0\nv 0 1 0\nv 0 1 1\n"
                        "vn 0 1 0\nvn 1 0 0\nf 1//1 2//1 3//1 4//1\nf 1//2 5//2 6//2 2//2\n";

Scene sceneOfModel(ModelPtr model)
{
    Scene scene;
    scene.add(std::move(model));
    return scene;
}

ModelPtr writtenAndRead(const ModelPtr& model, const QString& suffix, const ExportOptions& options = {})
{
    const Scratch folder;
    exportScene(sceneOfModel(model), folder.path("out." + suffix), options);
    return loadModel(folder.path("out." + suffix));
}

/// Each corner has the normal of its own face, by its winding.
void expectFaceted(const Model& model)
{
    const Mesh& mesh = model.mesh;
    ASSERT_FALSE(mesh.normals.empty());
    for (size_t face = 0; face < mesh.faceCount(); ++face) {
        const auto at = [&](size_t corner) { return mesh.positions[mesh.face(face)[corner]]; };
        const glm::vec3 across = glm::normalize(glm::cross(at(1) - at(0), at(2) - at(0)));
        for (size_t corner = mesh.firstCorner(face); corner < mesh.firstCorner(face + 1); ++corner)
            EXPECT_TRUE(near(mesh.normalAtCorner(corner), across, 1e-5f)) << "corner " << corner;
    }
}

TEST(OwnNormals, HardEdgesComeBackFromEveryFormatThatCanHoldThem)
{
    for (const char* first : {"obj", "glb", "fbx"}) {
        for (const char* second : {"obj", "glb", "fbx"}) {
            SCOPED_TRACE(std::string(first) + " to " + second);
            expectFaceted(*writtenAndRead(writtenAndRead(loadBytes("a.obj", fold), first), second));
        }
    }
}

TEST(OwnNormals, HardEdgesSplitNoVertexOfAnObjOrAnFbx)
{
    const ModelPtr model = loadBytes("a.obj", fold);
    for (const char* suffix : {"obj", "fbx"})
        EXPECT_EQ(facesOf(writtenAndRead(model, suffix)->mesh), facesOf(model->mesh));
}

TEST(OwnNormals, APlyKeepsThoseOfVerticesAndSaysThatItDropsHardEdges)
{
    const ModelPtr bent = loadBytes("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nvn 0.6 0 0.8\nf 1//1 2//1 3//1\n");
    EXPECT_TRUE(near(writtenAndRead(bent, "ply")->mesh.normalAtCorner(1), {0.6f, 0, 0.8f}, 1e-6f));
    const auto dropped = [](const ModelPtr& model) {
        const Scene scene = sceneOfModel(model);
        return checkExport(exportSourceOf(scene), {}).dropped.join(',').toStdString();
    };
    EXPECT_EQ(dropped(bent), "");
    EXPECT_THAT(dropped(loadBytes("a.obj", fold)), HasSubstr("hard edges"));
}

TEST(OwnNormals, AreLeftOutOnRequest)
{
    EXPECT_TRUE(
        writtenAndRead(loadBytes("a.obj", fold), "obj", {.colors = {}, .dropNormals = true})->mesh.normals.empty());
}

TEST(OwnNormals, TurnWithAFlippedPart)
{
    expectFaceted(*withPartFlipped(*loadBytes("a.obj", fold), 0));
}

TEST(OwnNormals, SmoothingGroupsMakeHardEdges)
{
    expectFaceted(
        *loadBytes("a.obj", "v 0 0 0\nv 0 0 1\nv 1 0 1\nv 1 0 0\nv 0 1 0\nv 0 1 1\ns 1\nf 1 2 3 4\ns 2\nf 1 5 6 2\n"));
}

TEST(OwnNormals, ABakeUsesThemOnlyWhenAsked)
{
    // A floor whose normals lean by 60 degrees, under a sun from straight above: cos 60 = 1/2.
    const QByteArray leaning = "v -1 0 -1\nv -1 0 1\nv 1 0 1\nv 1 0 -1\nvn 0.8660254 0.5 0\nf 1//1 2//1 3//1 4//1\n";
    const auto lightWith = [&](NormalSource source) {
        BakeRequest request = illuminationOf({floorMesh(1, 1)}, 0, 64);
        request.scene = sceneOfModel(loadBytes("a.obj", leaning, {.up = {}, .normals = source}));
        request.lighting.lights = {Light()};
        return bakedColors(request)[0].g;
    };
    const float upright = lightWith(NormalSource::Computed);
    ASSERT_GT(upright, 0.1f);
    EXPECT_NEAR(lightWith(NormalSource::File) / upright, 0.5, 0.01);
}

}  // namespace
}  // namespace claylight::test
