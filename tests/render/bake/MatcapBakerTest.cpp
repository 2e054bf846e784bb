#include "render/bake/matcap/MatcapBaker.h"

#include "render/base/Parallel.h"
#include "render/geometry/shapes/Shapes.h"
#include "render/image/BallImage.h"
#include "render/io/Json.h"
#include "render/matcap/BakedFile.h"
#include "tests/support/Checks.h"
#include "tests/support/Paths.h"

namespace claylight::test {
namespace {

Recipe quick(const Sky& sky = {})
{
    Recipe recipe;
    recipe.lighting.sky = sky;
    recipe.effort.quality = Quality::Draft;
    recipe.size = 64;
    return recipe;
}

Sky skyFile(const Scratch& scratch, const Image& image)
{
    writeImage(scratch.path("sky.exr"), image);
    return {SkyKind::File, {}, scratch.path("sky.exr")};
}

template <typename Expected>
void expectDiffuse(const Matcap& matcap, float tolerance, const Expected& expected)
{
    const int size = matcap.diffuse.width;
    for (int i = 0; i < size * size; i += 7) {
        const glm::vec3 normal = ballNormal(pointOfPixel(i % size, i / size, size), size);
        ASSERT_TRUE(near(matcap.diffuse.pixels[size_t(i)], expected(normal), tolerance)) << "pixel " << i;
    }
}

/// A wall that faces +X from one unit to the left of the origin, all moved and scaled as asked.
Scene wallOnTheLeft(const Material& material, float scale = 1, const glm::dvec3& origin = {})
{
    Mesh mesh = makeGrid(glm::vec3(-1, -200, -200) * scale, {0, 400 * scale, 0}, {0, 0, 400 * scale});
    mesh.origin = origin;
    mesh.materials = {material};
    mesh.runs = {{0, noIndex, 0}};
    return sceneOf(std::move(mesh));
}

const Material glowingRed{"red", glm::vec3(0), {1, 0, 0}};

}  // namespace

TEST(MatcapBaker, UnderAWhiteSkyTheDiffuseLayerIsTheColour)
{
    Recipe recipe = quick({SkyKind::Color, glm::vec3(1), {}});
    recipe.material.color = {0.8f, 0.4f, 0.1f};
    expectDiffuse(MatcapBaker().bake(recipe).matcap, 0.002f, [](const glm::vec3&) { return glm::vec3(0.8, 0.4, 0.1); });
    recipe.material.metallic = 0.5f;
    expectDiffuse(MatcapBaker().bake(recipe).matcap, 0.002f,
                  [](const glm::vec3&) { return glm::vec3(0.4, 0.2, 0.05); });
}

TEST(MatcapBaker, UnderHalfASkyTheDiffuseLayerFollowsTheNormalsHeight)
{
    const Scratch scratch;
    Image sky(256, 128);
    std::fill_n(sky.pixels.begin(), 256 * 64, glm::vec4(1));
    Recipe recipe = quick(skyFile(scratch, sky));
    MatcapBaker baker;
    expectDiffuse(baker.bake(recipe).matcap, 0.004f, [](const glm::vec3& n) { return glm::vec3(1 + n.y) / 2.0f; });
    recipe.orbit = orbitOf(AxisView::Top);
    expectDiffuse(baker.bake(recipe).matcap, 0.004f, [](const glm::vec3& n) { return glm::vec3(1 + n.z) / 2.0f; });
}

TEST(MatcapBaker, ASunOfOnePixelInTheSkyLightsLikeASun)
{
    const Scratch scratch;
    Image sky(512, 256);
    // Just above the horizon at +X, with the flux that gives L = 1.
    const float pixel = pi / 256;
    sky.at(384, 127) = glm::vec4(glm::vec3(pi / (pixel * pixel)), 1);
    Recipe recipe = quick(skyFile(scratch, sky));
    recipe.lighting.sky.rotation = -90;
    expectDiffuse(MatcapBaker().bake(recipe).matcap, 0.03f, [](const glm::vec3& n) { return glm::vec3(n.z); });
}

TEST(MatcapBaker, ASphereLightGivesItsRadianceTimesItsApparentSize)
{
    Recipe recipe = quick({SkyKind::None, glm::vec3(1), {}});
    recipe.probe = {1e6, 0, 0};
    recipe.lighting.lights = {{.kind = LightKind::Sphere, .position{1e6, 0, 4}, .radius = 2, .color = glm::vec3(3)}};
    EXPECT_NEAR(sampleLayer(MatcapBaker().bake(recipe).matcap.diffuse, {0, 0}).r, 3.0 * 4 / 16, 0.002);
}

TEST(MatcapBaker, AGlowingRedWallOnTheLeftMakesTheBallRedOnTheLeftAtAnyScale)
{
    for (const auto& [scale, offset] : {std::pair{1.0f, 0.0}, {0.001f, 0.0}, {1000.0f, 0.0}, {1.0f, 1e6}}) {
        Recipe recipe = quick();
        recipe.probe = glm::dvec3(offset);
        const Matcap matcap = MatcapBaker(wallOnTheLeft(glowingRed, scale, *recipe.probe)).bake(recipe).matcap;
        expectDiffuse(matcap, 0.01f, [](const glm::vec3& n) { return glm::vec3((1 - n.x) / 2, 0, 0); });
        EXPECT_GT(sampleLayer(matcap.specular, {-0.6f, 0}).r, 10 * sampleLayer(matcap.specular, {0.6f, 0}).r);
    }
}

TEST(MatcapBaker, TheSceneCastsShadowsAndBouncesLight)
{
    Recipe recipe = quick({SkyKind::None, glm::vec3(1), {}});
    recipe.probe = glm::dvec3(0);
    recipe.lighting.lights = {{.direction{1, 0, 0}}, {.direction{-1, 0, 0}}};
    MatcapBaker baker(wallOnTheLeft({"green", {0, 0.5f, 0}}));
    expectDiffuse(baker.bake(recipe).matcap, 0.01f,
                  [](const glm::vec3& n) { return std::max(n.x, 0.0f) + glm::vec3(0, (1 - n.x) / 4, 0); });
    recipe.effort.bounces = 0;
    expectDiffuse(baker.bake(recipe).matcap, 0.01f, [](const glm::vec3& n) { return glm::vec3(std::max(n.x, 0.0f)); });
}

TEST(MatcapBaker, WhatIsKeptAndHowManyThreadsRunChangeNothing)
{
    const Scene scene = wallOnTheLeft({"grey", glm::vec3(0.5f)});
    Recipe recipe = quick({SkyKind::Builtin, {}, "studio"});
    recipe.probe = glm::dvec3(0);
    MatcapBaker used(scene);
    used.bake(recipe, Detail::Preview);
    used.bake(recipe);
    recipe.material.roughness = 0.2f;
    recipe.orbit.yaw = 40;
    Matcap fresh;
    withThreadLimit(1, [&] { fresh = MatcapBaker(scene).bake(recipe).matcap; });
    EXPECT_TRUE(used.bake(recipe).matcap.specular.pixels == fresh.specular.pixels);
}

TEST(MatcapBaker, AProbeInsideSomethingSaysToMoveIt)
{
    Recipe recipe = quick();
    MatcapBaker baker(sceneOf(makeSphere(4)));
    EXPECT_GT(glm::length(*baker.bake(recipe).recipe.probe), 1);
    recipe.probe = glm::dvec3(0);
    EXPECT_THAT(errorOf([&] { baker.bake(recipe); }), HasSubstr("inside solid geometry. Move it"));
    recipe.lighting.lights = {{.kind = LightKind::Sphere}};
    EXPECT_THAT(errorOf([&] { MatcapBaker().bake(recipe); }), HasSubstr("inside a sphere light"));
}

TEST(MatcapBaker, NoLightSaysToAddSome)
{
    Recipe recipe = quick({SkyKind::None, glm::vec3(1), {}});
    EXPECT_THAT(errorOf([&] { MatcapBaker().bake(recipe); }), HasSubstr("Choose a sky or add a light"));
    EXPECT_THAT(errorOf([&] { MatcapBaker(sceneOf(makeSphere(4))).bake(recipe); }), HasSubstr("No light reaches"));
}

TEST(MatcapBaker, ACancelledBakeStops)
{
    const Progress progress;
    progress.cancel();
    EXPECT_THROW(MatcapBaker().bake(quick(), Detail::Final, progress), Cancelled);
}

TEST(Recipe, ComesBackFromTheFileWithItsPathsRelativeToIt)
{
    const Scratch scratch;
    Recipe recipe = quick(skyFile(scratch, Image(8, 4, glm::vec4(1))));
    recipe.material = {{0.1f, 0.2f, 0.3f}, 0.5f, 0.6f, 2, 0.7f, 0.8f, 0.9f, {1, 0, 0}, {0, 1, 0}, {0, 0, 1},
                       MaterialStyle::Toon};
    recipe.lighting.lights = {{.direction{1, 2, 3}, .spread = 4}};
    recipe.orbit = {10, -20};
    recipe.probe = {1e6 + 0.001, 2, 3};
    recipe.sceneFiles = {scratch.path("room/a.obj"), "sample:knot"};
    recipe.up = UpAxis::Z;
    for (const char* name : {"a.exr", "a.png"}) {
        saveBakedMatcap(scratch.path(name), MatcapBaker().bake(recipe));
        EXPECT_TRUE(readRecipe(scratch.path(name)) == recipe);
        EXPECT_FALSE(storedRecipe(scratch.path(name)).contains(scratch.path().toUtf8()));
    }
}

TEST(Recipe, AVersionOneFileStillOpens)
{
    const Recipe recipe = readRecipe(fixturePath("matcap-v1.exr"));
    EXPECT_TRUE(near(recipe.material.color, {0.8, 0.4, 0.2}, 1e-6f));
    EXPECT_EQ(recipe.material.roughness, 0.3f);
    EXPECT_EQ(recipe.material.coat, 0.5f);
    EXPECT_EQ(recipe.lighting.sky.source, "sunset");
    EXPECT_EQ(recipe.lighting.lights.at(0).direction, glm::vec3(1, 2, 3));
    EXPECT_EQ(recipe.orbit, (Orbit{30, 10}));
    EXPECT_EQ(recipe.size, 64);
}

TEST(Recipe, ANewerOrMissingOneIsRefusedByName)
{
    const Scratch scratch;
    Matcap matcap;
    matcap.diffuse = Image(4, 4);
    const QString path = scratch.path("a.exr");
    saveMatcapFile(path, matcap);
    EXPECT_THAT(errorOf([&] { readRecipe(path); }), HasSubstr("a.exr: holds no recipe"));
    saveMatcapFile(path, matcap, {.recipe = R"({"format": "claylight-matcap", "version": 2})"});
    EXPECT_THROW(readRecipe(path), NewerVersion);
    EXPECT_THROW(saveBakedMatcap(path, {matcap, {}}), NewerVersion);
    EXPECT_EQ(loadMatcapFile(path)->diffuse.width, 4);
}

}  // namespace claylight::test
