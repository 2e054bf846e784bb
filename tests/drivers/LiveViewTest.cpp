#include "render/gl/view/LiveView.h"
#include "app/diagnose/KnownScenes.h"

#include "render/geometry/shapes/Samples.h"
#include "render/geometry/shapes/Shapes.h"
#include "render/gl/OffscreenContext.h"
#include "render/gl/picture/Picture.h"
#include "tests/support/Checks.h"
#include "tests/support/Looks.h"

#include <QThread>

namespace claylight::test {
namespace {

/// Bottom row first.
QImage pictureOf(const LiveView& view)
{
    QImage image(view.picture().size.x, view.picture().size.y, QImage::Format_RGBX8888);
    view.picture().bind();
    gl().glReadPixels(0, 0, image.width(), image.height(), GL_RGBA, GL_UNSIGNED_BYTE, image.bits());
    return image;
}

/// A white unit sphere on black that fills four fifths of the height, and a view of it.
class LiveViews : public testing::Test {
protected:
    void SetUp() override { use(sceneOf(makeSphere(24))); }

    void use(const Scene& scene)
    {
        shot.scene = scene;
        meshes = uploadedMeshes(shot);
    }

    void finish()
    {
        view.show(shot, meshes);
        while (!view.refined())
            view.refine(meshes, QDeadlineTimer(10));
    }

    /// Of the pixels where a row enters the sphere, the share that is neither black nor white.
    double softShareOfOutline() const
    {
        const QImage image = pictureOf(view);
        int rows = 0;
        int soft = 0;
        for (int y = 0; y < image.height(); ++y) {
            int x = 0;
            while (x < image.width() && qRed(image.pixel(x, y)) == 0)
                ++x;
            rows += x < image.width();
            soft += x < image.width() && qRed(image.pixel(x, y)) < 250;
        }
        return double(soft) / rows;
    }

    std::shared_ptr<OffscreenContext> context = std::make_shared<OffscreenContext>();
    GlResources resources;
    GpuMeshes meshes;
    LiveView view{resources};
    Shot shot{{}, {{}, 1.25f / Camera::tanHalfFov, {}, true}, plainLook(glm::vec3(1)), {}, {160, 120}};
};

TEST(Driver, IsTheOneThatWasAskedFor)
{
    const OffscreenContext context;
    const std::string asked = qgetenv("CLAYLIGHT_TEST_RENDERER").toStdString();
    ASSERT_NE(asked, "") << "CLAYLIGHT_TEST_RENDERER must name a driver";
    EXPECT_THAT(rendererName().toStdString(), HasSubstr(asked));
    EXPECT_EQ(isSoftwareRenderer(), !qEnvironmentVariableIsSet("force_gl_renderer"));
}

TEST(LiveView, TheFinishedPictureIsTheOneThatRenderDraws)
{
    Shot shot{{}, {}, rampLook(), {}, {160, 120}};
    shot.scene.add(makeSample("sample:blob:3000"));
    shot.look.cavity = shot.look.ssao = 0.5f;
    shot.camera = framed({}, shot.scene, shot.aspect());
    const QImage rendered = PictureRenderer().render(shot, 2);

    const OffscreenContext context;
    GlResources resources;
    LiveView view(resources);
    const GpuMeshes meshes = uploadedMeshes(shot);
    view.show(shot, meshes);
    while (!view.refined())
        view.refine(meshes, QDeadlineTimer(10));
    EXPECT_EQ(pictureOf(view).mirrored(), rendered);
}

TEST_F(LiveViews, EveryPassReportsItsTimeAndSoFrameAfterFrameIsFinished)
{
    // So few frames a second that any renderer has the time, however busy the machine.
    view.setFrameRate(0.01);
    shot.look.ssao = 0.5f;
    view.show(shot, meshes);
    EXPECT_FALSE(view.refined()) << "nothing has been measured yet";
    for (int frame = 0; frame < 5; ++frame) {
        gl().glFinish();
        shot.camera.orbit.yaw += 1;
        view.show(shot, meshes);
        EXPECT_TRUE(view.refined()) << frame;
    }
    EXPECT_GT(softShareOfOutline(), 0.4);
}

TEST_F(LiveViews, AClockReportsNoLessThanThePassHasTaken)
{
    StepClock clock;
    double reported = 0;
    TimedSteps pass{{}, [&](double milliseconds) { reported = milliseconds; }};
    for (int step = 0; step < 3; ++step)
        pass.steps.add([] { QThread::msleep(5); });
    clock.runOne(pass);
    clock.runAll(pass);
    gl().glFinish();
    clock.collect();
    EXPECT_GE(reported, 15);
}

TEST_F(LiveViews, AFrameThatCannotFitIsNeverFinishedAtOnce)
{
    // No renderer draws a picture in a microsecond.
    view.setFrameRate(1e6);
    for (int frame = 0; frame < 5; ++frame) {
        shot.camera.orbit.yaw += 1;
        view.show(shot, meshes);
        EXPECT_FALSE(view.refined()) << frame;
        finish();
    }
}

using TiledView = LiveViews;

TEST_F(TiledView, GivesThePictureOfOneWholeBuffer)
{
    shot = {{}, {}, rampLook(), {.wireframe = true, .outlineSelection = true, .section = {}}, {322, 241}, 2};
    shot.scene.add(makeSample("sample:blob:1000"));
    shot.scene.items[0].parts[0].selected = true;
    shot.look.cavity = shot.look.ssao = 0.5f;
    shot.look.background = {};
    shot.camera = framed({}, shot.scene, shot.aspect());
    meshes = uploadedMeshes(shot);
    GpuMesh& mesh = *meshes.begin()->second;
    mesh.setWire(makeWire(*mesh.mesh(), {}));
    mesh.upload();
    finish();
    LiveView tiled(resources, 2e6);
    // Each change comes in the middle of the work on the one before, and must leave nothing of it.
    std::vector<Shot> changes(5, shot);
    changes[0].size = {200, 260};
    changes[1].camera.orbit.yaw += 30;
    changes[2].look.exposure = 1;
    changes[3].look.ssao = 1;
    for (const int steps : {3, 40, 150}) {
        for (const Shot& change : changes) {
            tiled.show(change, meshes);
            for (int step = 0; step < steps; ++step)
                tiled.refine(meshes, QDeadlineTimer(0));
        }
    }
    tiled.refine(meshes, QDeadlineTimer::Forever);
    const QImage whole = pictureOf(view);
    const QImage joined = pictureOf(tiled);
    int differing = 0;
    for (qsizetype i = 0; i < whole.sizeInBytes(); ++i)
        differing += std::abs(whole.constBits()[i] - joined.constBits()[i]) > 1;
    // A tile's projection is rounded in another way, which may move an edge across a sample. With no margins it is 84.
    EXPECT_LT(differing, 20);
}

TEST_F(LiveViews, BallsTooLargeForASpriteStayRound)
{
    Mesh cloud;
    cloud.positions = {{0, 0, 0}, {1, 0, 0}};
    use(sceneOf(cloud));
    const float radius = meshes.at(shot.scene.items[0].model)->levels().front()->pointRadius;
    // A window on the rim of a ball 10,000 pixels across, which no driver has sprites for.
    const float pixel = radius / 5000;
    shot.size = {64, 64};
    shot.camera = {{radius * 0.6f, radius * 0.8f, 0}, 32 * pixel / Camera::tanHalfFov, {}, true};
    finish();
    const QImage image = pictureOf(view);
    for (int i = 0; i < 64 * 64; i += 7) {
        const int row = i / 64;
        const float out = 0.6f * (float(i % 64) - 31.5f) + 0.8f * (float(row) - 31.5f);
        if (std::abs(out) > 3) {
            ASSERT_EQ(qRed(image.pixel(i % 64, i / 64)), out < 0 ? 255 : 0) << i;
        }
    }
}

using LargeScreens = LiveViews;

TEST_F(LargeScreens, At4KEdgesAreAntialiasedAndEffectsAreNoCoarserAtRest)
{
    shot.size = {3840, 2160};
    shot.look.ssao = 0.5f;
    view.show(shot, meshes);
    ASSERT_FALSE(view.refined());
    const int inMotion = view.effects().result.size.x;
    finish();
    EXPECT_GT(softShareOfOutline(), 0.4);
    EXPECT_GE(view.effects().result.size.x, inMotion);
    EXPECT_EQ(view.effects().result.size, glm::ivec2(2560, 1440));
}

TEST_F(LargeScreens, APictureTooWideToDoubleIsStillAntialiased)
{
    shot.size = {largestTextureSide() * 2 / 3, 200};
    finish();
    EXPECT_GT(softShareOfOutline(), 0.4);
}

/// Its driver does no work, and leaves no pixels.
using EndlessCard = LiveViews;

TEST_F(EndlessCard, TheFinishedPictureKeepsComingAtOnceAndNothingWaits)
{
    // Mesa 25 crashes when such a context is destroyed.
    [[maybe_unused]] static const auto* const kept = new std::shared_ptr(context);
    ASSERT_FALSE(isSoftwareRenderer());
    static int waits = 0;
    gl().glFinish = [] { ++waits; };
    use(sceneOf(makeSphere(300)));
    shot.size = {5120, 2880};
    shot.look.ssao = 0.5f;
    // Far slower than the card, so that a busy machine cannot fail the test; all the changes together take longer.
    view.setFrameRate(5);
    int finished = 0;
    for (int change = 0; change < 2'000; ++change) {
        (change < 100 ? shot.camera.orbit.yaw : shot.look.exposure) += 1e-3f;
        view.show(shot, meshes);
        finished += change >= 50 && view.refined();
    }
    EXPECT_EQ(finished, 2'000 - 50);
    EXPECT_EQ(view.quickPrimitives(), 12u * 300 * 300);
    EXPECT_EQ(view.view().size, shot.size * 2);
    EXPECT_EQ(waits, 0);
}

}  // namespace
}  // namespace claylight::test
