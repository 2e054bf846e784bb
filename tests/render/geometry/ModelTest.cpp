#include "render/base/Parallel.h"
#include "render/geometry/MakeModel.h"
#include "render/geometry/Triangulate.h"
#include "render/geometry/shapes/Shapes.h"
#include "tests/support/Meshes.h"

#include <numeric>
#include <random>

namespace claylight::test {
namespace {

/// One face with these corners, starting from any of them.
Model polygon(const std::vector<glm::vec2>& outline, size_t first = 0)
{
    std::vector<glm::vec3> positions;
    for (size_t i = 0; i < outline.size(); ++i)
        positions.emplace_back(7, outline[(first + i) % outline.size()]);
    Faces faces{std::vector<uint32_t>(outline.size())};
    std::iota(faces[0].begin(), faces[0].end(), 0);
    return makeModel(meshOf(positions, faces));
}

void expectCovered(std::vector<glm::vec2> outline, double area)
{
    for (int direction = 0; direction < 2; ++direction) {
        for (size_t first = 0; first < outline.size(); ++first) {
            const Model model = polygon(outline, first);
            ASSERT_EQ(model.triangles().size(), outline.size() - 2);
            ASSERT_NEAR(surfaceArea(model), area, 1e-4) << "from corner " << first;
        }
        std::ranges::reverse(outline);
    }
}

TEST(Triangulate, AConcaveQuadIsCutThroughItsDent)
{
    expectCovered({{0, 0}, {2, 1}, {4, 0}, {2, 3}}, 4);
}

TEST(Triangulate, ACombWithCornersInLineIsCoveredExactly)
{
    expectCovered(
        {{0, 0}, {2, 0}, {5, 0}, {5, 3}, {4, 3}, {4, 1}, {3, 1}, {3, 3}, {2, 3}, {2, 1}, {1, 1}, {1, 3}, {0, 3}}, 11);
}

TEST(Triangulate, HolesReachedThroughSlitsStayOpen)
{
    expectCovered({{0, 0}, {3, 0}, {3, 3}, {0, 3}, {0, 0}, {1, 1}, {1, 2}, {2, 2}, {2, 1}, {1, 1}}, 8);
    expectCovered({{0, 0},
                   {5, 0},
                   {5, 3},
                   {0, 3},
                   {0, 0},
                   {1, 1},
                   {1, 2},
                   {2, 2},
                   {3, 2},
                   {4, 2},
                   {4, 1},
                   {3, 1},
                   {3, 2},
                   {2, 2},
                   {2, 1},
                   {1, 1}},
                  13);
}

TEST(Triangulate, RandomStarsAreCoveredExactly)
{
    std::mt19937 random(1);
    for (size_t count = 5; count < 40; ++count) {
        std::vector<glm::vec2> outline;
        for (size_t i = 0; i < count; ++i) {
            const float angle = 2 * pi * float(i) / float(count);
            outline.push_back(float(1 + random() % 9) * glm::vec2(std::cos(angle), std::sin(angle)));
        }
        double area = 0;
        for (size_t i = 0; i < count; ++i)
            area +=
                glm::length(outline[i]) * glm::length(outline[(i + 1) % count]) * std::sin(2 * pi / float(count)) / 2;
        expectCovered(outline, area);
    }
}

TEST(Triangulate, ATangledOrCollapsedFaceStillGivesItsCount)
{
    EXPECT_EQ(polygon({{0, 0}, {2, 2}, {2, 0}, {0, 2}, {1, -1}, {1, 3}}).triangles().size(), 4u);
    EXPECT_EQ(polygon(std::vector<glm::vec2>(7, {1, 1})).triangles().size(), 5u);
}

TEST(Normals, ACornerOfSplitSidesPointsAlongTheDiagonalAtAnyScale)
{
    for (const float size : {0x1p-90f, 1.0f, 0x1p90f}) {
        const Model box = makeModel(makeBox({glm::vec3(-size), glm::vec3(size, 2 * size, 5 * size)}));
        ASSERT_EQ(box.normals.size(), 24u);
        for (size_t i = 0; i < box.normals.size(); ++i)
            EXPECT_TRUE(near(box.normals[i], glm::sign(box.mesh.positions[i]) / std::sqrt(3.0f), 1e-3f));
    }
}

TEST(Normals, DoNotDependOnHowAFlatSideIsCutUp)
{
    const Model quads = makeModel(unitCube());
    Faces triangles;
    for (const Triangle& t : quads.triangles())
        triangles.push_back({t.x, t.y, t.z});
    const Model cut = makeModel(meshOf({quads.mesh.positions.begin(), quads.mesh.positions.end()}, triangles));
    for (size_t i = 0; i < 8; ++i)
        EXPECT_TRUE(near(cut.normals[i], glm::normalize(cut.mesh.positions[i] - 0.5f), 1e-3f));
}

TEST(Normals, AreUnitForUnusedVerticesCollapsedFacesAndTwoSidedSheets)
{
    const Model model =
        makeModel(meshOf({{0, 0, 0}, {0, 1, 0}, {0, 0, 1}, {5, 5, 5}, {6, 6, 6}}, {{0, 1, 2}, {2, 1, 0}, {3, 3, 3}}));
    EXPECT_TRUE(near(model.normals[1], {1, 0, 0}, 1e-6f));
    for (const glm::vec3& normal : model.normals)
        EXPECT_NEAR(glm::length(normal), 1, 1e-6);
}

TEST(Model, ASphereInPiecesIsWeldedAndSmoothAndTheSameOnOneThread)
{
    const Mesh sphere = makeSphere(60);
    Mesh soup;
    soup.uniformFaceSize = 4;
    for (const uint32_t vertex : sphere.corners) {
        soup.corners.push_back(uint32_t(soup.positions.size()));
        soup.positions.push_back(sphere.positions[vertex]);
    }
    const Model model = makeModel(soup);
    for (uint32_t i = 0; i < soup.positions.size(); ++i) {
        ASSERT_TRUE(model.welded(i) <= i && soup.positions[model.welded(i)] == soup.positions[i]);
        ASSERT_TRUE(near(model.normals[i], soup.positions[i], 0.005f));
    }
    withThreadLimit(1, [&] {
        const Model alone = makeModel(soup);
        EXPECT_TRUE(alone.weld == model.weld && alone.normals == model.normals);
    });
}

TEST(Model, RoundingNoiseBesideZeroWeldsButFineDetailInAVastSceneDoesNot)
{
    const Model model = makeModel(
        meshOf({{1, 0, 0}, {1, std::sin(pi), 0}, {0, 0, 0}, {0, 0, 1e-16f}, {1e-5f, 0, 0}, {1000, 0, 0}}, {{0, 2, 4}}));
    EXPECT_THAT(model.weld, testing::ElementsAre(0, 0, 2, 2, 4, 5));
}

TEST(Model, NegativeZeroWeldsToZero)
{
    EXPECT_EQ(makeModel(meshOf({{0, 0, 0}, {1, 0, 0}, {-0.0f, 0, 0}}, {{0, 1, 2}})).welded(2), 0u);
    EXPECT_TRUE(makeModel(unitCube()).weld.empty());
}

}  // namespace
}  // namespace claylight::test
