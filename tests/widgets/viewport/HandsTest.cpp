// Trackpads and pens.

#include "render/geometry/shapes/Shapes.h"
#include "tests/support/Looks.h"
#include "tests/support/Window.h"
#include "widgets/library/LibraryGrid.h"
#include "widgets/library/LibraryModel.h"
#include "widgets/viewport/Markers.h"
#include "widgets/viewport/Navigator.h"

#include <QMouseEvent>
#include <QSignalSpy>

namespace claylight::test {
namespace {

void scroll(QWidget& widget, QPoint pixels, QPoint angle, Qt::KeyboardModifiers modifiers = {})
{
    const QPointF at = widget.rect().center();
    QWheelEvent wheel(at, widget.mapToGlobal(at), pixels, angle, Qt::NoButton, modifiers, Qt::ScrollUpdate, false);
    QCoreApplication::sendEvent(&widget, &wheel);
}

class Hands : public testing::Test {
protected:
    void SetUp() override
    {
        viewport.resize(400, 300);
        viewport.setScene(sceneOf(makeSphere(8)));
        viewport.setLook(plainLook(glm::vec3(1)));
        viewport.setCamera(start);
    }

    void send(QEvent::Type type, QPointF offset, Qt::MouseButton button = Qt::NoButton)
    {
        held.setFlag(button, type == QEvent::MouseButtonPress);
        const QPointF at = QPointF(200, 150) + offset;
        QMouseEvent event(type, at, viewport.mapToGlobal(at), button, held, modifiers, device);
        QCoreApplication::sendEvent(&viewport, &event);
    }

    void stroke(QPointF by)
    {
        viewport.setCamera(start);
        send(QEvent::MouseButtonPress, {}, Qt::LeftButton);
        send(QEvent::MouseMove, by);
        send(QEvent::MouseButtonRelease, by, Qt::LeftButton);
    }

    const Camera start{{}, 5, {}, false};
    const QPointingDevice pen{"pen",
                              1,
                              QInputDevice::DeviceType::Stylus,
                              QPointingDevice::PointerType::Pen,
                              QInputDevice::Capability::Position,
                              1,
                              3};
    const QPointingDevice* device = &pen;
    Qt::MouseButtons held;
    Qt::KeyboardModifiers modifiers;
    Viewport viewport;
    Navigator navigator{viewport};
};

TEST_F(Hands, EverySchemeOrbitsPansAndZoomsWithTheLeftButtonAlone)
{
    constexpr Qt::KeyboardModifiers shift = Qt::ShiftModifier;
    constexpr Qt::KeyboardModifiers ctrl = Qt::ControlModifier;
    constexpr Qt::KeyboardModifiers alt = Qt::AltModifier;
    const std::map<NavigationScheme, std::array<Qt::KeyboardModifiers, 3>> keys{
        {NavigationScheme::Default, {Qt::NoModifier, shift, ctrl}},
        {NavigationScheme::Blender, {alt, alt | shift, alt | ctrl}},
        {NavigationScheme::Maya, {alt, alt | shift, alt | ctrl}},
        {NavigationScheme::ZBrush, {Qt::NoModifier, alt, ctrl}}};
    for (const auto& [scheme, name] : navigationNames) {
        navigator.setScheme(scheme);
        for (size_t motion = 0; motion < 3; ++motion) {
            modifiers = keys.at(scheme)[motion];
            stroke({60, 0});
            EXPECT_EQ(viewport.camera().orbit.yaw != 0, motion == 0) << name;
            EXPECT_EQ(viewport.camera().target != start.target, motion == 1) << name;
            EXPECT_EQ(viewport.camera().distance != start.distance, motion == 2) << name;
        }
    }
    EXPECT_THAT(describeDrags(NavigationScheme::Maya, CameraMotion::Pan),
                testing::ElementsAre("Alt+middle drag", "Alt+Shift+left drag"));
}

TEST_F(Hands, APensTapIsAClickThoughItSlipsAsFarAsAMousesDrag)
{
    const QSignalSpy clicks(&navigator, &Navigator::clicked);
    stroke({5, -4});
    EXPECT_EQ(clicks.size(), 1);
    EXPECT_TRUE(viewport.camera() == start);
    device = QPointingDevice::primaryPointingDevice();
    stroke({5, -4});
    EXPECT_EQ(clicks.size(), 1);
    EXPECT_FALSE(viewport.camera() == start);
}

TEST_F(Hands, APensTapChoosesALightWithoutMovingIt)
{
    Markers markers(viewport);
    markers.set({{{}, 0.3f, glm::vec3(1), nullptr}});
    const QSignalSpy presses(&markers, &Markers::pressed);
    int drags = 0;
    QObject::connect(&markers, &Markers::dragged, [&] { ++drags; });
    stroke({5, -4});
    EXPECT_EQ(presses.size(), 1);
    EXPECT_EQ(drags, 0);
    stroke({30, 0});
    EXPECT_EQ(drags, 1);
}

TEST_F(Hands, APensSideButtonGoesOnOrbitingWhenItsTipTouches)
{
    navigator.setScheme(NavigationScheme::Blender);
    const QSignalSpy clicks(&navigator, &Navigator::clicked);
    send(QEvent::MouseButtonPress, {}, Qt::MiddleButton);
    send(QEvent::MouseButtonPress, {}, Qt::LeftButton);
    send(QEvent::MouseMove, {50, 0});
    send(QEvent::MouseButtonRelease, {50, 0}, Qt::LeftButton);
    send(QEvent::MouseMove, {100, 0});
    EXPECT_NEAR(viewport.camera().orbit.yaw, -100 * 0.4, 1e-3);
    EXPECT_EQ(clicks.size(), 0);
}

TEST_F(Hands, SmoothScrollingZoomsALittleEachTimeAndAsFarAsTheWheel)
{
    for (const bool onlyPixels : {false, true}) {
        viewport.setCamera(start);
        for (int event = 1; event <= 30; ++event) {
            scroll(viewport, {0, 2}, {0, onlyPixels ? 0 : 4});
            ASSERT_NEAR(viewport.camera().distance, 5 * std::pow(0.85, event / 30.0), 1e-4);
        }
    }
}

TEST(LibraryHands, SmoothScrollingAndPinchingZoomByHowFarTheyGoAndNotByHowOften)
{
    LibraryModel model;
    LibraryGrid grid(model);
    int steps = 0;
    QObject::connect(&grid, &LibraryGrid::zoomed, [&](int more) { steps += more; });
    for (int event = 0; event < 60; ++event)
        scroll(*grid.viewport(), {0, 2}, {0, 4}, Qt::ControlModifier);
    EXPECT_EQ(steps, 2);
    scroll(*grid.viewport(), {}, {0, -360}, Qt::ControlModifier);
    EXPECT_EQ(steps, -1);
    for (int event = 0; event < 50; ++event) {
        QNativeGestureEvent pinch(Qt::ZoomNativeGesture, QPointingDevice::primaryPointingDevice(), 2, {}, {}, {}, 0.01,
                                  {});
        QCoreApplication::sendEvent(grid.viewport(), &pinch);
    }
    EXPECT_EQ(steps, 2);
}

}  // namespace
}  // namespace claylight::test
