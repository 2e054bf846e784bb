#include "render/bake/matcap/Probe.h"
#include "render/base/Parallel.h"
#include "render/gl/RasterGather.h"
#include "render/io/image/ImageFile.h"
#include "render/light/SkyImage.h"
#include "tests/support/Bakes.h"
#include "tests/support/Checks.h"
#include "tests/support/Paths.h"

namespace claylight::test {
namespace {

const Bounds unitBox{glm::vec3(-1), glm::vec3(1)};

/// A floor from x = 0 to 4, and a long wall of height 1 at x = 0 that faces it.
std::vector<Mesh> floorAndWall()
{
    return {makeGrid({0, 0, -1}, {0, 0, 2}, {4, 0, 0}, 8), makeGrid({0, 0, -200}, {0, 1, 0}, {0, 0, 400})};
}

float besideWall(float distance)
{
    return (1 + distance / std::sqrt(distance * distance + 1)) / 2;
}

BakeRequest ballOnFloor(float scale, const glm::dvec3& origin)
{
    std::vector<Mesh> meshes{moved(floorMesh(3, 12, -1), {}, scale), moved(makeSphere(6), {}, scale)};
    for (Mesh& mesh : meshes)
        mesh.origin = origin;
    BakeRequest request = illuminationOf(meshes, 2, 512);
    request.settings.albedo = glm::vec3(0.5f);
    request.lighting.sky = {.kind = SkyKind::Color, .color = {0.2f, 0.3f, 0.4f}, .source = {}};
    request.lighting.lights = {{.direction = {1, 2, 0.3f}, .color = glm::vec3(0.5f)},
                               {.kind = LightKind::Sphere,
                                .position = origin + glm::dvec3(-2, 2, 0) * double(scale),
                                .radius = scale / 2,
                                .color = {8, 4, 2}}};
    return request;
}

TEST(BakeAnswers, PlanesAndConvexBodiesSeeTheWholeSky)
{
    for (const Mesh& mesh : {floorMesh(1, 1), floorMesh(100, 9), makeSphere(1), makeSphere(12), makeBox(unitBox, 3)})
        EXPECT_LT(largestDifference(bakedColors(occlusionOf({mesh})), 1), 0.002f);
}

TEST(BakeAnswers, FloorBesideAWallFollowsTheFormula)
{
    const std::vector<Mesh> meshes = floorAndWall();
    const Buffer<glm::vec4> colors = bakedColors(occlusionOf(meshes, 0));
    for (size_t vertex = 0; vertex < colors.size(); ++vertex)
        EXPECT_NEAR(colors[vertex].r, besideWall(meshes[0].positions[vertex].x), 0.008) << vertex;
}

TEST(BakeAnswers, RasterFloorBesideAWallFollowsTheFormula)
{
    const std::vector<Mesh> meshes = floorAndWall();
    BakeRequest request = occlusionOf(meshes);
    request.settings.method = BakeMethod::Raster;
    request.rasterGather = rasterGather;
    const Buffer<glm::vec4> colors = bakedColors(request);
    for (size_t vertex = 0; vertex < colors.size(); ++vertex)
        EXPECT_NEAR(colors[vertex].r, besideWall(meshes[0].positions[vertex].x), 0.025) << vertex;
}

TEST(BakeAnswers, BothGathersAgreeOnBouncedLight)
{
    BakeRequest request = ballOnFloor(1, {});
    request.scene.items[1].parts[0].emission = {0.1f, 0.5f, 0.1f};
    const Buffer<glm::vec4> rays = bakedColors(request);
    request.settings.method = BakeMethod::Raster;
    request.rasterGather = rasterGather;
    const float difference = rmsDifference(bakedColors(request), rays);
    EXPECT_LT(difference, 0.012f);
    EXPECT_GT(difference, 0);
}

TEST(BakeAnswers, WallsBeyondTheReachDoNotOcclude)
{
    const std::vector<Mesh> meshes = floorAndWall();
    BakeRequest request = occlusionOf(meshes, 1024);
    request.settings.distance = 1;
    const Buffer<glm::vec4> colors = bakedColors(request);
    EXPECT_NEAR(colorAt(meshes[0], colors, {1.5f, 0, 0}).r, 1, 1e-3);
    // What is hidden is a segment of the unit disc, cut at half its radius.
    EXPECT_NEAR(colorAt(meshes[0], colors, {0.5f, 0, 0}).r, 1 - (pi / 3 - std::sqrt(3.0f) / 4) / pi, 0.006);
}

TEST(BakeAnswers, GlowingEnclosureSumsTheBounces)
{
    for (const Mesh& shape : {makeSphere(6), makeBox(unitBox, 3)}) {
        const Mesh mesh = withMaterial(flipped(shape), glm::vec3(0.5f), glm::vec3(1));
        BakeRequest request = illuminationOf({mesh}, 3, 1024);
        request.lighting.sky.kind = SkyKind::Automatic;
        request.keep = Keep::GroupsAndBounces;
        const BakeResult result = bakeVertices(request).result;
        const std::array sums{1.0f, 1.5f, 1.75f, 1.875f};
        for (size_t bounces = 0; bounces < sums.size(); ++bounces)
            EXPECT_LT(largestDifference(*mixedScene(result, {{}, bounces}).items[0].mixed, sums[bounces]), 0.02f);
        request.settings.lightOnly = false;
        EXPECT_LT(largestDifference(bakedColors(request), 0.5f * 1.875f + 1), 0.02f);
    }
}

TEST(BakeAnswers, SphereLightFallsOffWithTheSquare)
{
    const Mesh floor = floorMesh(1, 2);
    for (const float distance : {0.6f, 2.0f, 300.0f}) {
        BakeRequest request = illuminationOf({floor}, 0);
        request.lighting.lights = {
            {.kind = LightKind::Sphere, .position = {0, distance, 0}, .radius = 0.5f, .color = glm::vec3(3)}};
        EXPECT_NEAR(colorAt(floor, bakedColors(request), {}).r / (3 * 0.25f / (distance * distance)), 1, 0.003);
    }
}

TEST(BakeAnswers, SmallEmissivePanelIsCleanAtFewSamples)
{
    const Mesh floor = floorMesh(1, 2);
    const Mesh panel = withMaterial(flipped(floorMesh(0.05f, 1, 2)), {}, glm::vec3(500));
    EXPECT_NEAR(colorAt(floor, bakedColors(illuminationOf({floor, panel}, 0, 16)), {}).r, 500 * 0.01f / (pi * 4),
                0.003);
}

TEST(BakeAnswers, SunGivesItsColourTimesTheCosineInFileCoordinates)
{
    Mesh floor = makeGrid({-1, -1, 0}, {2, 0, 0}, {0, 2, 0});
    floor.up = UpAxis::Z;
    BakeRequest request = illuminationOf({floor}, 0);
    for (const float spread : {0.0f, 20.0f}) {
        request.lighting.lights = {{.direction = {4, 0, 3}, .spread = spread, .color = glm::vec3(2)}};
        EXPECT_LT(largestDifference(bakedColors(request), 2 * 0.6f), 0.005f);
    }
}

TEST(BakeAnswers, SunInAnHdrSkyIsSampledDirectly)
{
    Image sky(128, 64, glm::vec4(0.1f, 0.1f, 0.1f, 1));
    sky.at(40, 16) += glm::vec4(1000, 1000, 1000, 0);
    const Scratch scratch;
    writeImage(scratch.path("sky.exr"), sky);
    const Mesh ball = makeSphere(4);
    BakeRequest request = illuminationOf({ball}, 0, 16);
    request.lighting.sky = {.kind = SkyKind::File, .source = scratch.path("sky.exr"), .rotation = 70};
    const Buffer<glm::vec4> colors = bakedColors(request);
    const glm::vec3 sun = skyDirection({40.5f / 128, 16.5f / 64}, 70);
    const float solidAngle = 2 * pi / 128 * pi / 64 * std::sin(16.5f / 64 * pi);
    for (size_t vertex = 0; vertex < colors.size(); ++vertex) {
        const float cosine = std::max(glm::dot(request.scene.items[0].model->normals[vertex], sun), 0.0f);
        EXPECT_NEAR(colors[vertex].g, 0.1f + 1000 * solidAngle * cosine / pi, 0.04);
    }
}

TEST(BakeAnswers, ScaleAndPlaceChangeNothing)
{
    const Buffer<glm::vec4> plain = bakedColors(ballOnFloor(1, {}));
    EXPECT_LT(largestDifference(bakedColors(ballOnFloor(0.001f, {})), plain), 0.01f);
    EXPECT_LT(largestDifference(bakedColors(ballOnFloor(1000, {})), plain), 0.01f);
    EXPECT_LT(largestDifference(bakedColors(ballOnFloor(1, {1e6, -1e6, 1e6})), plain), 0.01f);
}

TEST(BakeAnswers, ChannelsAddUpToTheWholeAndEachMatchesItsOwnBake)
{
    BakeRequest request = ballOnFloor(1, {});
    request.settings.lightOnly = false;
    request.scene.items[0].parts[0].emission = {0.1f, 0, 0};
    const Buffer<glm::vec4> whole = bakedColors(request, 1);
    request.keep = Keep::GroupsAndBounces;
    const BakeResult result = bakeVertices(request).result;
    ASSERT_EQ(result.groups.size(), 4);
    Buffer<glm::vec4> sum(whole.size(), glm::vec4(0));
    for (size_t channel = 0; channel < 4; ++channel) {
        const VertexColors part = mixedScene(result, soloed(result, {}, channel)).items[1].mixed;
        for (size_t vertex = 0; vertex < sum.size(); ++vertex)
            sum[vertex] += (*part)[vertex];
    }
    EXPECT_LT(largestDifference(sum, whole), 1e-5f);

    request.lighting = {{.kind = SkyKind::None, .source = {}}, {request.lighting.lights[0]}};
    request.scene.items[0].parts[0].emission = {};
    EXPECT_LT(largestDifference(*mixedScene(result, soloed(result, {}, 1)).items[0].mixed, bakedColors(request)),
              1e-5f);
}

TEST(BakeAnswers, ThreadsAndPreviewsChangeNoByteButTheSeedDoes)
{
    BakeRequest request = ballOnFloor(1, {});
    Buffer<glm::vec4> single;
    withThreadLimit(1, [&] { single = bakedColors(request); });
    int previews = 0;
    const auto count = [&](const BakeResult& rough) {
        previews += rmsDifference(*mixedScene(rough).items[0].mixed, single) < 0.1f;
    };
    EXPECT_TRUE(*mixedScene(bakeWithPreviews(request, count).result).items[0].mixed == single);
    EXPECT_EQ(previews, 2);
    request.settings.effort.seed = 1;
    EXPECT_FALSE(bakedColors(request) == single);
}

TEST(BakeAnswers, ThicknessOfABallIsItsMeanChord)
{
    BakeRequest request = occlusionOf({makeSphere(16)}, 128);
    request.settings.mode = BakeMode::Thickness;
    EXPECT_LT(largestDifference(bakedColors(request), 4.0f / 3 / 2), 0.02f);
}

TEST(BakeAnswers, CurvatureIsGreyWhereFlatAndOppositeInsideOut)
{
    const auto curvature = [](const Mesh& mesh) {
        BakeRequest request = occlusionOf({mesh});
        request.settings.mode = BakeMode::Curvature;
        return bakedColors(request);
    };
    EXPECT_LT(largestDifference(curvature(floorMesh(1, 4)), 0.5f), 1e-4f);
    const float convex = curvature(makeSphere(8))[0].r;
    EXPECT_GT(convex, 0.75f);
    EXPECT_NEAR(curvature(flipped(moved(makeSphere(8), {}, 1000)))[0].r, 1 - convex, 0.02);
}

TEST(BakeAnswers, MatcapModeShowsTheLookAtEachNormal)
{
    Matcap matcap{.name = {},
                  .source = {},
                  .diffuse = Image(64, 64),
                  .specular = Image(2, 2, {0, 0, 0.25f, 1}),
                  .secondBall = {}};
    for (int y = 0; y < 64; ++y) {
        for (int x = 0; x < 64; ++x)
            matcap.diffuse.at(x, y) = {(float(x) + 0.5f) / 64, 1 - (float(y) + 0.5f) / 64, 0, 1};
    }
    const Mesh ball = makeSphere(12);
    BakeRequest request = occlusionOf({ball});
    request.settings.mode = BakeMode::Matcap;
    request.look.matcap = std::make_shared<Matcap>(matcap);
    request.camera.orthographic = true;
    const Buffer<glm::vec4> colors = bakedColors(request);
    for (size_t vertex = 0; vertex < colors.size(); ++vertex)
        EXPECT_TRUE(near(colors[vertex], {glm::vec2(ball.positions[vertex]) * 0.5f + 0.5f, 0.25f}, 0.02f));
}

TEST(Probe, GlowingRoomGivesOneMoreTermForEachBounce)
{
    const ProbeScene room(sceneOf(withMaterial(flipped(makeBox(unitBox)), glm::vec3(0.5f), glm::vec3(1))));
    for (const auto& [bounces, expected] : {std::pair(0, 1.0f), {1, 1.5f}, {3, 1.875f}}) {
        const Image image = room.capture({0.2f, 0, 0}, {}, {.bounces = bounces}, 32).surfaces;
        glm::vec4 sum(0);
        for (const glm::vec4& pixel : image.pixels)
            sum += pixel / float(image.pixels.size());
        EXPECT_NEAR(sum.r, expected, 0.01);
        EXPECT_NEAR(sum.a, 1, 1e-4);
    }
}

TEST(Probe, SeesASunlitFloorBelowAndTheSkyAbove)
{
    const ProbeScene scene(sceneOf(withMaterial(floorMesh(100, 1), {0.5f, 0.25f, 0})));
    const Lighting lighting{{}, {{.direction = {0, 1, 0}, .color = glm::vec3(2)}, {.direction = {0, -1, 0}}}};
    const Surroundings seen = scene.capture({0, 1, 0}, lighting, {}, 16);
    EXPECT_EQ(seen.surfaces.at(3, 1).a, 0);
    EXPECT_TRUE(near(seen.surfaces.at(3, 6), {1, 0.5f, 0}, 1e-3f));
    EXPECT_THAT(seen.lightVisibility, testing::ElementsAre(1, 0));
}

TEST(Probe, DefaultLeavesSolidsButStaysInRooms)
{
    const ProbeScene ball(sceneOf(makeSphere(8)));
    EXPECT_TRUE(ball.insideSolid({0, 0, 0}));
    EXPECT_GT(glm::length(ball.defaultProbe()), 1);
    EXPECT_FALSE(ball.insideSolid(ball.defaultProbe()));
    EXPECT_TRUE(near(ProbeScene(sceneOf(flipped(makeBox(unitBox)))).defaultProbe(), {0, 0, 0}, 1e-6f));
}

}  // namespace
}  // namespace claylight::test
