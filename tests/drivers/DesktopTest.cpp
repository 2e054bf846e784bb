// The real window, in terms that hold at any scale and on any window system.

#include "render/image/Color.h"
#include "tests/support/Bakes.h"
#include "tests/support/Looks.h"
#include "tests/support/Window.h"

#include <QAction>
#include <QGuiApplication>
#include <QPushButton>
#include <QTest>

namespace claylight::test {
namespace {

class Desktop : public WindowTest {
protected:
    /// A white square from -1 to 1, of 2 x 2 quads, on black and face on.
    void SetUp() override
    {
        WindowTest::SetUp();
        show(sceneOf(makeGrid({-1, -1, 0}, {2, 0, 0}, {0, 2, 0}, 2)));
        document().setLook(plainLook(glm::vec3(1)));
        viewport().setCamera({{0.003f, 0, 0}, 1.5f / Camera::tanHalfFov, {}, true});
    }

    /// In logical pixels: how much of the 20 to either side of a point has lost its green.
    double darkWidthAt(const glm::vec3& point)
    {
        settle();
        const QImage picture = viewport().grabPicture();
        const double ratio = viewport().devicePixelRatioF();
        const QPoint middle = pixelOf(point) * ratio;
        double dark = 0;
        for (int x = middle.x() - int(20 * ratio); x < middle.x() + int(20 * ratio); ++x)
            dark += 1 - linearFromSrgb8(uint8_t(qGreen(picture.pixel(x, middle.y()))));
        return dark / ratio;
    }
};

TEST_F(Desktop, ThePictureHasEveryPixelOfTheScreenAndPicksLandUnderTheCursor)
{
    settle();
    EXPECT_TRUE(QGuiApplication::platformName().startsWith(qEnvironmentVariable("QT_QPA_PLATFORM")));
    EXPECT_EQ(viewport().devicePixelRatioF(), qEnvironmentVariable("CLAYLIGHT_TEST_SCALE", "1").toDouble());
    const QSize pixels = viewport().grabPicture().size();
    EXPECT_EQ(viewport().shot().size, glm::ivec2(pixels.width(), pixels.height()));
    EXPECT_NEAR(pixels.height(), viewport().height() * viewport().devicePixelRatioF(), 1);
    EXPECT_NEAR(darkWidthAt({1, 0.5f, 0}), 20, 1.5) << "the square's edge is where the view says";
    const glm::vec3 point(0.8f, -0.7f, 0);
    EXPECT_TRUE(near(viewport().pick(pixelOf(point)).value().point, point, 0.01f));
}

TEST_F(Desktop, WiresAndHighlightsAreAsWideAtEveryScale)
{
    action("Wireframe").trigger();
    EXPECT_NEAR(darkWidthAt({0, 0.5f, 0}), 0.5, 0.05);
    const glm::vec3 red(1, 0, 0);
    const glm::vec3 onLine(0.5f, 0.5f, 0);
    const glm::vec3 dot(-0.5f, 0.5f, 0);
    const std::vector<Highlight> marks{{HighlightShape::Lines, red, 1, {{0.5f, 0.2f, 0}, {0.5f, 0.8f, 0}}},
                                       {HighlightShape::Points, red, 1, {dot}}};
    viewport().setHighlights(window.get(), std::make_shared<const std::vector<Highlight>>(marks));
    EXPECT_NEAR(darkWidthAt(onLine), 2, 0.01);
    EXPECT_NEAR(darkWidthAt(dot), 7, 0.34);
}

TEST_F(Desktop, ASculptOpensAndBakes)
{
    open({"sample:blob:2000"});
    action("Bake Vertex Colours").trigger();
    settle();
    QTest::mouseClick(&control<QPushButton>("Bake"), Qt::LeftButton);
    settle();
    ASSERT_TRUE(document().scene().items.at(0).mixed);
    const QImage picture = viewport().grabPicture();
    EXPECT_GT(qGreen(picture.pixel(picture.rect().center())), 60);
    EXPECT_EQ(qGreen(picture.pixel(2, picture.height() - 2)), 0);
}

}  // namespace
}  // namespace claylight::test
