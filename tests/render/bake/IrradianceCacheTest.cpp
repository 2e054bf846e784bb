#include "render/bake/Relighter.h"
#include "render/base/Parallel.h"
#include "render/trace/SamplePattern.h"
#include "tests/support/Bakes.h"
#include "tests/support/Checks.h"

// Meshes that are dense enough for their vertices to share their rays, at the default quality.

namespace claylight::test {
namespace {

constexpr int presetSamples = 0;

Mesh denseFloor(float halfSize = 1)
{
    return floorMesh(halfSize, 460);
}

struct Errors {
    float rms = 0;
    float largest = 0;
};

/// In red, over the vertices for which there is an answer.
Errors errorsOf(const Mesh& mesh, const Buffer<glm::vec4>& colors,
                const std::function<std::optional<float>(const glm::vec3&)>& answerAt)
{
    double sum = 0;
    double count = 0;
    float largest = 0;
    for (size_t vertex = 0; vertex < colors.size(); ++vertex) {
        if (const std::optional<float> answer = answerAt(mesh.positions[vertex])) {
            const float error = std::abs(colors[vertex].r - *answer);
            sum += error * error;
            largest = std::max(largest, error);
            ++count;
        }
    }
    EXPECT_GT(count, 1000);
    return {float(std::sqrt(sum / count)), largest};
}

TEST(IrradianceCache, AConvexBodySeesTheWholeSkyEvenAtItsEdges)
{
    Mesh cube = makeSphere(190);
    for (glm::vec3& position : cube.positions)
        position /= std::max({std::abs(position.x), std::abs(position.y), std::abs(position.z)});
    EXPECT_LT(largestDifference(bakedColors(occlusionOf({makeSphere(190)}, presetSamples)), 1), 1e-4f);
    EXPECT_LT(largestDifference(bakedColors(occlusionOf({cube}, presetSamples)), 1), 1e-3f);
}

TEST(IrradianceCache, ABallOnAFloorIsNoFurtherOffThanWithRaysOfItsOwn)
{
    const Mesh ball = makeSphere(190);
    const auto errorsWith = [&](int samples) {
        return errorsOf(ball, bakedColors(occlusionOf({ball, floorMesh(3000, 1, -1)}, samples)),
                        [](const glm::vec3& at) { return (1 + at.y) / 2; });
    };
    const Errors shared = errorsWith(presetSamples);
    const Errors own = errorsWith(16);
    EXPECT_LT(shared.rms, own.rms);
    EXPECT_LT(shared.largest, own.largest);
}

TEST(IrradianceCache, AWallAFewEdgesHighKeepsItsShadow)
{
    constexpr float height = 0.015f;
    const Mesh floor = denseFloor();
    const Mesh wall = makeBox({{-0.5f, -0.1f, -2}, {0.001f, height, 2}});
    const auto answer = [](const glm::vec3& at) -> std::optional<float> {
        const float away = at.x - 0.001f;
        return away > 0 && away < 0.03f ? std::optional((1 + away / std::hypot(away, height)) / 2) : std::nullopt;
    };
    const float shared = errorsOf(floor, bakedColors(occlusionOf({floor, wall}, presetSamples)), answer).rms;
    EXPECT_LT(shared, 1.1f * errorsOf(floor, bakedColors(occlusionOf({floor, wall}, 16)), answer).rms);
}

TEST(IrradianceCache, RoughnessAtEveryVertexIsKept)
{
    Mesh rough = denseFloor();
    for (uint32_t vertex = 0; vertex < rough.positions.size(); ++vertex)
        rough.positions[vertex].y = 0.004f * unitFrom(hashOf(vertex));
    // Only a strip is converged, to be quick.
    const auto strip = uint32_t(rough.faceCount() / 40);
    rough.parts = {{"strip", 0, strip}, {"rest", strip, uint32_t(rough.faceCount()) - strip}};
    BakeRequest exact = occlusionOf({rough}, 256);
    exact.settings.smooth = 0;
    exact.settings.selectedOnly = exact.scene.items[0].parts[0].selected = true;
    const auto ofStrip = [&](const BakeRequest& request) {
        Buffer<glm::vec4> colors = bakedColors(request);
        colors.resize(strip);
        return colors;
    };
    const Buffer<glm::vec4> converged = ofStrip(exact);
    EXPECT_LT(rmsDifference(ofStrip(occlusionOf({rough}, presetSamples)), converged),
              rmsDifference(ofStrip(occlusionOf({rough}, 16)), converged));
}

TEST(IrradianceCache, OcclusionThatReachesAFewEdgesIsNotShared)
{
    BakeRequest request = occlusionOf({denseFloor(), moved(makeSphere(8), {0, 0.3f, 0}, 0.3f)}, presetSamples);
    request.settings.distance = 0.05f;
    const Buffer<glm::vec4> preset = bakedColors(request);
    request.settings.effort.samples = 16;
    EXPECT_EQ(largestDifference(preset, bakedColors(request)), 0);
}

TEST(IrradianceCache, BouncesAddUpInsideAGlowingBall)
{
    const Mesh room = withMaterial(flipped(makeSphere(185)), glm::vec3(0.5f), glm::vec3(1));
    BakeRequest request = illuminationOf({room}, 2, presetSamples);
    request.settings.effort.quality = Quality::Draft;
    EXPECT_LT(errorsOf(room, bakedColors(request), [](const glm::vec3&) { return 1.75f; }).rms, 0.02f);
}

TEST(IrradianceCache, ASunsShadowStaysSharpOrSoft)
{
    const Mesh floor = denseFloor();
    BakeRequest request = illuminationOf({floor, makeBox({{-9, 1, -9}, {0.001f, 1.001f, 9}})}, 0, presetSamples);
    request.lighting.lights = {{.direction = {0, 1, 0}}};
    EXPECT_LT(errorsOf(floor, bakedColors(request), [](const glm::vec3& at) { return at.x > 0.001f; }).largest, 1e-4f);

    // The share of a disc that shows beside a straight edge.
    request.lighting.lights[0].spread = 4;
    const auto answer = [](const glm::vec3& at) -> std::optional<float> {
        const float edge = (at.x - 0.001f) / std::tan(glm::radians(4.0f));
        return std::abs(edge) < 1 ? std::optional(0.5f + (std::asin(edge) + edge * std::sqrt(1 - edge * edge)) / pi)
                                  : std::nullopt;
    };
    const float piloted = errorsOf(floor, bakedColors(request), answer).rms;
    request.settings.effort.samples = 16;
    EXPECT_LT(piloted, 1.05f * errorsOf(floor, bakedColors(request), answer).rms);
}

TEST(IrradianceCache, RelightingGivesWhatANewBakeWouldOnAnyNumberOfThreads)
{
    BakeRequest request = illuminationOf({denseFloor(), moved(makeSphere(5), {0, 0.4f, 0}, 0.3f)}, 2, presetSamples);
    request.settings.effort.quality = Quality::Draft;
    request.keep = Keep::GroupsAndBounces;
    request.lighting = {{.kind = SkyKind::Color, .color = glm::vec3(0.2f), .source = {}}, {{.direction = {1, 1, 0}}}};
    request.relighting = Relighting::WherePossible;
    const auto [before, relighter] = bakeVertices(request);
    const Lighting was = request.lighting;
    request.lighting = {{SkyKind::Builtin, glm::vec3(1), "sunset", 40}, {{.direction = {-1, 2, 0}, .spread = 5}}};
    const Scene relit = mixedScene(relighter->relit(before, was, request.lighting, RelightDetail::Full, {}));
    const Buffer<glm::vec4> fresh = bakedColors(request);
    EXPECT_LT(largestDifference(*relit.items[0].mixed, fresh), 1e-4f);
    withThreadLimit(1, [&] { EXPECT_EQ(largestDifference(bakedColors(request), fresh), 0); });
}

TEST(IrradianceCache, AQuickTreeGivesTheSameBytesOnAnyNumberOfThreads)
{
    BakeRequest request = occlusionOf({denseFloor(), moved(makeSphere(30), {0, 0.3f, 0}, 0.3f)}, presetSamples);
    const Buffer<glm::vec4> colors = bakedColors(request);
    withThreadLimit(1, [&] { EXPECT_EQ(largestDifference(bakedColors(request), colors), 0); });
}

TEST(IrradianceCache, OneBulbAmongManyLightsItsOwnCorner)
{
    // The others hang under the floor, and take most of the aimed rays.
    Mesh bulbs = moved(makeSphere(6), {0, 0.5f, 0}, 0.02f);
    for (int other = 0; other < 39; ++other)
        appendShape(bulbs, moved(makeSphere(6), {0.05f * float(other), -0.5f, 0}, 0.02f));
    const BakeRequest request =
        illuminationOf({denseFloor(0.05f), withMaterial(bulbs, glm::vec3(0), glm::vec3(625))}, 0, presetSamples);
    double sum = 0;
    const Buffer<glm::vec4> colors = bakedColors(request);
    for (const glm::vec4& color : colors)
        sum += color.r;
    EXPECT_NEAR(sum / double(colors.size()), 625 * 0.02 * 0.02 / (0.5 * 0.5), 0.08);
}

TEST(IrradianceCache, LargeRecordsFollowASunRoughlyAndInFull)
{
    const Mesh floor = floorMesh(3, 1400);
    BakeRequest request = illuminationOf({floor, moved(makeSphere(8), {0, 1, 0}, 0.3f)}, 0, presetSamples);
    request.settings.effort.quality = Quality::Draft;
    request.keep = Keep::Groups;
    request.lighting = {{.kind = SkyKind::Color, .color = glm::vec3(1), .source = {}}, {{.direction = {0, 1, 0}}}};
    request.relighting = Relighting::WherePossible;
    const auto [before, relighter] = bakeVertices(request);
    Lighting now = request.lighting;
    now.lights[0].direction = {4, 3, 0};
    for (const RelightDetail detail : {RelightDetail::Preview, RelightDetail::Full}) {
        const BakeResult relit = relighter->relit(before, request.lighting, now, detail, {});
        EXPECT_EQ(relit.groups[0].byBounce[0].size() < floor.positions.size() / 4, detail == RelightDetail::Preview);
        const VertexColors colors = mixedScene(relit).items[0].mixed;
        // The ball hides R^2 cos / D^2 of the sky.
        EXPECT_NEAR(colorAt(floor, *colors, {-4 / 3.0f, 0, 0}).r, 1 - 0.09 * 0.6 * 0.36, 0.06);
        EXPECT_NEAR(colorAt(floor, *colors, {0, 0, 0}).r, 0.6 + 1 - 0.09, 0.06);
    }
}

TEST(IrradianceCache, AProxyComesFirstAndChangesNothing)
{
    const Mesh ball = makeSphere(300);
    BakeRequest request = occlusionOf({ball}, presetSamples);
    request.settings.effort.quality = Quality::Draft;
    request.settings.ground = true;
    const Buffer<glm::vec4> plain = bakedColors(request);
    std::vector<Scene> previews;
    const BakeResult result =
        bakeWithPreviews(request, [&](const BakeResult& rough) { previews.push_back(mixedScene(rough)); }).result;
    EXPECT_EQ(largestDifference(*mixedScene(result).items[0].mixed, plain), 0);
    ASSERT_EQ(previews.size(), 1);
    // Many vertices take the colour of one vertex of the proxy.
    const Buffer<glm::vec4>& rough = *previews[0].items[0].mixed;
    size_t repeats = 0;
    for (size_t vertex = 1; vertex < rough.size(); ++vertex)
        repeats += rough[vertex] == rough[vertex - 1] && rough[vertex].r < 0.9f;
    EXPECT_GT(repeats, rough.size() / 4);
    EXPECT_LT(errorsOf(ball, *previews[0].items[0].mixed, [](const glm::vec3& at) { return (1 + at.y) / 2; }).rms,
              0.05f);
}

}  // namespace
}  // namespace claylight::test
