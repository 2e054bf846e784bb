#include "render/export/Export.h"
#include "render/base/Parallel.h"
#include "render/export/Proof.h"
#include "render/export/Targets.h"
#include "render/geometry/Health.h"
#include "render/geometry/MakeModel.h"
#include "render/geometry/shapes/Samples.h"
#include "render/scene/Shot.h"
#include "render/trace/transfer/Reduce.h"
#include "tests/support/Bakes.h"
#include "tests/support/Meshes.h"

namespace claylight::test {
namespace {

constexpr glm::vec3 pureRed(1, 0, 0);
constexpr glm::vec3 pureBlue(0, 0, 1);

Mesh paintedBy(Mesh mesh, const std::function<glm::vec3(const glm::vec3&)>& color)
{
    for (const glm::vec3& position : mesh.positions)
        mesh.paint.emplace_back(color(position), 1);
    return mesh;
}

Mesh paintedIn(Mesh mesh, const glm::vec3& color)
{
    return paintedBy(std::move(mesh), [&](const glm::vec3&) { return color; });
}

Mesh partNamed(Mesh mesh, const QString& name)
{
    mesh.parts = {{name, 0, uint32_t(mesh.faceCount())}};
    return mesh;
}

PreparedExport transferred(const std::vector<Mesh>& sculpt, Mesh low)
{
    return prepareExport(sceneOfAll(sculpt), {.mesh = LowPolyMesh{sceneOf(std::move(low), "low").items[0].model}});
}

void expectColors(const SceneItem& item, const std::function<glm::vec3(const glm::vec3&)>& expected, float tolerance)
{
    const Buffer<glm::vec3>& positions = item.model->mesh.positions;
    ASSERT_EQ(item.colors().size(), positions.size());
    for (size_t i = 0; i < positions.size(); ++i)
        ASSERT_TRUE(near(item.colors()[i], expected(positions[i]), tolerance)) << "vertex " << i;
}

void expectColor(const PreparedExport& prepared, const glm::vec3& expected, float tolerance = 1e-4f)
{
    expectColors(
        prepared.scene.items[0], [&](const glm::vec3&) { return expected; }, tolerance);
}

glm::vec3 ramp(const glm::vec3& position)
{
    return position * 0.4f + 0.5f;
}

TEST(Transfer, ALinearRampArrivesWholeOnAnIntactMesh)
{
    const Mesh low = floorMesh(1, 4);
    const PreparedExport prepared = transferred({paintedBy(floorMesh(1, 64), ramp)}, low);
    expectColors(prepared.scene.items[0], ramp, 0.005f);
    EXPECT_EQ(prepared.scene.items[0].model->mesh.positions, low.positions);
    EXPECT_EQ(facesOf(prepared.scene.items[0].model->mesh), facesOf(low));
    EXPECT_TRUE(prepared.missed.empty());
}

TEST(Transfer, FineStripesGiveTheirMeanThoughEveryVertexIsOnAWhiteOne)
{
    const auto stripes = [](const glm::vec3& p) {
        return glm::vec3(0.5f + 0.5f * std::cos(p.x * 32 * std::numbers::pi_v<float>));
    };
    expectColor(transferred({paintedBy(floorMesh(1, 128), stripes)}, floorMesh(1, 4)), glm::vec3(0.5f), 0.02f);
}

TEST(Transfer, TheFarSideOfAThinWallIsNotTakenThoughItIsNearer)
{
    const std::vector wall{paintedIn(floorMesh(1, 16, 0.01f), pureRed), paintedIn(flipped(floorMesh(1, 16)), pureBlue)};
    expectColor(transferred(wall, floorMesh(1, 3, 0.001f)), pureRed);
    expectColor(transferred(wall, flipped(floorMesh(1, 3, 0.009f))), pureBlue);
}

TEST(Transfer, APartTakesItsNamesakeThoughAnotherIsNearer)
{
    const std::vector layers{partNamed(paintedIn(floorMesh(1, 16), pureRed), "Skin_high"),
                             partNamed(paintedIn(floorMesh(1, 16, 0.02f), pureBlue), "armour")};
    expectColor(transferred(layers, partNamed(floorMesh(1, 3, 0.019f), "skin_low")), pureRed);
    expectColor(transferred(layers, partNamed(floorMesh(1, 3, 0.019f), "other")), pureBlue);
}

TEST(Transfer, AFaceThatSagsTowardsAnInnerSheetKeepsToThatOfItsCorners)
{
    // The faces' middles are up to 0.06 below their corners.
    const std::vector dressed{paintedIn(makeSphere(32), pureRed),
                              paintedIn(moved(makeSphere(32), {}, 1.02f), pureBlue)};
    expectColor(transferred(dressed, moved(makeSphere(4), {}, 1.02f)), pureBlue);
    expectColor(transferred(dressed, makeSphere(4)), pureRed);
}

TEST(Transfer, AnotherUpAxisOrUnitIsMadeUpForAndTheMeshStaysAsItWas)
{
    const Bounds box{{0, 0, 0}, {0.2f, 0.5f, 1}};
    Model sculpt = makeModel(paintedBy(makeBox(box, 16), ramp));
    sculpt.statesUnit = true;
    Scene scene;
    scene.add(std::make_shared<const Model>(sculpt));
    Mesh mesh = makeBox(box, 2);
    for (glm::vec3& position : mesh.positions)
        position = 100.0f * glm::vec3(position.x, -position.z, position.y);
    Model low = makeModel(mesh);
    low.statesUnit = true;
    low.unitInCentimetres = 1;
    const PreparedExport prepared = prepareExport(scene, {.mesh = LowPolyMesh{std::make_shared<const Model>(low)}});
    EXPECT_EQ(prepared.scene.items[0].model->mesh.positions, mesh.positions);
    expectColors(
        prepared.scene.items[0], [](const glm::vec3& p) { return ramp(glm::vec3(p.x, p.z, -p.y) / 100.0f); }, 0.005f);
}

TEST(Transfer, VerticesThatFindNothingAreListed)
{
    Mesh low = floorMesh(1, 1);
    appendShape(low, floorMesh(1, 1, 5));
    const PreparedExport prepared = transferred({paintedIn(floorMesh(1, 16), pureRed)}, low);
    EXPECT_THAT(prepared.missed, testing::ElementsAre(4, 5, 6, 7));
    EXPECT_THAT(prepared.warnings.join(' ').toStdString(), HasSubstr("4 of 8 vertices"));
}

void expectSound(const Model& model, size_t openEdges = 0)
{
    for (const PartHealth& part : checkHealth(model)) {
        EXPECT_EQ(part.openEdges.size(), openEdges);
        EXPECT_EQ(part.nonManifoldEdges.size() + part.flippedFaces.size() + part.degenerateFaces.size(), 0u);
    }
}

TEST(Reduce, ASphereStaysClosedOutwardAndAsNearAsItIsSaidToBe)
{
    // Large enough for meshoptimizer to have its turn.
    const Reduction reduction = reduceScene(sceneOf(moved(paintedBy(makeSphere(80), ramp), {}, 10)), 2000);
    const SceneItem& item = reduction.scene.items[0];
    const Buffer<glm::vec3>& points = item.model->mesh.positions;
    EXPECT_EQ(item.model->mesh.triangleCount(), 2000u);
    EXPECT_EQ(points.size(), 1002u);
    expectSound(*item.model);
    float farthest = 0;
    for (const Triangle& t : item.model->triangles()) {
        const glm::vec3 middle = (points[t.x] + points[t.y] + points[t.z]) / 3.0f;
        ASSERT_GT(glm::dot(glm::normalize(glm::cross(points[t.y] - points[t.x], points[t.z] - points[t.x])), middle),
                  9);
        farthest = std::max({farthest, std::abs(glm::length(middle) - 10), std::abs(glm::length(points[t.x]) - 10)});
    }
    // Equal triangles with their corners on the sphere would sink in by 0.024.
    EXPECT_LT(farthest, 0.06f);
    EXPECT_NEAR(reduction.deviation.largest, farthest, 0.25 * farthest);
    expectColors(
        item, [](const glm::vec3& p) { return ramp(p / 10.0f); }, 0.01f);
}

TEST(Reduce, ABorderStaysWhereItIs)
{
    const Reduction reduction = reduceScene(sceneOf(floorMesh(1, 40)), 1000);
    expectSound(*reduction.scene.items[0].model, 160);
    EXPECT_NEAR(surfaceArea(*reduction.scene.items[0].model), 4, 1e-4);
    EXPECT_NEAR(surfaceArea(*reduceScene(sceneOf(floorMesh(1, 40)), 20).scene.items[0].model), 4, 1e-4);
}

TEST(Reduce, ATinyPartKeepsItsNameItsVolumeAndItsOwnColour)
{
    const Scene scene = sceneOfAll({partNamed(paintedIn(makeSphere(16), pureRed), "head"),
                                    partNamed(paintedIn(moved(makeSphere(8), {0, 0, 1}, 0.01f), pureBlue), "eye")});
    const Scene reduced = reduceScene(scene, 200).scene;
    EXPECT_LE(trianglesIn(reduced), 200u);
    const SceneItem& eye = reduced.items[1];
    EXPECT_EQ(eye.model->mesh.parts[0].name, "eye");
    expectSound(*eye.model);
    EXPECT_GT(signedVolume(*eye.model), 0);
    expectColors(
        eye, [](const glm::vec3&) { return pureBlue; }, 1e-4f);
    // Two closed surfaces need eight.
    EXPECT_THAT(errorOf([&] { reduceScene(scene, 6); }), HasSubstr("cannot keep"));
}

TEST(Reduce, SeamsOfSplitVerticesDoNotOpen)
{
    const ModelPtr box = reduceScene(sceneOf(makeBox({glm::vec3(0), glm::vec3(1)}, 12)), 12).scene.items[0].model;
    expectSound(*box);
    EXPECT_NEAR(signedVolume(*box), 1, 1e-3);
}

TEST(Reduce, IsTheSameOnAnyNumberOfThreads)
{
    const Scene scene = loadScene("sample:sculpt:60000");
    ModelPtr alone;
    withThreadLimit(1, [&] { alone = reduceScene(scene, 1000).scene.items[0].model; });
    expectSound(*alone);
    EXPECT_EQ(reduceScene(scene, 1000).scene.items[0].model->mesh.positions, alone->mesh.positions);
}

Proof proofOf(const Scene& scene, const QString& suffix, const ExportOptions& options)
{
    const Scratch folder;
    const QString path = folder.path("out." + suffix);
    return readProof(path, runExport(exportSourceOf(scene), {formatOfPath(path), options}, path).prepared);
}

TEST(ExportCheck, ClippingIsReportedAfterTheExposureAndOnlyWhereTheFormatClips)
{
    const auto clips = [](float brightest, MeshFormat format, const ExportOptions& options) {
        const ExportSource source = exportSourceOf(sceneOf(paintedIn(unitCube(), glm::vec3(brightest))));
        return !checkExport(source, {format, options}).clipping.isEmpty();
    };
    EXPECT_FALSE(clips(1.04f, MeshFormat::Ply, {}));
    EXPECT_TRUE(clips(2, MeshFormat::Ply, {}));
    EXPECT_FALSE(clips(2, MeshFormat::Ply, {.colors = {}, .exposure = -1}));
    EXPECT_TRUE(clips(2.08f, MeshFormat::Ply, {.colors = {}, .exposure = -1}));
    EXPECT_FALSE(clips(2, MeshFormat::Ply, {ColorEncoding::Float}));
    EXPECT_TRUE(clips(2, MeshFormat::Obj, {ColorEncoding::Float, ObjColors::Mrgb}));
    EXPECT_TRUE(clips(2, MeshFormat::ThreeMf, {ColorEncoding::Float}));
    EXPECT_FALSE(clips(2, MeshFormat::Stl, {}));
}

TEST(Proof, ShowsTheNumbersAsTheTargetTakesThem)
{
    const auto seen = [](float value, const QString& suffix, const ExportOptions& options) {
        return proofOf(sceneOf(paintedIn(unitCube(), glm::vec3(value))), suffix, options).scene.items[0].colors()[0].r;
    };
    ExportOptions unity = optionsFor(ExportTarget::Unity);
    EXPECT_NEAR(seen(midGrey, "fbx", unity), 55 / 255.0, 1e-6);
    EXPECT_EQ(seen(0.001f, "fbx", unity), 0);
    EXPECT_NEAR(seen(0.001f, "glb", optionsFor(ExportTarget::Web)), 0.001, 1e-5);
    EXPECT_EQ(seen(3, "glb", optionsFor(ExportTarget::Web)), 1);
    unity.colors = ColorEncoding::Srgb;
    EXPECT_NEAR(seen(midGrey, "fbx", unity), 128 / 255.0, 1e-6);
    EXPECT_EQ(seen(midGrey, "stl", optionsFor(ExportTarget::Print)), 1);
}

TEST(Proof, StandsWhereTheSculptDoesInEveryFormat)
{
    for (const UpAxis up : {UpAxis::Y, UpAxis::Z}) {
        Mesh mesh = makeBox({{1, 2, 3}, {2, 4, 7}});
        mesh.up = up;
        const Scene scene = sceneOf(mesh);
        for (const QString& suffix : exportSuffixes()) {
            for (const float height : {0.0f, 80.0f}) {
                const ModelPtr read = proofOf(scene, suffix, {.colors = {}, .height = height}).scene.items[0].model;
                const Bounds bounds = worldFromModel(scene, read->mesh).bounds(read->bounds);
                EXPECT_TRUE(near(bounds.min, worldBounds(scene).min, 1e-4f)) << suffix.toStdString();
                EXPECT_TRUE(near(bounds.max, worldBounds(scene).max, 1e-4f)) << suffix.toStdString();
            }
        }
    }
}

}  // namespace
}  // namespace claylight::test
