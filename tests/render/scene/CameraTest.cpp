#include "render/scene/View.h"
#include "tests/support/Checks.h"

#include <random>

namespace claylight::test {
namespace {

TEST(Lens, TheFieldOfViewIsThatOfAFullFrameAndTheTargetKeepsItsSize)
{
    const Camera usual{{}, 10, {}, false};
    for (const float length : {12.0f, 50.0f, 300.0f}) {
        const Camera camera = withFocalLength(usual, length);
        const View view(camera, {600, 400}, {});
        // A pinhole: 12 mm above the middle of the film is the top of the picture.
        EXPECT_NEAR(view.pixelOf(camera.eye() + glm::vec3(0, 12, -length))->y, 0, 0.01);
        EXPECT_NEAR(view.pixelOf({1, 0, 0})->x, View(usual, {600, 400}, {}).pixelOf({1, 0, 0})->x, 0.01);
    }
}

TEST(Trackball, TurnsAboutThePicturesOwnAxesAlsoOverThePoles)
{
    std::mt19937 random(1);
    Orbit orbit;
    for (int step = 0; step < 200; ++step) {
        const auto degrees = float(step < 8 ? 45 : int(random() % 80) - 40);
        const float sine = std::sin(glm::radians(degrees));
        const float cosine = std::cos(glm::radians(degrees));
        const int axis = step < 8 ? 1 : step % 2;
        const glm::mat3 before = orbit.worldFromView();
        orbit = tumbled(orbit, axis == 0 ? degrees : 0, axis == 1 ? degrees : 0);
        ASSERT_TRUE(near(orbit.worldFromView()[2], before[2] * cosine + before[axis] * sine, 1e-5f)) << step;
        ASSERT_TRUE(near(orbit.worldFromView()[1 - axis], before[1 - axis], 1e-5f)) << step;
    }
}

TEST(Snapping, GivesTheNearestAxesAndKeepsATurntableUpright)
{
    EXPECT_EQ(snappedToAxes({40, -44}), orbitOf(AxisView::Front));
    EXPECT_EQ(snappedToAxes({-50, 10}), orbitOf(AxisView::Left));
    EXPECT_EQ(snappedToAxes({44, 80}), orbitOf(AxisView::Top));
    EXPECT_EQ(snappedToAxes({100, 5, 80}), (Orbit{90, 0, 90}));
}

}  // namespace
}  // namespace claylight::test
