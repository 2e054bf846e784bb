#include "render/trace/transfer/Difference.h"
#include "render/base/Parallel.h"
#include "tests/support/Bakes.h"
#include "tests/support/Meshes.h"

#include <random>

namespace claylight::test {
namespace {

Mesh cloudOf(int count, float half)
{
    std::mt19937 random(3);
    const auto next = [&] { return half * (float(random() % 20001) / 10000 - 1); };
    Mesh cloud;
    for (int i = 0; i < count; ++i)
        cloud.positions.push_back({next(), next(), next()});
    return cloud;
}

TEST(Difference, IsTheSignedDistanceOfABoxAtFacesEdgesAndCorners)
{
    // Scattered points, and points that follow each other as a mesh's do.
    for (const Mesh& points : {cloudOf(3000, 3), moved(makeSphere(40), {0.3f, 0, 0}, 1.3f)}) {
        const Difference found = differenceOf(sceneOf(points), sceneOf(makeBox({glm::vec3(-1), glm::vec3(1)}, 60)));
        for (size_t i = 0; i < points.positions.size(); ++i) {
            const glm::vec3 past = glm::abs(points.positions[i]) - 1.0f;
            const float exact = glm::length(glm::max(past, 0.0f)) + std::min(std::max({past.x, past.y, past.z}), 0.0f);
            ASSERT_NEAR(found.distances[0][i], exact, 1e-5) << i;
        }
    }
}

TEST(Difference, HasTheRightSignAllRoundASpike)
{
    const std::vector<glm::vec3> corners{{0, 3, 0}, {-0.2f, 0, -0.1f}, {0, 0, 0.2f}, {0.2f, 0, -0.1f}};
    const Faces faces{{0, 1, 2}, {0, 2, 3}, {0, 3, 1}, {1, 3, 2}};
    const Mesh points = moved(cloudOf(4000, 2), {0, 1.5f, 0});
    const Difference found = differenceOf(sceneOf(points), sceneOf(meshOf(corners, faces)));
    for (size_t i = 0; i < points.positions.size(); ++i) {
        const bool inside = std::ranges::all_of(faces, [&](const std::vector<uint32_t>& face) {
            const glm::vec3& first = corners[face[0]];
            return glm::dot(glm::cross(corners[face[1]] - first, corners[face[2]] - first), points.positions[i] - first)
                   < 0;
        });
        ASSERT_EQ(found.distances[0][i] < 0, inside) << i;
    }
}

TEST(Difference, OfTwoSpheresIsThatOfTheirRadiiAtAnyScaleAndPlace)
{
    for (const float scale : {0.001f, 1.0f, 1000.0f}) {
        Mesh inner = moved(makeSphere(90), {}, scale);
        Mesh outer = moved(makeSphere(17), {}, 1.25f * scale);
        inner.origin = outer.origin = glm::dvec3(1e6, 0, 0);
        const Difference grown = differenceOf(sceneOf(outer), sceneOf(inner));
        for (const double figure : {grown.mean, grown.rms, grown.outward})
            EXPECT_NEAR(figure / scale, 0.25, 2e-4);
        EXPECT_EQ(grown.inward, 0);
        EXPECT_FLOAT_EQ(grown.range, 0.5f * scale);
        EXPECT_EQ(differenceOf(sceneOf(inner), sceneOf(inner)).largest(), 0);
    }
}

TEST(Difference, OneStrokeSetsTheRangeAndHiddenPartsDoNotCount)
{
    Mesh dented = floorMesh(1, 100);
    dented.positions[5000].y = -0.04f;
    Scene scene = sceneOfAll({dented, floorMesh(1, 2, 7)});
    scene.items[1].parts[0].visible = false;
    const Difference found = differenceOf(scene, sceneOf(floorMesh(2, 3)));
    EXPECT_EQ(found.vertices, dented.positions.size());
    EXPECT_NEAR(found.inward, 0.04, 1e-6);
    EXPECT_NEAR(found.rms, 0.04 / 101, 1e-6);
    EXPECT_FLOAT_EQ(found.range, 0.05f);
    const glm::vec3 dent = (*distanceColors(found, found.range)[0])[5000];
    EXPECT_GT(dent.b, 5 * dent.r);
    EXPECT_THAT(errorOf([&] { differenceOf(scene, sceneOf(cloudOf(9, 1), "dots.ply")); }), HasSubstr("dots.ply"));
}

TEST(Difference, AVertexThatHasLostItsFacesIsNoPartOfTheSurface)
{
    const std::vector<glm::vec3> corners{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 2}, {0, 0, 0}};
    // The second face has no area.
    const Difference found =
        differenceOf(sceneOf(meshOf(corners, {{0, 1, 3}})), sceneOf(meshOf(corners, {{0, 1, 2}, {0, 4, 1}})));
    EXPECT_THAT(found.distances[0], testing::ElementsAre(0, 0, 0, 2, 0));
}

TEST(Asymmetry, FindsTheOneThingThatHasNoTwinWhereverTheSculptStands)
{
    for (const float away : {0.0f, 0.05f, 40.0f}) {
        Mesh mesh = moved(makeSphere(24), {away, 0, 0});
        const auto tip = std::ranges::max_element(mesh.positions, {}, [](const glm::vec3& point) { return point.x; });
        tip->x += 0.3f;
        const Difference found = asymmetryOf(sceneOf(mesh), 0);
        EXPECT_NEAR(found.mirrorAt.value(), away, 1e-3);
        EXPECT_NEAR(found.distances[0][size_t(tip - mesh.positions.begin())], 0.3, 2e-3);
        EXPECT_LT(found.mean, 1e-3);
        EXPECT_LT(asymmetryOf(sceneOf(mesh), 1).largest(), 0.01);
    }
}

}  // namespace
}  // namespace claylight::test
