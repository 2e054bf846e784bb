#include "render/geometry/Health.h"
#include "render/geometry/EditModel.h"
#include "render/geometry/MakeModel.h"
#include "render/geometry/shapes/Shapes.h"
#include "tests/support/Meshes.h"

namespace claylight::test {
namespace {

using testing::ElementsAre;
using testing::UnorderedElementsAre;

/// Open, non-manifold, degenerate, flipped.
std::vector<size_t> countsOf(const PartHealth& part)
{
    return {part.openEdges.size(), part.nonManifoldEdges.size(), part.degenerateFaces.size(), part.flippedFaces.size()};
}

/// Vertex 8 is half way along the edge from 0 to 1, and vertex 9 is outside.
PartHealth healthOfCubeWith(const std::function<void(Faces&)>& change)
{
    const Mesh cube = unitCube();
    std::vector<glm::vec3> positions(cube.positions.begin(), cube.positions.end());
    positions.insert(positions.end(), {{0.5, 0, 0}, {0, -1, -1}});
    Faces faces = facesOf(cube);
    change(faces);
    return checkHealth(makeModel(meshOf(positions, faces))).at(0);
}

TEST(Health, SeamsOfSplitVerticesAreNotHoles)
{
    const PartHealth health = checkHealth(makeModel(makeBox({glm::vec3(0), glm::vec3(1)}, 2))).at(0);
    EXPECT_THAT(countsOf(health), ElementsAre(0, 0, 0, 0));
    EXPECT_FALSE(health.insideOut);
}

TEST(Health, AMissingFaceLeavesItsFourEdgesOpen)
{
    const PartHealth health = healthOfCubeWith([](Faces& faces) { faces.pop_back(); });
    EXPECT_THAT(health.openEdges, UnorderedElementsAre(Edge(1, 3), Edge(3, 7), Edge(5, 7), Edge(1, 5)));
}

TEST(Health, AFinMakesItsEdgeNonManifold)
{
    const PartHealth health = healthOfCubeWith([](Faces& faces) { faces.push_back({0, 1, 9}); });
    EXPECT_THAT(health.nonManifoldEdges, ElementsAre(Edge(0, 1)));
    EXPECT_THAT(countsOf(health), ElementsAre(2, 1, 0, 0));
}

TEST(Health, FacesWithoutAreaAreDegenerateAndNothingElse)
{
    const PartHealth health = healthOfCubeWith([](Faces& faces) {
        faces[2] = {0, 8, 1, 5, 4};
        faces.push_back({0, 1, 8});
        faces.push_back({2, 2, 3});
    });
    EXPECT_THAT(health.degenerateFaces, ElementsAre(6, 7));
    EXPECT_THAT(countsOf(health), ElementsAre(0, 0, 2, 0));
}

TEST(Health, TheMinorityIsWhatIsFlipped)
{
    const PartHealth health = healthOfCubeWith([](Faces& faces) {
        std::ranges::reverse(faces[0]);
        std::ranges::reverse(faces[2]);
    });
    EXPECT_THAT(health.flippedFaces, ElementsAre(0, 2));
}

TEST(Health, ALargeSheetHasItsRimAndItsOneFlippedPatch)
{
    Mesh grid = makeGrid({0, 0, 0}, {1, 0, 0}, {0, 1, 0}, 400);
    for (size_t face = 60'000; face < 70'000; ++face)
        std::swap(grid.corners[4 * face], grid.corners[4 * face + 2]);
    const PartHealth health = checkHealth(makeModel(grid)).at(0);
    EXPECT_THAT(countsOf(health), ElementsAre(1600, 0, 0, 10'000));
    EXPECT_FALSE(health.insideOut);
}

TEST(Health, PartsThatTouchAreSoundAndFlippingOneTurnsOnlyThatInsideOut)
{
    Mesh mesh = makeBox({glm::vec3(0), glm::vec3(1)});
    appendShape(mesh, makeBox({{1, 1, 0}, {2, 2, 1}}));
    mesh.parts = {{"a", 0, 6}, {"b", 6, 6}};
    const Model model = makeModel(mesh);
    for (const PartHealth& part : checkHealth(model))
        EXPECT_THAT(countsOf(part), ElementsAre(0, 0, 0, 0));
    const ModelPtr flipped = withPartFlipped(model, 1);
    EXPECT_FALSE(isInsideOut(*flipped, 0));
    EXPECT_TRUE(isInsideOut(*flipped, 1));
    EXPECT_EQ(flipped->mesh.positions, mesh.positions);
    EXPECT_EQ(withPartFlipped(*flipped, 1)->mesh.corners, mesh.corners);
}

TEST(Health, AHoleDoesNotHideThatAPartIsInsideOut)
{
    Mesh sphere = makeSphere(8);
    sphere.corners.resize(sphere.corners.size() - 4 * 20);
    EXPECT_TRUE(isInsideOut(*withPartFlipped(makeModel(sphere), 0), 0));
}

TEST(Health, APointCloudHasNoFaults)
{
    EXPECT_THAT(countsOf(checkHealth(makeModel(meshOf({{0, 0, 0}}, {}))).at(0)), ElementsAre(0, 0, 0, 0));
}

}  // namespace
}  // namespace claylight::test
