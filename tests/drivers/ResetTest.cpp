#include "render/geometry/shapes/Shapes.h"
#include "render/gl/picture/Picture.h"
#include "tests/drivers/GlxSpy.h"
#include "tests/support/Looks.h"
#include "tests/support/Window.h"

#include <QAction>
#include <QPushButton>
#include <QScreen>
#include <QSignalSpy>
#include <QStatusBar>

namespace claylight::test {
namespace {

class DriverReset : public WindowTest {
protected:
    void SetUp() override
    {
        WindowTest::SetUp();
        show(sceneOf(makeSphere(8)));
    }

    /// Waits until the X server shows it in the middle of the viewport, since the view may be sound and the window
    /// frozen.
    bool reachesScreen(const QColor& color)
    {
        settle();
        const QPoint middle = viewport().mapToGlobal(viewport().rect().center());
        return eventually([&] { return window->screen()->grabWindow(0).toImage().pixel(middle) == color.rgb(); });
    }

    void resetAndRecolor(const glm::vec3& color)
    {
        resetDriver();
        document().setLook(plainLook(color));
    }
};

TEST_F(DriverReset, TheViewComesBackAndTheStatusBarSaysWhatHappened)
{
    const Scene scene = document().scene();
    const QSize size = window->size();
    const QSignalSpy restarts(&viewport(), &Viewport::restarted);
    resetAndRecolor({0, 1, 0});
    ASSERT_TRUE(eventually([&] { return restarts.size() == 1; }));
    EXPECT_TRUE(reachesScreen(Qt::green));

    // With nothing to draw, and another window that has contexts of its own.
    action("Bake Vertex Colours").trigger();
    settle();
    resetDriver();
    ASSERT_TRUE(eventually([&] { return !viewport().isSettled(); }));
    document().setLook(plainLook({0, 0, 1}));
    ASSERT_TRUE(eventually([&] { return restarts.size() == 2; }));
    EXPECT_TRUE(control<QPushButton>("Bake").isVisible());
    control<QPushButton>("Bake").window()->close();
    EXPECT_TRUE(reachesScreen(Qt::blue));
    EXPECT_EQ(window->size(), size);
    EXPECT_THAT(window->statusBar()->currentMessage().toStdString(), HasSubstr("driver was reset"));
    EXPECT_EQ(takeMessage(), "");
    EXPECT_TRUE(document().scene() == scene);
}

TEST_F(DriverReset, OneThatKeepsHappeningEndsInAMessageAndTheSceneIsKept)
{
    const Scene scene = document().scene();
    std::string message;
    int resets = 0;
    while (message.empty() && ++resets < 10) {
        resetAndRecolor(glm::vec3(0.1f * float(resets)));
        ASSERT_TRUE(eventually([&] { return !(message += takeMessage()).empty() || viewport().isSettled(); }));
    }
    EXPECT_EQ(resets, 4);
    EXPECT_THAT(message, HasSubstr("save or export your work"));
    EXPECT_TRUE(document().scene() == scene);
}

TEST(DriverResetOffscreen, APictureThatItSpoilsIsAnError)
{
    const Shot shot{sceneOf(makeSphere(8)), {}, plainLook(glm::vec3(1)), {}, {32, 32}};
    PictureRenderer renderer;
    renderer.render(shot);
    resetDriver();
    EXPECT_THAT(errorOf([&] { renderer.render(shot); }), HasSubstr("driver was reset"));
}

}  // namespace
}  // namespace claylight::test
