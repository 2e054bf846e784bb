#include "render/geometry/Health.h"
#include "render/geometry/MakeModel.h"
#include "render/geometry/shapes/Shapes.h"
#include "render/geometry/simplify/ShadedCollapse.h"
#include "render/gl/OffscreenContext.h"
#include "render/gl/mesh/DrawList.h"
#include "render/gl/mesh/Simplify.h"
#include "render/gl/picture/Picture.h"
#include "tests/support/Checks.h"

namespace claylight::test {
namespace {

/// A sphere of 235,200 triangles with its levels, on the GPU.
class CutOfSphere : public testing::Test {
protected:
    void SetUp() override
    {
        shot.scene = sceneOf(makeSphere(140));
        shot.camera = {{}, 4, {}, false};
        const PreparedMesh prepared = prepareMesh(shot.scene.items[0].model, {});
        levels = buildLevels(*prepared.mesh, *prepared.levels.front(), {});
        mesh = std::make_shared<GpuMesh>(prepared.mesh, prepared.levels);
        mesh->upload();
        mesh->setLevels(levels);
    }

    DrawList draws(size_t budget)
    {
        const GpuMeshes meshes{{shot.scene.items[0].model, mesh}};
        return chooseDraws(shot, viewOf(shot, meshes), meshes, budget);
    }

    Model drawnWith(size_t budget)
    {
        mesh->upload();
        Mesh drawn;
        drawn.positions = shot.scene.items[0].model->mesh.positions;
        for (const Batch& batch : draws(budget).batches) {
            const Level& level =
                *levels[size_t(std::ranges::find(mesh->levels(), batch.level) - mesh->levels().begin())];
            for (const GpuCluster* entry : batch.clusters)
                std::ranges::copy(level.indices(*mesh->mesh(), entry->cluster), std::back_inserter(drawn.corners));
        }
        return makeModel(std::move(drawn));
    }

    const OffscreenContext context;
    Shot shot;
    std::vector<LevelPtr> levels;
    std::shared_ptr<GpuMesh> mesh;
};

TEST_F(CutOfSphere, MixesLevelsWithinTheBudgetAndHasNoCrack)
{
    for (const size_t budget : {9'000u, 30'000u, 100'000u}) {
        shot.camera.orbit.yaw += 50;
        const Model drawn = drawnWith(budget);
        EXPECT_THAT(drawn.triangles().size(), testing::AllOf(testing::Le(budget), testing::Gt(budget * 8 / 10)));
        EXPECT_GT(draws(budget).batches.size(), 1u);
        EXPECT_EQ(checkHealth(drawn).front().openEdges.size(), 0u) << budget;
    }
}

TEST_F(CutOfSphere, SpendsLessThanAThirdOnTheFarHalf)
{
    const Model drawn = drawnWith(40'000);
    const auto isFar = [&](const Triangle& t) { return drawn.mesh.positions[t.x].z < 0; };
    EXPECT_LT(std::ranges::count_if(drawn.triangles(), isFar), 40'000 / 3);
}

TEST_F(CutOfSphere, TheOldFullLevelGoesBeforeTheNewOneArrives)
{
    const std::weak_ptr<const GpuLevel> old = mesh->levels().front();
    while (mesh->hasFullLevel() && !mesh->complete())
        mesh->upload(QDeadlineTimer(1, Qt::PreciseTimer));
    EXPECT_TRUE(old.expired());
    EXPECT_EQ(draws(everyPrimitive).fullDetail, mesh->hasFullLevel());
    mesh->upload();
    EXPECT_EQ(draws(everyPrimitive).primitives(), 235'200u);
    EXPECT_EQ(mesh->levels().front()->buffers.size(), 1u);
}

TEST(ShadedCollapse, KeepsABendInTheNormalsThatThePositionsDoNotShow)
{
    const Model plane = makeModel(makeGrid({-0.5f, -0.5f, 0}, {1, 0, 0}, {0, 1, 0}, 32));
    const auto normalAt = [](const glm::vec3& p) {
        return glm::normalize(glm::vec3(std::clamp(32 * p.x, -1.0f, 1.0f), 0, 1));
    };
    ShadedPatch patch{{plane.triangles().begin(), plane.triangles().end()},
                      {plane.mesh.positions.begin(), plane.mesh.positions.end()},
                      {}};
    std::ranges::transform(patch.positions, std::back_inserter(patch.normals), normalAt);
    collapseByShading(patch, 400);
    std::erase(patch.triangles, Triangle(noIndex));
    EXPECT_EQ(patch.triangles.size(), 400u);
    float area = 0;
    for (const Triangle& t : patch.triangles) {
        const auto& at = patch.positions;
        area += glm::cross(at[t.y] - at[t.x], at[t.z] - at[t.x]).z / 2;
        const glm::vec3 mean = glm::normalize(patch.normals[t.x] + patch.normals[t.y] + patch.normals[t.z]);
        EXPECT_TRUE(near(mean, normalAt((at[t.x] + at[t.y] + at[t.z]) / 3.0f), 0.07f));
    }
    EXPECT_NEAR(area, 1, 1e-5);
}

}  // namespace
}  // namespace claylight::test
