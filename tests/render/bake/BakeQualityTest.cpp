#include "render/geometry/Subdivide.h"
#include "render/geometry/shapes/Samples.h"
#include "tests/support/Bakes.h"
#include "tests/support/Checks.h"

#include <map>

namespace claylight::test {
namespace {

/// Every face with vertices of its own, as a flat-shaded export has.
Mesh splitApart(const Mesh& mesh)
{
    Mesh split = mesh;
    split.positions.clear();
    for (uint32_t& corner : split.corners) {
        split.positions.push_back(mesh.positions[corner]);
        corner = uint32_t(split.positions.size() - 1);
    }
    return split;
}

BakeRequest sunlit(const std::vector<Mesh>& meshes, const glm::vec3& direction, int bounces = 0)
{
    BakeRequest request = illuminationOf(meshes, bounces, 64);
    request.lighting.lights = {{.direction = direction}};
    return request;
}

TEST(BakeQuality, SplitVerticesGetOneValue)
{
    const Mesh ball = splitApart(makeSphere(4));
    const Buffer<glm::vec4> colors = bakedColors(occlusionOf({ball, floorMesh(5, 1, -1.2f)}, 16));
    for (size_t vertex = 0; vertex < colors.size(); ++vertex)
        EXPECT_EQ(glm::vec3(colors[vertex]), colorAt(ball, colors, ball.positions[vertex]));
    EXPECT_LT(colorAt(ball, colors, {0, -1, 0}).r, 0.2f);
}

TEST(BakeQuality, FlatShadedSculptHasNoSeamEvenAtItsSpikes)
{
    Mesh spiky = makeSphere(6);
    for (size_t vertex = 0; vertex < spiky.positions.size(); vertex += 5)
        spiky.positions[vertex] *= 1.4f;
    spiky = splitApart(spiky);
    const Buffer<glm::vec4> colors = bakedColors(occlusionOf({spiky}, 16));
    for (size_t vertex = 0; vertex < colors.size(); ++vertex)
        ASSERT_EQ(glm::vec3(colors[vertex]), colorAt(spiky, colors, spiky.positions[vertex]));
}

TEST(BakeQuality, SidesOfAHardEdgedBoxKeepTheirOwnLight)
{
    const Mesh box = splitApart(makeBox({glm::vec3(-1), glm::vec3(1)}, 4));
    const Buffer<glm::vec4> colors = bakedColors(sunlit({box}, {0, 1, 0}));
    for (size_t face = 0; face < box.faceCount(); ++face) {
        const bool top = std::ranges::all_of(box.face(face), [&](uint32_t v) { return box.positions[v].y == 1; });
        for (const uint32_t vertex : box.face(face))
            EXPECT_NEAR(colors[vertex].r, top, 1e-3);
    }
}

TEST(BakeQuality, VerticesInsideAnotherPartTakeTheirNeighboursLight)
{
    const Mesh floor = floorMesh(2, 4);
    const Mesh post = makeBox({{-0.1f, -0.5f, -0.1f}, {0.1f, 0.5f, 0.1f}});
    EXPECT_GT(colorAt(floor, bakedColors(occlusionOf({floor, post})), {}).r, 0.9f);
    EXPECT_GT(colorAt(floor, bakedColors(sunlit({floor, post}, {0, 1, 0}, 1)), {}).r, 0.9f);
}

TEST(BakeQuality, BackFacesBlockLightAndGiveNone)
{
    const Mesh floor = floorMesh(0.1f, 2);
    const Mesh roof = withMaterial(floorMesh(1, 1, 1), glm::vec3(1), glm::vec3(5));
    BakeRequest request = illuminationOf({floor, roof}, 2, 1024);
    request.lighting.sky.kind = SkyKind::Color;
    // The form factor of a square as wide as twice its height above the point is 0.5541.
    EXPECT_NEAR(colorAt(floor, bakedColors(request), {}).r, 1 - 0.5541f, 0.006);
}

TEST(BakeQuality, NoLightLeaksIntoAClosedRoom)
{
    for (const float scale : {0.001f, 1.0f, 1000.0f}) {
        const Mesh room = moved(flipped(makeBox({glm::vec3(-1), glm::vec3(1)}, 8)), {}, scale);
        BakeRequest request = sunlit({room}, {0, 1, 0}, 1);
        request.lighting.sky.kind = SkyKind::Color;
        EXPECT_EQ(largestDifference(bakedColors(request), 0), 0);
    }
}

TEST(BakeQuality, CornersOfAWeldedBoxDoNotSeeUnderTheFloor)
{
    const Mesh cube = makeSphere(1);
    const float bottom = -std::abs(cube.positions[0].y);
    const Buffer<glm::vec4> colors = bakedColors(occlusionOf({cube, floorMesh(100, 1, bottom)}, 1024));
    EXPECT_NEAR(colorAt(cube, colors, {1, -1, 1}).r, (1 - 1 / std::sqrt(3.0f)) / 2, 0.08);
}

TEST(BakeQuality, GroundHidesTheLowerHalfOfTheSky)
{
    const Mesh ball = makeSphere(8);
    BakeRequest request = occlusionOf({ball}, 1024);
    request.settings.ground = true;
    const Buffer<glm::vec4> colors = bakedColors(request);
    for (size_t vertex = 0; vertex < colors.size(); ++vertex)
        EXPECT_NEAR(colors[vertex].r, (1 + ball.positions[vertex].y) / 2, 0.02);
}

TEST(BakeQuality, OccludersBounceTheirColourAndAreNotInTheResult)
{
    const Mesh ball = moved(makeSphere(4), {0, 3, 0});
    BakeRequest request = sunlit({ball}, {1, 1, 0}, 1);
    request.occluders = sceneOf(withMaterial(floorMesh(40, 1), {0.8f, 0, 0}));
    const Scene scene = mixedScene(bakeVertices(request).result);
    ASSERT_EQ(scene.items.size(), 1);
    EXPECT_TRUE(near(colorAt(ball, *scene.items[0].mixed, {}), {0.8f / std::sqrt(2.0f), 0, 0}, 0.06f));
}

TEST(BakeQuality, FilterLowersTheErrorAndKeepsShadowEdges)
{
    BakeRequest request = occlusionOf({floorMesh(3, 48, -1), makeSphere(6)}, 1024);
    request.settings.smooth = 0;
    const Buffer<glm::vec4> converged = bakedColors(request);
    request.settings.effort.samples = 16;
    const float noisy = rmsDifference(bakedColors(request), converged);
    request.settings.smooth = 1;
    EXPECT_LT(rmsDifference(bakedColors(request), converged), 0.5f * noisy);

    for (const glm::vec4& color : bakedColors(sunlit({floorMesh(3, 48, -1.5f), makeSphere(6)}, {0, 1, 0})))
        EXPECT_LT(std::min(color.r, std::abs(1 - color.r)), 1e-4f);
}

TEST(BakeQuality, BestIsCloseToConverged)
{
    BakeRequest request;
    request.scene.add(makeSample("sample:blob:600"));
    request.settings.effort.quality = Quality::Best;
    const Buffer<glm::vec4> best = bakedColors(request);
    request.settings.effort = {.samples = 16384, .seed = 5};
    request.settings.smooth = 0;
    EXPECT_LT(rmsDifference(best, bakedColors(request)), 0.005f);
}

TEST(BakeBlending, MultipliesPaintOrFillsOneChannel)
{
    Mesh floor = floorMesh(1, 1);
    floor.paint.assign(4, {0.2f, 0.4f, 0.6f, 0.8f});
    BakeRequest request = illuminationOf({floor}, 0);
    request.lighting.sky = {.kind = SkyKind::Color, .color = glm::vec3(0.5f), .source = {}};
    const auto colorWith = [&](Blend blend, ColorChannel channel) {
        return mixedScene(bakeVertices(request).result, {}, {.blend = blend, .channel = channel}).items[0].colors()[0];
    };
    EXPECT_LT(glm::distance(colorWith(Blend::Multiply, ColorChannel::Rgb), {0.1f, 0.2f, 0.3f, 0.8f}), 1e-4f);
    EXPECT_LT(glm::distance(colorWith(Blend::Replace, ColorChannel::Green), {0.2f, 0.5f, 0.6f, 0.8f}), 1e-4f);
    EXPECT_LT(glm::distance(colorWith(Blend::Multiply, ColorChannel::Alpha), {0.2f, 0.4f, 0.6f, 0.4f}), 1e-4f);
}

TEST(BakeBlending, AnEarlierLayerStaysOnlyWhereNothingIsBaked)
{
    Mesh mesh = floorMesh(1, 1);
    appendShape(mesh, moved(floorMesh(1, 1), {5, 0, 0}));
    mesh.parts = {{"a", 0, 1}, {"b", 1, 1}};
    BakeRequest request = occlusionOf({mesh});
    request.scene.items[0].mixed = std::make_shared<Buffer<glm::vec4>>(8, glm::vec4(0.5f));
    request.scene.items[0].parts[0].selected = true;
    request.settings.selectedOnly = true;
    EXPECT_TRUE(near(bakedColors(request)[0], glm::vec3(1), 1e-4f));
    EXPECT_TRUE(near(bakedColors(request)[7], glm::vec3(0.5f), 0));
}

TEST(BakeParts, UnselectedPartsBlockLightButHiddenOnesDoNot)
{
    BakeRequest request = sunlit({floorMesh(1, 1), floorMesh(2, 1, 1)}, {0, 1, 0});
    request.settings.selectedOnly = true;
    EXPECT_THAT(errorOf([&] { bakeVertices(request); }), HasSubstr("select a part"));
    request.scene.items[0].parts[0].selected = true;
    const Scene scene = mixedScene(bakeVertices(request).result);
    EXPECT_EQ(largestDifference(*scene.items[0].mixed, 0), 0);
    EXPECT_EQ(scene.items[1].mixed, nullptr);
    request.scene.items[1].parts[0].visible = false;
    EXPECT_LT(largestDifference(bakedColors(request), 1), 1e-5f);
}

TEST(BakeParts, UnusedVerticesAndDegenerateFacesGetFiniteColours)
{
    Mesh mesh = floorMesh(1, 1);
    mesh.positions.insert(mesh.positions.end(), {{5, 5, 5}, {2, 2, 2}, {2, 2, 2}});
    mesh.corners.insert(mesh.corners.end(), {5, 5, 6, 6, 0, 0, 1, 1});
    BakeRequest request = occlusionOf({mesh}, 32);
    request.look.matcap = std::make_shared<Matcap>();
    for (const Named<BakeMode>& mode : bakeModeNames) {
        request.settings.mode = mode.value;
        EXPECT_LT(largestDifference(bakedColors(request), 0.5f), 0.6f) << mode.name;
    }
}

TEST(BakeFailures, SayWhatToChange)
{
    EXPECT_THAT(errorOf([] { bakeVertices(illuminationOf({floorMesh(1, 1)}, 0)); }), HasSubstr("add a light"));
    Mesh cloud;
    cloud.positions = {{0, 0, 0}, {1, 1, 1}};
    EXPECT_THAT(errorOf([&] { bakeVertices(occlusionOf({cloud})); }), HasSubstr("point cloud"));
    EXPECT_THAT(errorOf([] { subdivided(sceneOf(floorMesh(1, 1)), 1e-5f); }), HasSubstr("too many faces"));
}

TEST(BakeFailures, CancellingStopsTheBake)
{
    BakeRequest request = occlusionOf({makeSphere(8)});
    const Progress progress;
    EXPECT_THROW(bakeWithPreviews(
                     request, [&](const BakeResult&) { progress.cancel(); }, progress),
                 Cancelled);
    EXPECT_LT(progress.fraction(), 0.5);
}

TEST(Subdivide, LeavesNoLongEdgeAndNoCrack)
{
    Mesh body = makeSphere(2);
    for (glm::vec3& position : body.positions)
        position = position * glm::vec3(3, 1, 0.4f) * (1 + 0.4f * position.x);
    const Mesh mesh = subdivided(sceneOf(body), 0.3f).items[0].model->mesh;
    std::map<std::pair<uint32_t, uint32_t>, int> edges;
    for (size_t face = 0; face < mesh.faceCount(); ++face) {
        const auto corners = mesh.face(face);
        for (size_t i = 0; i < corners.size(); ++i)
            ++edges[{corners[i], corners[(i + 1) % corners.size()]}];
    }
    for (const auto& [edge, count] : edges) {
        EXPECT_LE(glm::distance(mesh.positions[edge.first], mesh.positions[edge.second]), 0.3001f);
        EXPECT_TRUE(count == 1 && edges.contains({edge.second, edge.first}));
    }
    EXPECT_TRUE(std::equal(body.positions.begin(), body.positions.end(), mesh.positions.begin()));
}

TEST(Subdivide, CarriesPaintUvsPartsAndGroups)
{
    Mesh mesh = floorMesh(1, 1);
    appendShape(mesh, floorMesh(0.5f, 1, 1));
    for (const glm::vec3& position : mesh.positions) {
        mesh.paint.emplace_back(position, 1);
        mesh.uvs.emplace_back(position.x, position.z);
    }
    mesh.cornerUvs = mesh.corners;
    mesh.parts = {{"low", 0, 1}, {"high", 1, 1}};
    mesh.groups = {"a", "b"};
    mesh.runs = {{0, 0}, {1, 1}};
    const Mesh fine = subdivided(sceneOf(mesh), 0.5f).items[0].model->mesh;
    ASSERT_EQ(fine.faceCount(), 16 + 4);
    EXPECT_EQ(fine.parts[1].firstFace, 16);
    EXPECT_EQ(fine.parts[1].faceCount, 4);
    EXPECT_EQ(fine.runOfFace(15).group, 0);
    EXPECT_EQ(fine.runOfFace(16).group, 1);
    for (size_t corner = 0; corner < fine.corners.size(); ++corner) {
        const glm::vec3 position = fine.positions[fine.corners[corner]];
        EXPECT_EQ(glm::vec3(fine.paint[fine.corners[corner]]), position);
        EXPECT_EQ(fine.uvs[fine.cornerUvs[corner]], glm::vec2(position.x, position.z));
    }
}

TEST(Subdivide, IsSuggestedOnlyForCoarseScenes)
{
    const Scene box = sceneOf(makeBox({glm::vec3(-1), glm::vec3(1)}));
    ASSERT_GT(suggestedLongestEdge(box), 0);
    EXPECT_EQ(suggestedLongestEdge(subdivided(box, suggestedLongestEdge(box))), 0);
    EXPECT_EQ(suggestedLongestEdge(sceneOf(makeSphere(16))), 0);
}

}  // namespace
}  // namespace claylight::test
