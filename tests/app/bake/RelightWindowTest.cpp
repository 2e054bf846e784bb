#include "app/bake/LayerBaker.h"
#include "tests/support/Bakes.h"
#include "tests/support/Meshes.h"
#include "tests/support/Window.h"

#include <QAction>
#include <QDockWidget>

namespace claylight::test {
namespace {

/// A floor of albedo one half under a sun of 2 from straight above, with curvature over that, which is chosen.
class RelightWindow : public WindowTest {
protected:
    void SetUp() override
    {
        WindowTest::SetUp();
        show(sceneOf(withMaterial(floorMesh(1, 4), glm::vec3(0.5f))));
        document().amend([](Project& project) {
            project.lighting = {{.kind = SkyKind::None, .source = {}}, {{.color = glm::vec3(2)}}};
        });
        beginBake(BakeMode::Illumination);
        settle();
        addLayer("Curvature");
    }

    LayerBaker& baker() { return *workbench().findChild<LayerBaker*>(); }
    const ColorLayer& light() { return document().project().layers.at(0); }

    void dragSunTo(const glm::vec3& direction)
    {
        LayerPlan plan = baker().planOf(light().id).value();
        plan.lighting.lights.at(0).direction = direction;
        baker().change(plan);
    }

    void letGo()
    {
        baker().finishChange();
        settle();
    }

    float onShow() { return document().shownScene().items[0].colors()[0].g; }
    float inProject() { return document().scene().items[0].colors()[0].g; }
    bool comesToShow(float value)
    {
        return eventually([&] { return std::abs(onShow() - value) < 1e-3f; });
    }
};

TEST_F(RelightWindow, ADragIsPreviewedAndItsEndIsOneUndoStep)
{
    dragSunTo({4, 3, 0});
    EXPECT_TRUE(comesToShow(0.6f));
    EXPECT_NEAR(inProject(), 1, 1e-3);
    dragSunTo({3, 4, 0});
    letGo();
    EXPECT_NEAR(inProject(), 0.8, 1e-3);
    EXPECT_EQ(document().project().layers.size(), 2u);
    document().undoStack().undo();
    EXPECT_NEAR(onShow(), 1, 1e-3);
    EXPECT_EQ(document().undoStack().index(), 2);
}

TEST_F(RelightWindow, TracesAgainWhenItHasLetItsRaysGo)
{
    window->findChild<QDockWidget*>("look")->raise();
    settle();
    layerRow("Light");
    dragSunTo({4, 3, 0});
    EXPECT_TRUE(comesToShow(0.6f));
    dragSunTo({3, 4, 0});
    letGo();
    EXPECT_NEAR(inProject(), 0.8, 1e-3);
}

TEST_F(RelightWindow, TheSunIsDraggedWhileAnotherRowIsChosen)
{
    Camera camera = viewport().camera();
    camera.orthographic = true;
    camera.distance *= 2;
    viewport().setCamera(camera);
    settle();
    // The ball is 0.85 of the scene's radius from its middle.
    const float radius = 0.85f * std::sqrt(2.0f);
    drag(viewport(), pixelOf({0, radius, 0}), pixelOf({0.8f * radius, 0.6f * radius, 0}));
    settle();
    EXPECT_NEAR(inProject(), 0.6, 0.02);
    EXPECT_EQ(document().project().activeLayer()->name, "Curvature");
}

}  // namespace
}  // namespace claylight::test
