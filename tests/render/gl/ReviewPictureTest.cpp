#include "render/gl/passes/GeometryPass.h"
#include "render/gl/picture/Sheet.h"
#include "render/image/Color.h"
#include "render/project/Looks.h"
#include "tests/support/Bakes.h"
#include "tests/support/Checks.h"
#include "tests/support/Looks.h"

namespace claylight::test {
namespace {

glm::vec3 lightAt(const QImage& picture, const glm::vec2& pixel)
{
    const QColor color = picture.pixelColor(int(pixel.x), int(pixel.y));
    return linearFromSrgb(glm::vec3(color.red(), color.green(), color.blue()) / 255.0f);
}

/// Of what is not black.
QRect extentIn(const QImage& picture, const QRect& place)
{
    QRect found;
    for (int y = place.top(); y <= place.bottom(); ++y) {
        for (int x = place.left(); x <= place.right(); ++x)
            found |= qRed(picture.pixel(x, y)) > 220 ? QRect(x, y, 1, 1) : QRect();
    }
    return found;
}

TEST(PartMatcaps, EachOfManyPartsShowsItsOwnWithItsOwnTints)
{
    constexpr int side = 25;
    Mesh tiles;
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            tiles.parts.push_back({{}, uint32_t(tiles.faceCount()), 1});
            appendShape(tiles, makeGrid({x, y, 0}, {1, 0, 0}, {0, 1, 0}));
        }
    }
    Shot shot{sceneOf(tiles), {}, plainLook(glm::vec3(0.2f), glm::vec3(0.05f)), {}, {250, 250}};
    shot.camera = framed({{}, 1, {}, true}, shot.scene, 1);
    shot.look.diffuse.tint = {1, 0, 1};
    shot.look.exposure = 1;
    const std::array matcaps{MatcapPtr(), plainLook({0.4f, 0.1f, 0}).matcap,
                             plainLook({0, 0.2f, 0.2f}, glm::vec3(0.1f)).matcap, rampLook().matcap};
    const Shot plain = shot;
    for (size_t part = 0; part < tiles.parts.size(); ++part)
        shot.scene.items[0].parts[part].look = {matcaps[part % 4], {glm::vec3(float(part % 7) / 7)}, {{1, 0, 0}}};
    EXPECT_TRUE(sameGeometry(plain, shot)) << "a new matcap for a part must not redraw the triangles";

    PictureRenderer renderer;
    for (const bool perVertex : {false, true}) {
        shot.look.perVertex = perVertex;
        const QImage picture = renderer.render(shot);
        for (size_t part = 0; part < tiles.parts.size(); ++part) {
            const float tint = float(part % 7) / 7;
            const std::array expected{glm::vec3(0.25f, 0.05f, 0.25f), glm::vec3(0.4f, 0.1f, 0) * tint,
                                      glm::vec3(0.1f, 0.2f * tint, 0.2f * tint), rampAt({0, 0}) * tint};
            const glm::vec3 middle = tiles.positions[4 * part] + glm::vec3(0.5f, 0.5f, 0);
            ASSERT_TRUE(near(lightAt(picture, *View(shot.camera, shot.size, {}).pixelOf(middle)),
                             2.0f * expected[part % 4], 0.01f))
                << part;
        }
    }
}

TEST(PartMatcaps, TheMatcapBakeFollowsThem)
{
    BakeRequest request = occlusionOf({makeSphere(3), moved(makeSphere(3), {3, 0, 0})});
    request.settings.mode = BakeMode::Matcap;
    request.look = plainLook(glm::vec3(0.5f));
    request.look.diffuse.strength = 0.5f;
    request.scene.items[1].parts[0].look.matcap = plainLook(glm::vec3(0.8f), glm::vec3(0.1f)).matcap;
    request.scene.items[1].parts[0].look.diffuse.strength = 0.25f;
    EXPECT_LT(largestDifference(bakedColors(request, 0), 0.25f), 1e-5f);
    EXPECT_LT(largestDifference(bakedColors(request, 1), 0.3f), 1e-5f);
}

TEST(ContactShadow, IsTheSkyThatABallHidesAlsoOnATransparentBackground)
{
    Shot shot{sceneOf(moved(makeSphere(40), {5, 8, -3})),
              {{5, 7, -3}, 12, {30, 12}, false},
              plainLook(glm::vec3(1)),
              {},
              {400, 300}};
    shot.look.background.kind = BackgroundKind::Transparent;
    shot.look.shadow = 1;
    PictureRenderer renderer;
    for (const bool orthographic : {false, true}) {
        shot.camera.orthographic = orthographic;
        const QImage picture = renderer.render(shot);
        const auto alphaAt = [&](float away) {
            const glm::vec3 point = shot.camera.target + shot.camera.orbit.worldFromView()[0] * away;
            const glm::vec2 pixel = *View(shot.camera, shot.size, {}).pixelOf(point);
            return picture.pixelColor(int(pixel.x), int(pixel.y)).alphaF();
        };
        // R^2 cos / D^2, for the ball's centre at D.
        for (const float away : {-0.9f, 0.5f, 0.7f})
            EXPECT_NEAR(alphaAt(away), std::pow(1 + away * away, -1.5), 0.04) << away;
        EXPECT_EQ(alphaAt(3), 0);
    }
    shot.camera.orbit.pitch = -30;
    const QImage fromBelow = renderer.render(shot);
    shot.look.shadow = 0;
    EXPECT_EQ(fromBelow, renderer.render(shot));
}

TEST(Sheet, ShowsEachSideWholeAndAtOneScale)
{
    const Shot shot{
        sceneOf(makeBox({{0, 0, 0}, {1, 6, 2}})), {{}, 1, {}, true}, plainLook(glm::vec3(1)), {}, {800, 400}};
    PictureRenderer renderer;
    const QImage picture = drawSheet(renderer, shot, sheetOfSides(shot));
    ASSERT_EQ(picture.size(), QSize(800, 400));
    const std::array widths{1.0, 3 / std::sqrt(2.0), 2.0, 1.0};
    const int height = extentIn(picture, {0, 0, 200, 400}).height();
    EXPECT_GT(height, 300);
    for (int cell = 0; cell < 4; ++cell) {
        const QRect extent = extentIn(picture, {200 * cell, 0, 200, 400});
        EXPECT_EQ(extent.height(), height);
        EXPECT_NEAR(extent.width(), widths[size_t(cell)] * height / 6, 2.5);
    }
}

TEST(Sheet, SavedViewsOfDifferentZoomsShareTheWidestScale)
{
    const Shot shot{sceneOf(makeSphere(20)), {}, plainLook(glm::vec3(1)), {}, {180, 90}};
    std::vector<SavedView> views(2);
    views[0].take({{}, 2 / Camera::tanHalfFov, {}, true}, shot.scene);
    views[1].take(withFocalLength({{}, 0.5f / Camera::tanHalfFov, {70, 20}, true}, 85), shot.scene);
    PictureRenderer renderer;
    const QImage picture = drawSheet(renderer, shot, sheetOfViews(shot, views));
    EXPECT_NEAR(extentIn(picture, {0, 0, 90, 90}).width(), 45, 2);
    EXPECT_NEAR(extentIn(picture, {90, 0, 90, 90}).width(), 45, 2);
}

}  // namespace
}  // namespace claylight::test
