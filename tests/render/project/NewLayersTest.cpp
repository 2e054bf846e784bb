#include "render/project/NewLayers.h"
#include "render/project/PartEdits.h"
#include "render/project/Staleness.h"
#include "render/project/file/OpenProject.h"
#include "render/project/file/SaveProject.h"
#include "tests/support/Bakes.h"
#include "tests/support/Checks.h"
#include "tests/support/Meshes.h"
#include "tests/support/Paths.h"
#include "tests/support/Projects.h"

#include <gmock/gmock.h>

namespace claylight::test {
namespace {

class NewLayers : public testing::Test {
protected:
    void openShape(const Mesh& mesh)
    {
        project.files = {fileOfItem(sceneOf(mesh).items[0])};
        project.lighting = skyAndSun();
    }

    LayerId add(
        BakeMode mode, const std::function<void(LayerPlan&)>& change = [](LayerPlan&) {})
    {
        LayerPlan plan = newLayer(project, mode, {});
        plan.settings.effort.samples = 256;
        change(plan);
        bakeInto(project, {plan});
        return plan.id;
    }

    glm::vec3 color(size_t vertex = 0) const { return coloredScene(project).items[0].colors()[vertex]; }

    Project project;
};

TEST_F(NewLayers, InAnyOrderEachShowsAndHidesNothing)
{
    std::array modes{BakeMode::Occlusion, BakeMode::Illumination, BakeMode::Curvature, BakeMode::Fill,
                     BakeMode::Height};
    do {
        project = {};
        openShape(floorMesh(1, 1));
        for (const BakeMode mode : modes)
            add(mode,
                [](LayerPlan& plan) { plan.shape.light *= plan.settings.mode == BakeMode::Illumination ? 1 : 0.8f; });
        for (const ColorLayer& layer : project.layers) {
            Project without = project;
            without.layer(layer.id)->visible = false;
            ASSERT_TRUE(layer.visible && !isCovered(project, layer));
            ASSERT_GT(glm::distance(glm::vec3(coloredScene(without).items[0].colors()[0]), color()), 0.005f)
                << qPrintable(layer.name);
        }
    } while (std::ranges::next_permutation(modes).found);
}

TEST_F(NewLayers, ASecondLightAddsToTheFirst)
{
    openShape(withMaterial(floorMesh(1, 1), glm::vec3(0.4f)));
    add(BakeMode::Illumination);
    add(BakeMode::Illumination);
    EXPECT_TRUE(near(color(), glm::vec3(1 - 0.7f * 0.7f), 1e-3f));
    project.layers[1].shape.blend = Blend::Replace;
    EXPECT_TRUE(isCovered(project, project.layers[0]));
}

TEST_F(NewLayers, LightBouncesOffAFillThatStartsFromTheTint)
{
    // Inside a ball of emission 1 and albedo a, two bounces give L = 1 + a + a^2.
    openShape(withMaterial(flipped(makeSphere(6)), glm::vec3(0.9f), glm::vec3(1)));
    project.lighting = {};
    const LayerId light = add(BakeMode::Illumination, [](LayerPlan& plan) { plan.settings.effort.bounces = 2; });
    const glm::vec3 tint = project.look.diffuse.tint = {0.5f, 0.25f, 0};
    const LayerId fill = add(BakeMode::Fill);
    ASSERT_THAT(staleLayers(project), testing::ElementsAre(light));

    bakeInto(project, plansOf(project, {light}));
    EXPECT_TRUE(near(color(), tint * (1.0f + tint + tint * tint) + 1.0f, 0.01f));
    EXPECT_THAT(staleLayers(project), testing::IsEmpty());
    const Scratch scratch;
    saveProject(scratch.path("a.claylight"), project);
    EXPECT_THAT(staleLayers(openFiles({scratch.path("a.claylight")}).project), testing::IsEmpty());
    project.layer(fill)->shape.light.b = 1;
    EXPECT_THAT(staleLayers(project), testing::ElementsAre(light));
}

TEST_F(NewLayers, AFillTakesTheSelectionAndTintsPaint)
{
    const Scratch scratch;
    project = openFiles({scratch.write("a.obj", floorAndLid)}).project;
    project.look.diffuse.tint = glm::vec3(0.5f);
    add(BakeMode::Fill);
    EXPECT_TRUE(near(color(0), {0.5f, 0.5f, 0}, 1e-6f));
    project.look.diffuse.tint = {0, 0, 1};
    selectParts(project, {{0, 1}});
    add(BakeMode::Fill);
    EXPECT_TRUE(near(color(0), {0.5f, 0.5f, 0}, 1e-6f));
    EXPECT_TRUE(near(color(4), {0, 0, 1}, 1e-6f));
}

TEST_F(NewLayers, HeightRunsFromTheLowestVertexToTheHighest)
{
    openShape(makeSphere(4));
    add(BakeMode::Height, [](LayerPlan& plan) { plan.shape = {}; });
    const Mesh& ball = project.files[0].model->mesh;
    for (size_t vertex = 0; vertex < ball.positions.size(); ++vertex)
        ASSERT_NEAR(color(vertex).r, (1 + ball.positions[vertex].y) / 2, 1e-5);
}

TEST_F(NewLayers, HiddenPaintLeavesWhiteAndClayUnderLight)
{
    Mesh floor = floorMesh(1, 1);
    floor.paint.assign(4, {0, 0, 1, 1});
    openShape(floor);
    project.paintVisible = false;
    EXPECT_TRUE(near(color(), glm::vec3(1), 0));
    add(BakeMode::Illumination);
    EXPECT_TRUE(near(color(), clayColor * 0.75f, 1e-3f));
    project.paintVisible = true;
    EXPECT_TRUE(near(color(), {0, 0, 0.75f}, 1e-3f));
}

TEST_F(NewLayers, KnowHowMuchSkyABallOnAFloorSees)
{
    for (const BakeMode mode : {BakeMode::Occlusion, BakeMode::Illumination}) {
        project = {};
        openShape(makeSphere(8));
        project.lighting.sky.kind = SkyKind::None;
        add(mode, [](LayerPlan& plan) { plan.settings.ground = true; });
        project.look.show = Show::Lit;
        const SceneItem item = coloredScene(project).items[0];
        ASSERT_TRUE(item.openSky);
        for (size_t vertex = 0; vertex < item.openSky->size(); ++vertex)
            ASSERT_NEAR((*item.openSky)[vertex], (1 + item.model->normals[vertex].y) / 2, 0.04);
    }
}

TEST_F(NewLayers, PowerAndFewerBouncesNeedNoRaysButAMovedLightDoes)
{
    openShape(withMaterial(floorMesh(1, 1), glm::vec3(0.5f)));
    project.lighting.lights[0].color.b = 0;
    ColorLayer& layer = *project.layer(add(BakeMode::Illumination));
    LayerPlan plan = planOf(layer);
    plan.lighting.lights[0].color = {1, 0.25f, 0};
    plan.lighting.sky.color = glm::vec3(0.125f);
    plan.settings.effort.bounces = 1;
    layer.mix = mixThatGives(layer, plan).value();
    EXPECT_TRUE(near(color(), 0.5f * (glm::vec3(1, 0.25f, 0) + 0.125f), 1e-3f));
    EXPECT_TRUE(planOf(layer) == plan);

    plan.lighting.lights[0].color.b = 1;
    EXPECT_FALSE(mixThatGives(layer, plan)) << "no blue was baked";
    plan = planOf(layer);
    plan.lighting.lights[0].direction.x = 1;
    EXPECT_FALSE(mixThatGives(layer, plan));
    plan = planOf(layer);
    plan.settings.effort.bounces = 4;
    EXPECT_FALSE(mixThatGives(layer, plan));
}

}  // namespace
}  // namespace claylight::test
