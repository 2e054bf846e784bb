#include "render/image/Color.h"
#include "render/project/PartEdits.h"
#include "render/project/Recipes.h"
#include "render/project/Staleness.h"
#include "tests/support/Bakes.h"
#include "tests/support/Looks.h"
#include "tests/support/Meshes.h"
#include "tests/support/Projects.h"
#include "tests/support/Window.h"
#include "widgets/bake/BakeDialog.h"
#include "widgets/layers/LayerList.h"

#include <QAction>
#include <QApplication>
#include <QCheckBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QLineEdit>
#include <QSlider>
#include <QTest>
#include <QToolButton>

namespace claylight::test {
namespace {

const QByteArray blueFloor = "v -1 0 -1 0 0 1\nv -1 0 1 0 0 1\nv 1 0 1 0 0 1\nv 1 0 -1 0 0 1\nf 1 2 3 4\n";

/// The floor's occlusion is 1, and its curvature 0.5.
class LayersWindow : public WindowTest {
protected:
    void SetUp() override
    {
        WindowTest::SetUp();
        open({floor});
    }

    const Project& project() { return document().project(); }
    glm::vec3 color() { return document().scene().items.at(0).colors()[0]; }
    glm::vec3 seen() { return linearFromSrgb(colorAt(pixelOf({0, 0, 0})) / 255.0f); }
    LayerList& stack() { return control<LayerList>("Layer stack"); }

    void bake(BakeMode mode)
    {
        beginBake(mode);
        settle();
    }

    void clickIn(const QString& row, const QString& button)
    {
        control<QToolButton>(button, &layerRow(row)).click();
        settle();
    }

    QStringList names()
    {
        QStringList all;
        for (const ColorLayer& layer : project().layers)
            all << layer.name;
        return all;
    }

    QString floor = scratch.write("floor.obj", blueFloor);
};

TEST_F(LayersWindow, MixesALayerWithNoNewBakeAndUndoesEachStep)
{
    bake(BakeMode::Curvature);
    ASSERT_TRUE(stack().isVisible());
    const auto baked = project().layers.at(0).bake;
    chooseEntry("Blend", "Screen", &layerRow("Curvature"));
    EXPECT_TRUE(near(color(), {0.5f, 0.5f, 1}, 1e-4f));
    typeNumber("Contrast value", 2);
    EXPECT_TRUE(near(color(), {0.25f, 0.25f, 1}, 1e-4f));
    typeNumber("Strength value", 0.5, &layerRow("Curvature"));
    EXPECT_TRUE(near(color(), {0.125f, 0.125f, 1}, 1e-4f));
    clickIn("Curvature", "Show layer");
    EXPECT_TRUE(near(color(), {0, 0, 1}, 1e-4f));
    EXPECT_EQ(project().layers.at(0).bake, baked);

    for (const float red : {0.125f, 0.25f, 0.5f}) {
        document().undoStack().undo();
        EXPECT_TRUE(near(color(), {red, red, 1}, 1e-4f));
    }
    EXPECT_EQ(control<QDoubleSpinBox>("Contrast value").value(), 1);
}

TEST_F(LayersWindow, RowsAreDraggedDuplicatedRenamedAndDeletedWithTheUsualKeys)
{
    bake(BakeMode::Curvature);
    addLayer("Occlusion");
    drag(*stack().viewport(), layerRow("Occlusion").geometry().center(), layerRow("Paint").geometry().center());
    EXPECT_THAT(names(), testing::ElementsAre("Occlusion", "Curvature"));
    EXPECT_EQ(control<LayerRow>("Occlusion").state().status, "covered");

    window->activateWindow();
    ASSERT_TRUE(QTest::qWaitForWindowActive(window.get()));
    stack().setFocus();
    QTest::keyClick(&stack(), Qt::Key_D, Qt::ControlModifier);
    QTest::keyClick(&stack(), Qt::Key_F2);
    QTest::keyClicks(QApplication::focusWidget(), "<b>Dirt");
    QTest::keyClick(QApplication::focusWidget(), Qt::Key_Return);
    QTest::keyClick(QApplication::focusWidget(), Qt::Key_Up, Qt::ControlModifier);
    EXPECT_THAT(names(), testing::ElementsAre("Occlusion", "Curvature", "<b>Dirt"));
    clickLayer("Curvature");
    QTest::keyClick(&stack(), Qt::Key_Delete);
    EXPECT_THAT(names(), testing::ElementsAre("Occlusion", "<b>Dirt"));
    EXPECT_EQ(project().activeLayer()->name, "Occlusion");

    const QPoint place = layerRow("Occlusion").geometry().center();
    QTest::mouseClick(stack().viewport(), Qt::LeftButton, {}, place);
    QTest::mouseDClick(stack().viewport(), Qt::LeftButton, {}, place);
    EXPECT_TRUE(window->findChild<BakeDialog*>()->isShowing(BakePage::Vertex));
    EXPECT_EQ(control<QLabel>("Layer being baked").text(), "Occlusion");
}

TEST_F(LayersWindow, ADragOfASliderIsOneStepFromThePressOn)
{
    addLayer("Occlusion");
    auto& slider = control<QSlider>("Strength", &layerRow("Occlusion"));
    // The middle button moves the handle to the press in every style.
    drag(slider, slider.rect().center() + QPoint(8, 0), {4, slider.height() / 2}, Qt::MiddleButton);
    ASSERT_LT(project().layers[0].shape.strength, 0.5f);
    document().undoStack().undo();
    EXPECT_EQ(project().layers[0].shape.strength, 1);
}

TEST_F(LayersWindow, EachRowHasAPictureOfItsLayerAlone)
{
    bake(BakeMode::Curvature);
    settle();
    const auto middleOf = [&](const QString& name) {
        for (const QLabel* label : layerRow(name).findChildren<QLabel*>()) {
            if (const QImage image = label->pixmap().toImage(); !image.isNull())
                return image.pixelColor(image.rect().center());
        }
        return QColor();
    };
    EXPECT_NEAR(middleOf("Curvature").red(), 188, 1);
    EXPECT_GT(middleOf("Paint").blue(), middleOf("Paint").red() + 100);
}

TEST_F(LayersWindow, TheSwitchShowsFiveThings)
{
    document().setLook(plainLook(glm::vec3(0.5f), glm::vec3(0.25f, 0, 0)));
    addLayer("Curvature");
    addLayer("Occlusion");
    control<QAbstractButton>("Light level").click();
    QTest::keyClick(typeColor("#bcbcbc"), Qt::Key_Return);
    action("Top").trigger();
    for (const auto& [button, expected] : {std::pair("Matcap", glm::vec3(0.75f, 0.5f, 0.5f)),
                                           {"With colours", {0.25f, 0, 0.25f}},
                                           {"Colours", {0, 0, 0.5f}},
                                           {"This layer", glm::vec3(0.5f)},
                                           {"Lit", {0.25f, 0, 0.5f}}}) {
        pressShown(button);
        EXPECT_TRUE(near(seen(), expected, 0.01f)) << button;
    }
    clickIn("Curvature", "Solo");
    EXPECT_TRUE(near(seen(), glm::vec3(0.5f), 0.01f));
    EXPECT_TRUE(near(coloredScene(asExported(project())).items[0].colors()[0], {0, 0, 0.5f}, 0.01f));
    clickIn("Curvature", "Solo");
    clickIn("Paint", "Show layer");
    EXPECT_TRUE(near(seen(), {0.75f, 0.5f, 0.5f}, 0.01f));
}

TEST_F(LayersWindow, LightFollowsAFillInTheSameStep)
{
    show(sceneOf(withMaterial(flipped(makeSphere(4)), glm::vec3(0.9f), glm::vec3(0.25f))));
    addLayer("Studio");
    document().edit("Tint", [](Project& own) { own.look.diffuse.tint = {0.5f, 0, 0}; });
    const Project before = project();
    addLayer("Colour Fill");
    EXPECT_TRUE(near(color(), {0.25f + 0.125f * 1.875f, 0.25f, 0.25f}, 0.005f));
    EXPECT_EQ(document().look().diffuse.tint, glm::vec3(1));
    action("Undo Add Colour fill").trigger();
    EXPECT_TRUE(project().layers == before.layers && project().look == before.look);

    // Here the light's bake ends after another step, and is undone with that.
    document().undoStack().redo();
    control<QToolButton>("Show layer", &layerRow("Colour fill")).click();
    pressShown("Lit");
    document().undoStack().undo();
    settle();
    EXPECT_THAT(staleLayers(project()), testing::IsEmpty());
    EXPECT_TRUE(document().undoStack().canRedo());
}

TEST_F(LayersWindow, WorkGoesOnWhileALayerIsBaked)
{
    open({scratch.write("two.obj", floorAndLid)});
    addLayer("Occlusion");
    clickIn("Occlusion", "Solo");
    const QWidget* row = &layerRow("Occlusion");
    document().amend([](Project& own) { selectParts(own, {{0, 1}}); });
    action("Daylight").trigger();
    action("Colour Fill").trigger();
    document().amend([](Project& own) { selectParts(own, {}); });
    control<QDoubleSpinBox>("Strength value", row).setValue(0.5);
    action("Undo Mix Layer").trigger();
    settle();

    EXPECT_THAT(names(), testing::ElementsAre("Colour fill", "Light", "Occlusion"));
    EXPECT_THAT(partsOf(project().layers.at(0)), testing::ElementsAre("lid"));
    EXPECT_EQ(&layerRow("Occlusion"), row);
    EXPECT_EQ(project().activeLayer()->name, "Occlusion");
    EXPECT_FALSE(project().solo || project().bake.selectedOnly);
}

TEST_F(LayersWindow, PacksChannelsAndShowsOneAlone)
{
    bake(BakeMode::Occlusion);
    chooseEntry("Channel", "Red");
    bake(BakeMode::Curvature);
    chooseEntry("Channel", "Green");
    EXPECT_TRUE(near(color(), {1, 0.5f, 1}, 1e-4f));
    action("Top").trigger();
    pressShown("Green");
    EXPECT_TRUE(near(colorAt(pixelOf({0, 0, 0})), glm::vec3(127.5f), 1.5f));
    EXPECT_TRUE(near(color(), {1, 0.5f, 1}, 1e-4f));
}

TEST_F(LayersWindow, BakesAllAgainInOneClickWhenTheMeshHasChanged)
{
    bake(BakeMode::Occlusion);
    chooseEntry("Channel", "Red");
    bake(BakeMode::Curvature);
    chooseEntry("Channel", "Green");
    scratch.write("floor.obj", "v -1 1 -1 0 0 0\nv -1 1 1 0 0 0\nv 1 1 1 0 0 0\nf 1 2 3\n");
    ASSERT_TRUE(eventually([&] { return project().layers[0].outdated(); }));
    settle();
    pressShown("Bake All");
    EXPECT_EQ(document().scene().items[0].colors().size(), 3u);
    EXPECT_TRUE(near(color(), {1, 0.5f, 0}, 1e-4f));
    EXPECT_EQ(project().layers.size(), 2u);
}

TEST_F(LayersWindow, OffersTheCureForAClippedBake)
{
    action("Bake Vertex Colours").trigger();
    document().amend([](Project& own) {
        own.lighting = {{.kind = SkyKind::Color, .color = glm::vec3(8), .source = {}}, {}};
    });
    bake(BakeMode::Illumination);
    EXPECT_TRUE(near(color(), {0, 0, 8}, 1e-3f));
    pressShown("Dim");
    EXPECT_TRUE(near(color(), {0, 0, 1}, 1e-3f));
}

TEST_F(LayersWindow, OffersALampForAClosedRoom)
{
    show(sceneOfAll({flipped(makeSphere(4))}));
    action("Bake Vertex Colours").trigger();
    pressShown("Occlusion");
    EXPECT_LT(color().r, 0.01f);
    pressShown("Add a Lamp");
    EXPECT_GT(color().r, 0.05f);
}

TEST_F(LayersWindow, ShowsMaterialColoursWhenAsked)
{
    scratch.write("red.mtl", "newmtl red\nKd 1 0 0\n");
    open({scratch.write("red.obj", "mtllib red.mtl\nv -1 -1 0\nv 1 -1 0\nv 0 1 0\nusemtl red\nf 1 2 3\n")});
    const glm::vec3 plain = colorAt(pixelOf({0, 0, 0}));
    ASSERT_GT(plain.g, 60);
    control<QCheckBox>("Material colours").click();
    const glm::vec3 red = colorAt(pixelOf({0, 0, 0}));
    EXPECT_NEAR(red.r, plain.r, 1);
    EXPECT_LT(red.g, plain.g / 2);
}

}  // namespace
}  // namespace claylight::test
