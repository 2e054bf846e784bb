// The first click: the surface that a preset takes, the faults that are named, and the matcap's light.

#include "render/bake/Presets.h"

#include "render/bake/BakeFault.h"
#include "render/light/RecoveredSky.h"
#include "render/matcap/BuiltinMatcaps.h"
#include "tests/support/Bakes.h"
#include "tests/support/Checks.h"
#include "tests/support/Looks.h"

namespace claylight::test {
namespace {

using Kind = BakeFault::Kind;

/// Under a white sky, an open surface bakes to its albedo.
glm::vec3 albedoForPresets(const std::vector<Mesh>& meshes)
{
    BakeRequest request = occlusionOf(meshes);
    request.settings = presetSettings(BakePreset::Studio, {});
    request.settings.effort.samples = 16;
    return bakedColors(request)[0];
}

TEST(BakePresets, TakeThePaintElseAUsableMaterialElseClay)
{
    const glm::vec3 green(0.1f, 0.5f, 0.1f);
    Mesh painted = withMaterial(floorMesh(1, 1), green);
    painted.paint.assign(painted.positions.size(), {0.8f, 0.1f, 0.05f, 1});
    EXPECT_TRUE(near(albedoForPresets({painted}), {0.8f, 0.1f, 0.05f}, 1e-3f));
    EXPECT_TRUE(near(albedoForPresets({withMaterial(floorMesh(1, 1), green)}), green, 1e-3f));
    for (const Mesh& plain :
         {floorMesh(1, 1), withMaterial(floorMesh(1, 1), glm::vec3(0)), withMaterial(floorMesh(1, 1), glm::vec3(1))})
        EXPECT_TRUE(near(albedoForPresets({plain}), clayColor, 1e-3f));
}

TEST(BakePresets, LeaveBlackPupilsBlack)
{
    Mesh face = floorMesh(1, 4);
    face.materials = {{"pupil", glm::vec3(0)}, {"skin", {0.6f, 0.4f, 0.3f}}};
    face.runs = {{.firstFace = 0, .material = 0}, {.firstFace = 1, .material = 1}};
    EXPECT_TRUE(near(albedoForPresets({face}), glm::vec3(0), 1e-3f));
}

std::optional<BakeFault> faultUnder(float sky, const std::vector<Mesh>& meshes)
{
    BakeRequest request = illuminationOf(meshes, 3, 32);
    request.settings.lightOnly = false;
    request.lighting.sky = {.kind = SkyKind::Color, .color = glm::vec3(sky), .source = {}};
    return findFault(bakeVertices(request).result);
}

std::vector<Mesh> ballOnFloor(float albedo)
{
    return {withMaterial(moved(makeSphere(6), {0, 1, 0}), glm::vec3(albedo)),
            withMaterial(floorMesh(1.5f, 24), glm::vec3(albedo))};
}

TEST(BakeFaults, AreNamedByTheirCause)
{
    const auto kindOf = [](const std::optional<BakeFault>& fault) {
        return fault ? std::optional(fault->kind) : std::nullopt;
    };
    EXPECT_EQ(kindOf(faultUnder(1, ballOnFloor(0.5f))), std::nullopt);
    EXPECT_EQ(kindOf(faultUnder(1, ballOnFloor(0))), Kind::BlackSurface);
    EXPECT_EQ(kindOf(faultUnder(1, ballOnFloor(1))), Kind::WhiteSurface);
    EXPECT_EQ(kindOf(faultUnder(0.001f, ballOnFloor(0.5f))), Kind::Dim);
    EXPECT_EQ(kindOf(faultUnder(20, ballOnFloor(0.5f))), Kind::Clipped);
    EXPECT_EQ(kindOf(faultUnder(1, {flipped(makeSphere(6))})), Kind::NoLight);
    EXPECT_EQ(kindOf(findFault(bakeVertices(occlusionOf({makeSphere(6)})).result)), Kind::Flat);
}

TEST(BakeFaults, GoWithTheGainThatTheyOffer)
{
    for (const float sky : {0.001f, 20.0f})
        EXPECT_FALSE(faultUnder(sky * faultUnder(sky, ballOnFloor(0.5f)).value().gain, ballOnFloor(0.5f))) << sky;
}

/// Between a ball that was baked with the Matcap preset and the matcap itself, over the side that is seen.
float errorOfBall(const Look& look, const Orbit& orbit)
{
    const Mesh ball = makeSphere(12);
    BakeRequest request = occlusionOf({ball});
    const PresetChoice chosen = choosePreset(BakePreset::Matcap, request.scene, look, orbit, {});
    request.settings = chosen.settings;
    request.settings.effort.samples = 512;
    request.settings.fit = Fit::Vertices;
    request.lighting = chosen.lighting;
    const Buffer<glm::vec4> colors = bakedColors(request);
    Buffer<glm::vec4> seen;
    Buffer<glm::vec4> expected;
    for (size_t vertex = 0; vertex < colors.size(); ++vertex) {
        if (const glm::vec3 normal = ball.positions[vertex] * orbit.worldFromView(); normal.z > 0.05f) {
            seen.push_back(colors[vertex]);
            expected.emplace_back(sampleLook(look, glm::vec2(normal)).diffuse, 1);
        }
    }
    return rmsDifference(seen, expected);
}

TEST(LightFromMatcaps, GivesABallTheMatcapFromAnySide)
{
    EXPECT_LT(errorOfBall(plainLook({0.7f, 0.3f, 0.1f}), {}), 0.005f);
    EXPECT_LT(errorOfBall(rampLook(), {}), 0.01f);
    EXPECT_LT(errorOfBall(rampLook(), {130, -40}), 0.01f);
    Look clay;
    clay.matcap = builtinMatcap("terracotta");
    EXPECT_LT(errorOfBall(clay, {30, 20}), 0.03f);
}

TEST(LightFromMatcaps, WarnsOfBandsThatNoLightCanDraw)
{
    EXPECT_EQ(recoverSky(rampLook(), {}).warning(), "");
    Matcap bands;
    bands.diffuse = Image(8, 8);
    for (int cell = 0; cell < 64; ++cell)
        bands.diffuse.at(cell % 8, cell / 8) = {glm::vec3(float(cell % 2)), 1};
    Look look;
    look.matcap = std::make_shared<const Matcap>(std::move(bands));
    EXPECT_THAT(recoverSky(look, {}).warning().toStdString(), HasSubstr("softer"));
}

}  // namespace
}  // namespace claylight::test
