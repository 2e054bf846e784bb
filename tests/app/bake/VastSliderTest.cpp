#include "app/Document.h"
#include "render/geometry/shapes/Shapes.h"
#include "render/gl/OffscreenContext.h"
#include "render/gl/picture/Picture.h"
#include "render/gl/view/LiveView.h"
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
        document.openScene(sceneOf(withMaterial(floorMesh(1, 8), glm::vec3(0.5f))));
        document.edit("Bake", [](Project& project) {
            project.lighting = skyAndSun();
            project.bake.effort.bounces = 0;
            project.bake.lightOnly = true;
            bakeInto(project, BakeMode::Illumination);
        });
    }

    void setSun(float strength)
    {
        document.edit("Mix", [&](Project& project) { project.layers[0].mix.groups = {{}, {.strength = strength}}; });
    }

    ColorShiftPtr shift() const { return document.shownScene().items[0].shift; }

    /// At a point of the floor, from above, in sRGB.
    int redOf(const Scene& scene, const glm::vec3& at = glm::vec3(0))
    {
        Shot shot{scene, {at, 0.3f, {0, 90}, true}, plainLook(glm::vec3(1)), {}, {8, 8}};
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
    QObject::connect(&document.mixer(), &Mixer::shifted, &document, [&] {
        first = document.shownScene();
        // What is exported or pictured meanwhile is exact.
        EXPECT_NEAR(coloredScene(document.project(), document.mixer().colors()).items[0].colors()[0].r, 0.4, 1e-3);
        EXPECT_NEAR(unshifted(first, document.project()).items[0].colors()[0].r, 0.4, 1e-3);
    });
    const VertexColors before = document.scene().items[0].mixed;
    setSun(0.3f);
    ASSERT_TRUE(eventually([&] { return jobs.running().empty(); }));
    ASSERT_FALSE(first.empty());
    EXPECT_EQ(first.items[0].mixed, before);
    // 0.4 of the material's 0.5 is sRGB 124.
    EXPECT_NEAR(redOf(first), 124, 1);
    EXPECT_EQ(shift(), nullptr);
    EXPECT_NEAR(redOf(document.shownScene()), 124, 1);
}

TEST_F(VastSlider, MovesOnlyThePartOfItsOwnLayer)
{
    Mesh floors = moved(floorMesh(1, 250), {-2, 0, 0});
    appendShape(floors, moved(floorMesh(1, 250), {2, 0, 0}));
    floors.parts = {{"left", 0, 62'500}, {"right", 62'500, 62'500}};
    document.openScene(sceneOf(floors));
    for (const size_t part : {0, 1}) {
        document.edit("Bake", [&](Project& project) {
            project.files[0].parts[part].selected = true;
            project.files[0].parts[1 - part].selected = false;
            project.bake.selectedOnly = true;
            project.bake.effort.samples = 2;
            bakeInto(project, BakeMode::Illumination);
        });
    }
    ASSERT_TRUE(eventually([&] { return jobs.running().empty(); }));
    Scene first;
    QObject::connect(&document.mixer(), &Mixer::shifted, &document, [&] { first = document.shownScene(); });
    document.edit("Mix", [](Project& project) { project.layers[1].mix.groups = {{}, {.on = false}}; });
    ASSERT_TRUE(eventually([&] { return jobs.running().empty(); }));
    ASSERT_FALSE(first.empty());
    // 0.75 and 0.25 in sRGB.
    EXPECT_NEAR(redOf(first, {-2, 0, 0}), 225, 1);
    EXPECT_NEAR(redOf(first, {2, 0, 0}), 137, 1);
}

TEST_F(VastSlider, ALightThatIsSwitchedOffLeavesNoGhost)
{
    Mesh ridges = floorMesh(1, 330);
    for (glm::vec3& position : ridges.positions)
        position.y = 0.002f * std::sin(300 * position.x);
    document.openScene(sceneOf(ridges));
    document.edit("Bake", [](Project& project) {
        project.lighting = {{.kind = SkyKind::None, .source = {}},
                            {{.direction = {1, 1, 0}}, {.color = glm::vec3(0.1f)}}};
        project.bake.effort.samples = 2;
        bakeInto(project, BakeMode::Illumination);
    });
    const MixedColors before = mixColors(document.project());
    Project after = document.project();
    after.layers[0].mix.groups = {{.on = false}, {}};
    const ColorShiftPtr towards = shiftedTowards(before, after).items[0].shift;
    ASSERT_LT(towards->amounts.size(), ridges.positions.size());
    float brightest = 0;
    for (size_t vertex = 0; vertex < ridges.positions.size(); ++vertex) {
        const glm::vec4& amount = towards->amounts[towards->groups->ofVertices[vertex]];
        brightest = std::max(brightest, (*before.items[0].colors)[vertex].r * amount.a + amount.r);
    }
    EXPECT_LT(brightest, 0.101f);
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
