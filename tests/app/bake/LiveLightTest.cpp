#include "app/bake/BakeStudio.h"
#include "tests/support/Bakes.h"
#include "tests/support/Window.h"

#include <QAction>

namespace claylight::test {
namespace {

/// A white floor, baked under a sun from straight above.
class LiveLightWindow : public WindowTest {
protected:
    void SetUp() override
    {
        WindowTest::SetUp();
        show(sceneOf(floorMesh(1, 4)));
        action("Bake Vertex Colours").trigger();
        const BakeRequest request = illuminationOf({}, 0, 4);
        document().amend([&](Project& project) {
            project.bake = request.settings;
            project.lighting = {request.lighting.sky, {Light()}};
        });
        action("Bake Now").trigger();
        settle();
    }

    BakeStudio& studio() { return *workbench().findChild<BakeStudio*>(); }
    void dragSunTo(const glm::vec3& direction)
    {
        studio().editLighting({studio().lighting().sky, {{.direction = direction}}}, Gesture::Drag);
        rest();
    }
    void letGo()
    {
        studio().endGesture();
        rest();
    }
    void rest()
    {
        QCoreApplication::processEvents();
        settle();
    }
    float onShow() { return document().shownScene().items[0].colors()[0].g; }
    float inProject() { return document().scene().items[0].colors()[0].g; }
};

TEST_F(LiveLightWindow, ADragIsPreviewedAndItsEndIsAnUndoStep)
{
    dragSunTo({4, 3, 0});
    EXPECT_NEAR(onShow(), 0.6, 1e-3);
    EXPECT_NEAR(inProject(), 1, 1e-3);
    dragSunTo({3, 4, 0});
    letGo();
    EXPECT_NEAR(inProject(), 0.8, 1e-3);
    ASSERT_EQ(document().project().layers.size(), 1u);
    EXPECT_EQ(document().project().layers[0].recipe.lighting, studio().lighting());
    document().undoStack().undo();
    rest();
    EXPECT_NEAR(onShow(), 1, 1e-3);
}

TEST_F(LiveLightWindow, TracesAgainWhenItHasNoRaysAndCanBeTurnedOff)
{
    action("Light Follows the Hand").trigger();
    dragSunTo({4, 3, 0});
    letGo();
    EXPECT_NEAR(onShow(), 1, 1e-3);
    action("Light Follows the Hand").trigger();
    dragSunTo({3, 4, 0});
    letGo();
    EXPECT_NEAR(inProject(), 0.8, 1e-3);
}

}  // namespace
}  // namespace claylight::test
