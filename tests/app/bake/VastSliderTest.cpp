#include "app/Document.h"
#include "render/gl/LiveView.h"
#include "render/gl/OffscreenContext.h"
#include "render/gl/Picture.h"
#include "render/scene/Shapes.h"
#include "tests/support/Bakes.h"
#include "tests/support/Checks.h"
#include "tests/support/Looks.h"
#include "tests/support/Projects.h"
#include "tests/support/Window.h"

namespace claylight::test {
namespace {

/// A floor of half grey under a sky of 0.25 and a sun of 0.5, which counts as vast.
class VastSlider : public testing::Test {
protected:
    void SetUp() override
    {
        document.mixer().setVastSize(1);
        document.replaceScene(sceneOf(withMaterial(floorMesh(1, 8), glm::vec3(0.5f))));
        document.edit("Bake", [](Project& project) {
            project.lighting = skyAndSun();
            project.bake.effort.bounces = 0;
            project.bake.lightOnly = true;
            bakeInto(project, BakeMode::Illumination);
        });
    }

    void setSun(float strength)
    {
        document.edit("Mix", [&](Project& project) { project.layers[0].mix.channels = {{}, {.strength = strength}}; });
    }

    ColorShiftPtr shift() const { return document.shownScene().items[0].shift; }

    /// In the middle of a view from above, in sRGB.
    int redOf(const Scene& scene)
    {
        Shot shot{scene, {{}, 3, {0, 90}, true}, plainLook(glm::vec3(1)), {}, {8, 8}};
        shot.look.materials = true;
        const PreparedMesh prepared = prepareMesh(scene.items[0].model, {});
        const auto mesh = std::make_shared<GpuMesh>(prepared.mesh, prepared.levels);
        mesh->useColors({colorSourceOf(scene.items[0], shot)});
        mesh->upload();
        GlResources resources;
        LiveView view(resources);
        const GpuMeshes meshes{{scene.items[0].model, mesh}};
        view.show(shot, meshes);
        view.refine(meshes, QDeadlineTimer::Forever);
        std::array<uint8_t, 4> pixel{};
        view.picture().bind();
        gl().glReadPixels(4, 4, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel.data());
        return pixel[0];
    }

    OffscreenContext context;
    Jobs jobs;
    Document document{nullptr, &jobs};
};

TEST_F(VastSlider, ShowsTheChangeBeforeEveryVertexHasIt)
{
    Scene first;
    QObject::connect(&document.mixer(), &Mixer::shifted, &document, [&] { first = document.shownScene(); });
    const VertexColors before = document.scene().items[0].layer;
    setSun(0.3f);
    // What is exported meanwhile is exact.
    EXPECT_NEAR(coloredScene(document.project(), document.mixer().colors()).items[0].colors()[0].r, 0.4, 1e-3);
    ASSERT_TRUE(eventually([&] { return jobs.running().empty(); }));
    ASSERT_FALSE(first.empty());
    EXPECT_EQ(first.items[0].layer, before);
    // 0.4 of the material's 0.5 is sRGB 124.
    EXPECT_NEAR(redOf(first), 124, 1);
    EXPECT_EQ(shift(), nullptr);
    EXPECT_NEAR(redOf(document.shownScene()), 124, 1);
}

TEST_F(VastSlider, UndoTakesTheShiftAwayAndSaysSo)
{
    int announced = 0;
    QObject::connect(&document.mixer(), &Mixer::shifted, &document, [&] {
        QObject::connect(&document, &Document::shownChanged, &document, [&] { ++announced; });
        EXPECT_NE(shift(), nullptr);
        document.undoStack().undo();
    });
    setSun(0.3f);
    ASSERT_TRUE(eventually([&] { return jobs.running().empty(); }));
    EXPECT_EQ(announced, 1);
    EXPECT_EQ(shift(), nullptr);
    EXPECT_NEAR(document.scene().items[0].colors()[0].r, 0.75, 1e-3);
}

}  // namespace
}  // namespace claylight::test
