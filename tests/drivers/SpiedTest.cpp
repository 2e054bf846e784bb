// What the driver is asked to do, and what happens when it refuses.

#include "app/diagnose/KnownScenes.h"
#include "render/geometry/shapes/Samples.h"
#include "render/gl/OffscreenContext.h"
#include "render/gl/RasterGather.h"
#include "render/gl/picture/Picture.h"
#include "render/gl/view/LiveView.h"
#include "tests/drivers/GlxSpy.h"
#include "tests/support/Bakes.h"
#include "tests/support/Looks.h"
#include "tests/support/Window.h"

#include <QAction>
#include <QPushButton>
#include <QSignalSpy>

#include <future>

namespace claylight::test {
namespace {

Shot sphereShot()
{
    return {sceneOf(makeSphere(8)), {}, plainLook(glm::vec3(1)), {}, {32, 32}};
}

TEST(Spied, TheRasterGatherNeverQueuesMoreThanAMillionTriangles)
{
    const DriverSpy spy;
    // 81 views of 80,000 triangles.
    BakeRequest request = occlusionOf({floorMesh(1, 8)});
    request.occluders = sceneOf(floorMesh(2, 200, -1));
    request.settings.method = BakeMethod::Raster;
    request.rasterGather = rasterGather;
    EXPECT_LT(largestDifference(bakedColors(request), 1), 1e-3f);
    EXPECT_GT(DriverSpy::counts().longestQueue, 3u * 80'000);
    EXPECT_LE(DriverSpy::counts().longestQueue, 3u * 1'000'000);
}

TEST(Spied, NoUniformIsLookedUpTwiceAndDrawBuffersHaveNoGaps)
{
    Shot shot = sphereShot();
    shot.inspection.wireframe = true;
    PictureRenderer renderer;
    const DriverSpy spy;
    renderer.render(shot);
    const size_t lookups = DriverSpy::counts().uniformLookups;
    EXPECT_GT(lookups, 0u);
    renderer.render(shot);
    EXPECT_EQ(DriverSpy::counts().uniformLookups, lookups);
    EXPECT_EQ(DriverSpy::counts().gaps, 0u);
}

TEST(Spied, APictureThatTheDriverRefusesIsAnError)
{
    const auto refusal = [](const Quirks& quirks) {
        const DriverSpy spy(quirks);
        return errorOf([] { PictureRenderer().render(sphereShot()); });
    };
    EXPECT_THAT(refusal({.refusesFramebuffers = true}), HasSubstr("GL_FRAMEBUFFER_UNSUPPORTED"));
    EXPECT_THAT(refusal({.refusesMeshes = true}), HasSubstr("GL_INVALID_OPERATION"));
}

TEST(Spied, APictureFitsTheMemoryThatTheDriverReports)
{
    Shot shot = sphereShot();
    shot.size = {1200, 1200};
    const QImage roomy = PictureRenderer().render(shot);
    for (const int megabytes : {40, 0}) {
        const DriverSpy spy({.freeMegabytes = megabytes});
        EXPECT_EQ(PictureRenderer().render(shot).pixel(600, 600), roomy.pixel(600, 600));
        EXPECT_LT(DriverSpy::counts().peakBytes, 40e6);
        EXPECT_GT(DriverSpy::counts().peakBytes, 5e6) << "thousands of tiny tiles would take minutes";
    }
}

/// A viewport of its own, which may be larger than the screen.
class SpiedViewport : public testing::Test {
protected:
    /// In a new viewport.
    void showRoom(int width, int height)
    {
        Scene room;
        room.add(makeSample("sample:room"));
        Look look = defaultLook();
        look.matcap = rampLook().matcap;
        viewport = std::make_unique<Viewport>();
        QObject::connect(viewport.get(), &Viewport::failed,
                         [this](const QString& message) { failure = message.toStdString(); });
        viewport->resize(width, height);
        viewport->setScene(room);
        viewport->setLook(look);
        viewport->setCamera(framed({}, room, float(width) / float(height)));
        viewport->show();
        settle();
    }

    void settle()
    {
        ASSERT_TRUE(eventually([this] { return !failure.empty() || viewport->isSettled(); }));
    }

    std::unique_ptr<Viewport> viewport;
    std::string failure;
};

TEST_F(SpiedViewport, ContextsThatDoNotShareAreReported)
{
    const DriverSpy spy({.failsToShare = true});
    showRoom(300, 200);
    EXPECT_THAT(failure, HasSubstr("share"));
}

TEST_F(SpiedViewport, ARefusedDrawIsReported)
{
    const DriverSpy spy({.refusesMeshes = true});
    showRoom(300, 200);
    EXPECT_THAT(failure, HasSubstr("GL_INVALID_OPERATION"));
}

TEST_F(SpiedViewport, FillingA4KScreenTakesUnder400Megabytes)
{
    const DriverSpy spy;
    showRoom(3840, 2160);
    EXPECT_EQ(failure, "");
    EXPECT_GT(DriverSpy::counts().peakBytes, 3840u * 2160 * 16);
    EXPECT_LT(DriverSpy::counts().peakBytes, 400e6);
}

TEST_F(SpiedViewport, ItTakesLessWhereTheDriverReportsLittleMemory)
{
    const auto peakWith = [this](int megabytes) {
        viewport.reset();
        const DriverSpy spy({.freeMegabytes = megabytes});
        showRoom(1600, 900);
        return double(DriverSpy::counts().peakBytes);
    };
    // Most of four samples for each pixel, each a normal and a depth.
    EXPECT_GT(peakWith(8000) - peakWith(0), 1600 * 900 * 4 * 8 * 0.6);
    EXPECT_EQ(failure, "");
}

TEST(SpiedView, AStepOfAResizeMakesNoRoomForTheFinishedPicture)
{
    const OffscreenContext context;
    GlResources resources;
    Shot shot = sphereShot();
    const GpuMeshes meshes = uploadedMeshes(shot);
    LiveView view(resources);
    view.setFrameRate(0.01);
    for (int frame = 0; frame < 3; ++frame) {
        shot.camera.orbit.yaw += 1;
        view.show(shot, meshes);
        gl().glFinish();
    }
    ASSERT_TRUE(view.refined()) << "there is time for finished pictures";
    const DriverSpy spy;
    shot.size = {400, 300};
    view.show(shot, meshes);
    EXPECT_FALSE(view.refined());
    // A normal, a depth and a colour for each pixel.
    EXPECT_EQ(DriverSpy::counts().allocatedBytes, 400u * 300 * 12);
}

using SpiedWindow = WindowTest;

TEST_F(SpiedWindow, OnlyTheMainWindowWaitsForTheScreen)
{
    const DriverSpy spy;
    open({"sample:blob:2000"});
    action("Bake Vertex Colours").trigger();
    settle();
    control<QPushButton>("Bake").window()->repaint();
    window->repaint();
    settle();
    EXPECT_EQ(DriverSpy::counts().swappedWindows.size(), 1u);
}

using SoftwareWindow = WindowTest;

/// llvmpipe reads the other contexts' queues with no lock, and crashes if they change meanwhile.
TEST_F(SoftwareWindow, NoTwoThreadsDrawAtOnce)
{
    open({"sample:blob:2e5"});
    const DriverSpy spy;
    const QSignalSpy pictures(&viewport(), &Viewport::pictureChanged);
    auto saving = std::async(std::launch::async, [shot = viewport().shot()] {
        PictureRenderer renderer;
        for (int picture = 0; picture < 3; ++picture)
            renderer.render(shot, 1);
    });
    Camera camera = viewport().camera();
    EXPECT_TRUE(eventually([&] {
        camera.orbit.yaw += 1;
        viewport().setCamera(camera);
        window->update();
        return pictures.size() >= 15 && saving.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
    }));
    EXPECT_EQ(DriverSpy::counts().overlaps, 0u);
}

}  // namespace
}  // namespace claylight::test
