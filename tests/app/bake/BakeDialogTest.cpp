#include "app/bake/BakeStudio.h"
#include "app/bake/VertexBaker.h"
#include "tests/support/Bakes.h"
#include "tests/support/Dialogs.h"
#include "tests/support/Window.h"
#include "widgets/bake/VertexPage.h"
#include "widgets/export/ExportDialog.h"

#include <QAction>
#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QMenu>
#include <QMessageBox>
#include <QPushButton>
#include <QTest>
#include <QToolButton>

namespace claylight::test {
namespace {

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

    BakeStudio& studio() { return *workbench().findChild<BakeStudio*>(); }
    glm::vec3 color() { return document().scene().items[0].colors()[0]; }

    void click(const QString& button)
    {
        QTest::mouseClick(&control<QPushButton>(button), Qt::LeftButton);
        settle();
    }

    void choose(const QString& box, const QString& text)
    {
        auto& list = control<QComboBox>(box);
        ASSERT_GE(list.findText(text), 0);
        list.setCurrentText(text);
        Q_EMIT list.activated(list.currentIndex());
        settle();
    }

    void type(const QString& box, double value)
    {
        control<QDoubleSpinBox>(box).setValue(value);
        settle();
    }

    void addLight(const QString& entry)
    {
        Q_EMIT control<QToolButton>("Add light").menu()->aboutToShow();
        action(entry).trigger();
    }

    /// A sky of 0.25 and a sun of 0.5 from straight above.
    void bakeSkyAndSun()
    {
        choose("What to bake", "Light");
        studio().editLighting(
            {{.kind = SkyKind::Color, .color = glm::vec3(0.25f), .source = {}}, {{.color = glm::vec3(0.5f)}}});
        click("Bake");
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
    click("Daylight");
    const VertexColors baked = document().scene().items[0].mixed;
    ASSERT_TRUE(baked);
    EXPECT_EQ(control<QComboBox>("Colour layer").currentText(), "Light");
    EXPECT_EQ(document().look().show, Show::Colors);
    EXPECT_TRUE(near(document().scene().items[0].model->mesh.paint[0], {1, 1, 0}, 1e-6f));

    action("Show Before Baking").trigger();
    EXPECT_EQ(document().scene().items[0].mixed, nullptr);
    action("Show Before Baking").trigger();
    EXPECT_EQ(document().scene().items[0].mixed, baked);

    document().undoStack().setIndex(0);
    EXPECT_EQ(document().scene().items[0].mixed, nullptr);
    EXPECT_EQ(document().look().show, Show::Both);
    EXPECT_EQ(control<QComboBox>("Colour layer").count(), 1);
    EXPECT_TRUE(studio().lighting().lights.empty());
}

TEST_F(BakeWindow, MixerDimsAndSwitchesLightsWithoutBakingAgain)
{
    bakeSkyAndSun();
    EXPECT_TRUE(near(color(), {0.75f, 0.75f, 0}, 1e-3f));
    type("Sun 1 level value", 0.5);
    EXPECT_TRUE(near(color(), {0.5f, 0.5f, 0}, 1e-3f));
    control<QCheckBox>("Sky").click();
    settle();
    EXPECT_TRUE(near(color(), {0.25f, 0.25f, 0}, 1e-3f));
    EXPECT_EQ(control<QComboBox>("Colour layer").count(), 2);
    document().undoStack().undo();
    EXPECT_TRUE(near(color(), {0.5f, 0.5f, 0}, 1e-3f));
    EXPECT_TRUE(control<QCheckBox>("Sky").isChecked());
}

TEST_F(BakeWindow, ShowsARoomBounceByBounceAndWarnsThatItIsInsideOut)
{
    EXPECT_FALSE(pageSays("Inside out"));
    show(sceneOf(withMaterial(flipped(makeSphere(3)), glm::vec3(0.5f), glm::vec3(0.1f)), "dome"));
    EXPECT_TRUE(pageSays("Inside out"));
    click("Studio");
    EXPECT_NEAR(color().r, 0.1f + 0.05f * 1.875f, 0.003);
    choose("Bounces shown", "Direct light");
    EXPECT_NEAR(color().r, 0.15f, 0.003);
}

TEST_F(BakeWindow, CancelLeavesEverythingAsItWas)
{
    show(sceneOf(makeSphere(40)));
    choose("What to bake", "Light");
    type("Rays", 500000);
    const Scene before = document().scene();
    control<QPushButton>("Bake").click();
    ASSERT_TRUE(eventually([&] { return document().shownScene().items[0].mixed != nullptr; }));
    click("Cancel");
    EXPECT_TRUE(document().shownScene() == before);
    EXPECT_EQ(document().look().show, Show::Both);
    EXPECT_FALSE(document().undoStack().canUndo());
    EXPECT_TRUE(control<QPushButton>("Bake").isVisible());
}

TEST_F(BakeWindow, SuggestedSubdivisionIsPartOfTheUndoStep)
{
    ASSERT_TRUE(pageSays("too large"));
    type("Rays", 16);
    for (QAbstractButton* button : window->findChildren<QAbstractButton*>()) {
        if (button->text() == "Subdivide")
            button->click();
    }
    settle();
    const SceneItem item = document().scene().items[0];
    EXPECT_GT(item.model->mesh.positions.size(), 1000);
    EXPECT_EQ(item.colors().size(), item.model->mesh.positions.size());
    EXPECT_FALSE(pageSays("too large"));
    document().undoStack().undo();
    EXPECT_EQ(document().scene().items[0].model->mesh.positions.size(), 4);
    document().undoStack().redo();
    action("Delete").trigger();
    EXPECT_EQ(document().scene().items[0].model->mesh.positions.size(), 4)
        << "deleting the layer undoes its subdivision";
}

TEST_F(BakeWindow, LightsAreAddedDraggedAndRemoved)
{
    choose("What to bake", "Light");
    addLight("Sphere Light");
    type("Light X", 0);
    type("Light Y", 0.3);
    type("Light Z", 0);
    drag(viewport(), pixelOf({0, 0.3f, 0}), pixelOf({0.5f, 0.3f, 0}));
    EXPECT_TRUE(near(studio().lighting().lights.at(0).position, {0.5f, 0.3f, 0}, 0.02f));
    document().undoStack().undo();
    EXPECT_TRUE(near(studio().lighting().lights.at(0).position, {0, 0.3f, 0}, 1e-6f));

    addLight("Make “floor.obj” Glow");
    type("Glow strength value", 2);
    EXPECT_EQ(document().scene().items[0].parts[0].emission, glm::vec3(2));
    control<QToolButton>("Remove light").click();
    control<QToolButton>("Remove light").click();
    EXPECT_EQ(document().scene().items[0].parts[0].emission, glm::vec3(0));
    EXPECT_TRUE(studio().lighting().lights.empty());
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
    type("Sun 1 level value", 7.5);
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
    choose("What to bake", "Light");
    type("Bounces value", 5);
    addLight("Sun");
    const Lighting lighting = studio().lighting();
    answering({saveAs(scratch.path("scene"))}, [&] { action("Save Setup").trigger(); });
    restart();
    open({scratch.path("scene.claylight")});
    EXPECT_EQ(studio().lighting(), lighting);
    EXPECT_EQ(workbench().findChild<VertexBaker*>()->settings().effort.bounces, 5);
    EXPECT_EQ(control<QComboBox>("What to bake").currentText(), "Light");
}

}  // namespace
}  // namespace claylight::test
