#include "widgets/viewport/Viewport.h"

#include "render/geometry/shapes/Shapes.h"
#include "tests/support/Looks.h"
#include "tests/support/Window.h"
#include "widgets/viewport/Navigator.h"

#include <QHBoxLayout>
#include <QSignalSpy>
#include <QTest>

namespace claylight::test {
namespace {

constexpr QRgb red = 0xffff0000;
constexpr QRgb green = 0xff00ff00;
constexpr QRgb black = 0xff000000;

/// A red unit sphere on black, three radii from the top of the picture to its middle.
class LoneViewport : public testing::Test {
protected:
    void SetUp() override
    {
        viewport->resize(400, 300);
        viewport->setScene(sceneOf(makeSphere(32)));
        viewport->setLook(plainLook({1, 0, 0}));
        viewport->setCamera({{}, 3 / Camera::tanHalfFov, {}, true});
        viewport->show();
        settle();
    }

    void settle()
    {
        ASSERT_TRUE(eventually([this] { return viewport->isSettled(); }));
    }

    /// Sends the last change to be drawn, but does not take the answer.
    static void beginFrame() { QCoreApplication::sendPostedEvents(nullptr, QEvent::MetaCall); }

    /// Returns once the render thread has done all that it has been sent, which a pick queues behind.
    void awaitRenderThread() { ASSERT_TRUE(viewport->pick(viewport->rect().center())); }

    QRgb middle()
    {
        settle();
        return viewport->grabPicture().pixel(viewport->rect().center());
    }

    std::unique_ptr<Viewport> viewport = std::make_unique<Viewport>();
};

TEST_F(LoneViewport, AtRestItDrawsNothing)
{
    const QSignalSpy pictures(viewport.get(), &Viewport::pictureChanged);
    const auto picturesAfter = [&](const Look& look) {
        viewport->setLook(look);
        viewport->update();
        // Round after round, so that a picture which asks for the next one would be seen too.
        for (int round = 0; round < 5; ++round) {
            QCoreApplication::processEvents();
            awaitRenderThread();
        }
        return pictures.size();
    };
    EXPECT_EQ(picturesAfter(viewport->shot().look), 0);
    EXPECT_TRUE(viewport->isSettled());
    EXPECT_GT(picturesAfter(plainLook(glm::vec3(1))), 0) << "the same wait is enough to see a picture";
}

TEST_F(LoneViewport, ChangesThatOutrunTheFramesEndInTheLastOne)
{
    for (int change = 0; change < 200; ++change) {
        viewport->setLook(plainLook({0, 0, float(change) / 200}));
        if (change % 10 == 0)
            viewport->setScene(sceneOf(makeSphere(8 + change / 10)));
        QCoreApplication::processEvents();
    }
    viewport->setLook(plainLook({0, 1, 0}));
    EXPECT_FALSE(viewport->isSettled());
    EXPECT_EQ(middle(), green);
}

TEST_F(LoneViewport, HalfOfAChangeIsNeverDrawn)
{
    viewport->setLook(plainLook({0, 1, 0}));
    awaitRenderThread();
    EXPECT_EQ(viewport->grabPicture().pixel(viewport->rect().center()), red);
    beginFrame();
    awaitRenderThread();
    EXPECT_EQ(viewport->grabPicture().pixel(viewport->rect().center()), green) << "the same wait is enough";
}

TEST_F(LoneViewport, AfterAResizeTheSphereIsRoundAgain)
{
    viewport->resize(900, 600);
    ASSERT_TRUE(eventually([this] { return viewport->shot().size == glm::ivec2(900, 600); }));
    settle();
    const QImage picture = viewport->grabPicture();
    // Its radius is a sixth of the height.
    EXPECT_EQ(picture.pixel(450 + 97, 300), red);
    EXPECT_EQ(picture.pixel(450 + 103, 300), black);
    EXPECT_EQ(picture.pixel(450, 300 + 97), red);
    EXPECT_EQ(picture.pixel(450, 300 + 103), black);
}

TEST_F(LoneViewport, ItDrawsAgainInAnotherWindowsContext)
{
    QWidget other;
    (new QHBoxLayout(&other))->addWidget(viewport.get());
    viewport->setLook(plainLook({0, 1, 0}));
    other.show();
    EXPECT_EQ(middle(), green);
    viewport.reset();
}

TEST_F(LoneViewport, ItCanBeDestroyedInTheMiddleOfItsWork)
{
    const Scene scene = sceneOf(makeSphere(200));
    const std::weak_ptr<const Model> model = scene.items[0].model;
    // While the mesh is being prepared, and with its first picture drawn but its levels yet to be built.
    for (const bool pictured : {false, true}) {
        viewport = std::make_unique<Viewport>();
        viewport->setLook(plainLook({1, 0, 0}));
        viewport->setScene(scene);
        QEventLoop loop;
        QObject::connect(viewport.get(), &Viewport::waitingChanged, &loop, [&](bool waiting) {
            if (waiting != pictured)
                loop.quit();
        });
        viewport->show();
        loop.exec();
        ASSERT_FALSE(viewport->isSettled());
        ASSERT_GT(model.use_count(), 2) << "the viewport's threads hold it too";
        viewport.reset();
        EXPECT_EQ(model.use_count(), 1);
    }
}

TEST_F(LoneViewport, TheWheelZoomsTowardsTheSurfaceWhetherTheViewportIsBusyOrNot)
{
    const Navigator navigator(*viewport);
    const glm::vec3 point(0.6f, 0, 0.8f);
    for (const bool busy : {false, true}) {
        viewport->setCamera({{}, 4, {}, false});
        busy ? beginFrame() : settle();
        const glm::vec2 pixel = viewport->view().pixelOf(point).value();
        const float before = glm::distance(viewport->camera().eye(), point);
        for (int notch = 0; notch < 10; ++notch) {
            const QPointF at(pixel.x, pixel.y);
            QWheelEvent wheel(at, viewport->mapToGlobal(at), {}, {0, 120}, Qt::NoButton, {}, Qt::NoScrollPhase, false);
            QCoreApplication::sendEvent(viewport.get(), &wheel);
        }
        EXPECT_EQ(viewport->camera().distance == 4, busy);
        settle();
        EXPECT_NEAR(glm::distance(viewport->camera().eye(), point), before * std::pow(0.85f, 10.0f), 0.01f);
        EXPECT_LT(glm::distance(viewport->view().pixelOf(point).value(), pixel), 1);
    }
}

TEST_F(LoneViewport, ALateHitOnAMeshThatHasGoneIsAMiss)
{
    for (const bool replaced : {false, true}) {
        settle();
        viewport->setLook(plainLook({0, 1, 0}));
        beginFrame();
        std::optional<bool> hit;
        viewport->pick(viewport->rect().center(), viewport.get(),
                       [&](const std::optional<SurfaceHit>& found) { hit = found.has_value(); });
        if (replaced)
            viewport->setScene(sceneOf(makeSphere(4)));
        ASSERT_TRUE(eventually([&] { return hit.has_value(); }));
        EXPECT_EQ(hit, !replaced);
    }
}

TEST_F(LoneViewport, RunningOutOfGpuMemoryIsReportedOnceAndDrawingGoesOn)
{
    // Four gigabytes, which llvmpipe refuses before it reads any. They are never touched, so they cost nothing.
    Matcap vast;
    vast.diffuse.width = vast.diffuse.height = 16384;
    vast.diffuse.pixels.reserve(size_t{16384} * 16384);
    vast.diffuse.pixels.resize(1);
    Look look;
    look.matcap = std::make_shared<const Matcap>(std::move(vast));
    std::vector<Scene> fallbacks;
    QObject::connect(viewport.get(), &Viewport::failed, [&](const QString& message, const Scene& lastShown) {
        EXPECT_THAT(message.toStdString(), HasSubstr("out of memory"));
        fallbacks.push_back(lastShown);
    });
    const Scene before = viewport->shot().scene;
    viewport->setScene(sceneOf(makeSphere(4)));
    viewport->setLook(look);
    ASSERT_TRUE(eventually([&] { return !fallbacks.empty() || viewport->isSettled(); }));
    if (fallbacks.empty())
        GTEST_SKIP() << "this renderer had room for it";
    EXPECT_TRUE(fallbacks.front() == before);

    viewport->setCamera({{}, 5, {}, false});
    ASSERT_TRUE(eventually([this] { return viewport->isUpToDate(); }));
    viewport->setLook(plainLook({0, 1, 0}));
    EXPECT_EQ(middle(), green);
    EXPECT_EQ(fallbacks.size(), 1u);
}

}  // namespace
}  // namespace claylight::test
