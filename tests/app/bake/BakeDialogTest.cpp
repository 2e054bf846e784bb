#include "widgets/bake/BakeDialog.h"
#include "tests/support/Bakes.h"
#include "tests/support/Dialogs.h"
#include "tests/support/Projects.h"
#include "tests/support/Window.h"
#include "widgets/bake/LightRow.h"
#include "widgets/bake/VertexPage.h"
#include "widgets/export/ExportDialog.h"

#include <QAction>
#include <QCheckBox>
#include <QComboBox>
#include <QDockWidget>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QMenu>
#include <QMessageBox>
#include <QPushButton>
#include <QSlider>
#include <QTest>
#include <QToolButton>

namespace claylight::test {
namespace {

using testing::HasSubstr;

const QByteArray paintedFloor = "v -1 0 -1 1 1 0\nv -1 0 1 1 1 0\nv 1 0 1 1 1 0\nv 1 0 -1 1 1 0\nf 1 2 3 4\n";

class BakeWindow : public WindowTest {
protected:
    void SetUp() override
    {
        QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
        WindowTest::SetUp();
        open({floor});
        action("Bake Vertex Colours").trigger();
        settle();
    }

    const Project& project() { return document().project(); }
    glm::vec3 color() { return document().scene().items[0].colors()[0]; }

    void addLight(const QString& entry)
    {
        QMenu* menu = control<QToolButton>("Add light").menu();
        Q_EMIT menu->aboutToShow();
        const QList<QAction*> entries = menu->actions();
        (*std::ranges::find(entries, entry, &QAction::text))->trigger();
        settle();
    }

    /// A sky of 0.25 and a sun of 0.5 from straight above.
    void bakeSkyAndSun()
    {
        chooseEntry("Kind of layer", "Light");
        document().amend([](Project& own) { own.lighting = skyAndSun(); });
        pressShown("Bake");
    }

    void answering(std::vector<Answer> answers, const std::function<void()>& start)
    {
        answerDialogs(std::move(answers), start);
        settle();
    }

    bool pageSays(const QString& text)
    {
        return std::ranges::any_of(window->findChild<VertexPage*>()->findChildren<QLabel*>(), [&](const QLabel* label) {
            return label->isVisible() && label->text().contains(text);
        });
    }

    QString floor = scratch.write("floor.obj", paintedFloor);
};

TEST_F(BakeWindow, OneClickBakesALayerThatFlipsAndUndoes)
{
    pressShown("Daylight");
    const VertexColors baked = document().scene().items[0].mixed;
    ASSERT_TRUE(baked);
    EXPECT_EQ(control<QLabel>("Layer being baked").text(), "Light");
    EXPECT_EQ(document().look().show, Show::Colors);
    EXPECT_TRUE(near(document().scene().items[0].model->mesh.paint[0], {1, 1, 0}, 1e-6f));

    action("Show Before Baking").trigger();
    EXPECT_EQ(document().scene().items[0].mixed, nullptr);
    action("Show Before Baking").trigger();
    EXPECT_EQ(document().scene().items[0].mixed, baked);

    EXPECT_EQ(document().undoStack().count(), 1);
    action("Undo Add Light").trigger();
    EXPECT_EQ(document().scene().items[0].mixed, nullptr);
    EXPECT_EQ(document().look().show, Show::Both);
    EXPECT_EQ(control<QLabel>("Layer being baked").text(), "New layer");
}

TEST_F(BakeWindow, CoversNeitherTheSculptNorTheLayersOnASmallScreen)
{
    auto* dialog = window->findChild<BakeDialog*>();
    dialog->close();
    window->resize(1358, 728);
    settle();
    action("Bake Vertex Colours").trigger();
    pressShown("Studio");
    addLayer("Occlusion");
    addLayer("Curvature");
    clickLayer("Light");
    QCoreApplication::processEvents();
    for (const QWidget* needed :
         std::initializer_list<QWidget*>{&viewport(), window->findChild<QDockWidget*>("layers")})
        EXPECT_FALSE(dialog->geometry().intersects({needed->mapToGlobal(QPoint()), needed->size()}));
    QStringList lights;
    for (const LightRow* row : dialog->findChildren<LightRow*>()) {
        if (row->isVisible() && row->visibleRegion().boundingRect().height() > 10)
            lights << row->findChild<QToolButton*>("row")->text();
    }
    EXPECT_THAT(lights, testing::ElementsAre("Sky", "Key", "Fill", "Rim"));
    EXPECT_FALSE(control<QToolButton>("More options", dialog).visibleRegion().isEmpty());
}

TEST_F(BakeWindow, ALightsRowDimsAndSwitchesItWithoutBakingAgain)
{
    bakeSkyAndSun();
    const auto baked = project().layers.at(0).bake;
    EXPECT_TRUE(near(color(), {0.75f, 0.75f, 0}, 1e-3f));
    typeNumber("Sun 1 strength value", 0.25);
    EXPECT_TRUE(near(color(), {0.5f, 0.5f, 0}, 1e-3f));
    control<QCheckBox>("Sky on").click();
    EXPECT_TRUE(near(color(), {0.25f, 0.25f, 0}, 1e-3f));
    EXPECT_EQ(project().layers.at(0).bake, baked);

    // The row says the same after a bake that was really needed.
    chooseEntry("Quality", "Draft");
    EXPECT_NE(project().layers.at(0).bake, baked);
    EXPECT_TRUE(near(color(), {0.25f, 0.25f, 0}, 1e-3f));
    EXPECT_EQ(control<QDoubleSpinBox>("Sun 1 strength value").value(), 0.25);
    document().undoStack().setIndex(2);
    EXPECT_TRUE(near(color(), {0.5f, 0.5f, 0}, 1e-3f));
    EXPECT_TRUE(control<QCheckBox>("Sky on").isChecked());

    control<QToolButton>("Sky").click();
    chooseEntry("Sky", "Sunset");
    EXPECT_EQ(control<QDoubleSpinBox>("Sky strength value").value(), 0.25);
}

TEST_F(BakeWindow, AChangeBakesTheChosenLayerInPlaceAsOneStep)
{
    show(sceneOf(makeSphere(8)));
    pressShown("Occlusion");
    addLayer("Curvature");
    clickLayer("Occlusion");
    const Project before = project();
    control<QCheckBox>("Ground").click();
    settle();
    ASSERT_EQ(project().layers.size(), 2u);
    EXPECT_TRUE(project().layers[0].bake->settings.ground);
    EXPECT_EQ(project().layers[0].shape, before.layers[0].shape);
    EXPECT_EQ(project().layers[1], before.layers[1]);
    action("Undo Change Bake").trigger();
    EXPECT_TRUE(project().layers == before.layers);
    EXPECT_FALSE(control<QCheckBox>("Ground").isChecked());
}

TEST_F(BakeWindow, ShowsARoomBounceByBounceAndWarnsThatItIsInsideOut)
{
    EXPECT_FALSE(pageSays("Inside out"));
    show(sceneOf(withMaterial(flipped(makeSphere(3)), glm::vec3(0.5f), glm::vec3(0.1f)), "dome"));
    EXPECT_TRUE(pageSays("Inside out"));
    pressShown("Studio");
    EXPECT_NEAR(color().r, 0.1f + 0.05f * 1.875f, 0.003);
    typeNumber("Bounces value", 0);
    EXPECT_NEAR(color().r, 0.15f, 0.003);
    typeNumber("Bounces value", 8);
    EXPECT_NEAR(color().r, 0.1f + 0.05f * 1.996f, 0.003);
}

TEST_F(BakeWindow, CancelAndUndoStopABakeAndLeaveEverythingAsItWas)
{
    show(sceneOf(makeSphere(40)));
    chooseEntry("Kind of layer", "Light");
    typeNumber("Rays", 500000);
    const Scene before = document().scene();
    for (const bool byUndo : {false, true}) {
        control<QPushButton>("Bake").click();
        ASSERT_TRUE(eventually([&] { return document().shownScene().items[0].mixed != nullptr; }));
        byUndo ? action("Undo Add Light").trigger() : control<QPushButton>("Cancel").click();
        settle();
        EXPECT_TRUE(document().shownScene() == before);
        EXPECT_EQ(document().shownLook().show, Show::Both);
        EXPECT_EQ(document().undoStack().count(), 0);
        EXPECT_TRUE(control<QPushButton>("Bake").isVisible());
    }
}

TEST_F(BakeWindow, LayersThatAreAskedForAtOnceAreAllBaked)
{
    control<QPushButton>("Daylight").click();
    action("Curvature").trigger();
    action("Height Gradient").trigger();
    settle();
    EXPECT_EQ(project().layers.size(), 3u);
    EXPECT_EQ(document().undoStack().count(), 3);
}

TEST_F(BakeWindow, SubdividingIsForAllLayersAndOneUndoStep)
{
    typeNumber("Rays", 16);
    pressShown("Bake");
    addLayer("Curvature");
    clickLayer("Occlusion");
    ASSERT_TRUE(pageSays("too large"));
    pressShown("Subdivide");
    const SceneItem item = document().scene().items[0];
    EXPECT_GT(item.model->mesh.positions.size(), 1000);
    EXPECT_EQ(item.colors().size(), item.model->mesh.positions.size());
    EXPECT_FALSE(pageSays("too large"));
    addLayer("Height Gradient");
    EXPECT_EQ(shownLayers(project()).size(), 3u);

    document().undoStack().setIndex(2);
    EXPECT_EQ(document().scene().items[0].model->mesh.positions.size(), 4);
    EXPECT_EQ(shownLayers(project()).size(), 2u);
}

TEST_F(BakeWindow, LightsAreAddedDraggedAndRemoved)
{
    bakeSkyAndSun();
    const auto lights = [&] { return project().layers.at(0).recipe.lighting.lights; };
    addLight("Sphere Light");
    typeNumber("Light X", 0);
    typeNumber("Light Y", 0.3);
    typeNumber("Light Z", 0);
    drag(viewport(), pixelOf({0, 0.3f, 0}), pixelOf({0.5f, 0.3f, 0}));
    settle();
    EXPECT_TRUE(near(lights().at(1).position, {0.5f, 0.3f, 0}, 0.02f));
    document().undoStack().undo();
    EXPECT_TRUE(near(lights().at(1).position, {0, 0.3f, 0}, 1e-6f));
    control<QToolButton>("Remove light").click();
    settle();
    EXPECT_EQ(lights().size(), 1u);

    const int steps = document().undoStack().index();
    addLight("Make “floor.obj” Glow");
    typeNumber("floor.obj strength value", 2);
    EXPECT_TRUE(near(color(), {2.75f, 2.75f, 2}, 1e-3f));
    EXPECT_EQ(document().undoStack().index(), steps + 2);
    control<QToolButton>("Remove light").click();
    settle();
    EXPECT_TRUE(near(color(), {0.75f, 0.75f, 0}, 1e-3f));
}

TEST_F(BakeWindow, ExportsAFileForEachLightAndStillAsksBeforeLosingTheBake)
{
    bakeSkyAndSun();
    answering({press("Cancel")}, [&] { EXPECT_FALSE(window->close()); });
    const Answer withChannels = [this](QDialog& dialog) {
        control<QCheckBox>("Also a file for each light").click();
        dialog.accept();
    };
    answering({withChannels, saveAs(scratch.path("lit"))}, [&] { action("Export Mesh").trigger(); });
    EXPECT_TRUE(near(loadModel(scratch.path("lit.ply"))->mesh.paint[0], {0.75f, 0.75f, 0}, 0.005f));
    EXPECT_TRUE(near(loadModel(scratch.path("lit.sun1.ply"))->mesh.paint[0], {0.5f, 0.5f, 0}, 0.005f));
    answering({press("Discard")}, [&] { EXPECT_TRUE(workbench().confirmDiscard()); });
}

TEST_F(BakeWindow, ExportOffersExposureAndAsksBeforeReplacingTheOriginal)
{
    bakeSkyAndSun();
    typeNumber("Sun 1 strength value", 3.75);
    const Answer fitAsObj = [this](QDialog& dialog) {
        control<QComboBox>("Format").setCurrentText("OBJ for ZBrush");
        EXPECT_TRUE(control<QPushButton>("Fit").isVisible());
        control<QPushButton>("Fit").click();
        EXPECT_NEAR(static_cast<ExportDialog&>(dialog).choice().options.exposure, -2, 0.011);
        dialog.accept();
    };
    const Answer refuse = [](QDialog& dialog) {
        EXPECT_THAT(static_cast<QMessageBox&>(dialog).text().toStdString(), HasSubstr("original"));
        press("Cancel")(dialog);
    };
    answering({fitAsObj, saveAs(floor), refuse}, [&] { action("Export Mesh").trigger(); });
    EXPECT_EQ(readFile(floor), paintedFloor);
}

TEST_F(BakeWindow, SavedSetupBringsLightsAndSettingsBack)
{
    chooseEntry("Kind of layer", "Light");
    typeNumber("Bounces value", 5);
    addLight("Sun");
    const Lighting lighting = project().lighting;
    answering({saveAs(scratch.path("scene"))}, [&] { action("Save Setup").trigger(); });
    restart();
    open({scratch.path("scene.claylight")});
    action("Bake Now").trigger();
    settle();
    EXPECT_EQ(project().layers.at(0).recipe.lighting, lighting);
    EXPECT_EQ(project().layers.at(0).bake->settings.effort.bounces, 5);
}

TEST_F(BakeWindow, TheNextSculptTakesTheSameLayersInOneClick)
{
    bakeSkyAndSun();
    typeNumber("Sun 1 strength value", 0.25);
    addLayer("Occlusion");
    typeNumber("Reach", 1);
    answering({saveAs(scratch.path("setup"))}, [&] { action("Save Setup").trigger(); });
    const QString large =
        scratch.write("large.obj", "v -8 0 -8 0 1 1\nv -8 0 8 0 1 1\nv 8 0 8 0 1 1\nv 8 0 -8 0 1 1\nf 1 2 3 4\n");
    answering({press("Discard")}, [&] { open({large}); });
    ASSERT_TRUE(project().layers.empty());

    const auto expectTheSame = [&] {
        ASSERT_EQ(project().layers.size(), 2u);
        EXPECT_TRUE(near(color(), {0, 0.5f, 0.5f}, 1e-3f));
        EXPECT_NEAR(project().layers[1].bake->settings.distance, 8, 1e-4);
        EXPECT_EQ(document().undoStack().count(), 1);
    };
    pressShown("Bake the Same Layers");
    expectTheSame();
    document().undoStack().undo();
    answering({saveAs(scratch.path("setup.claylight"))}, [&] { action("Layers of a Project").trigger(); });
    expectTheSame();
}

}  // namespace
}  // namespace claylight::test
