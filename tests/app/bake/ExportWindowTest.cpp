#include "render/geometry/shapes/Samples.h"
#include "tests/support/Dialogs.h"
#include "tests/support/RiggedGltf.h"
#include "tests/support/Window.h"

#include <QAction>
#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDoubleSpinBox>
#include <QFileDialog>
#include <QLabel>
#include <QMessageBox>
#include <QPushButton>

namespace claylight::test {
namespace {

using testing::Not;

const QByteArray redSquare = "v 0 0 0 1 0 0\nv 1 0 0 1 0 0\nv 1 1 0 1 0 0\nv 0 1 0 1 0 0\nf 1 2 3 4\n";

class ExportWindow : public WindowTest {
protected:
    void SetUp() override
    {
        QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
        WindowTest::SetUp();
        open({scratch.write("red.obj", redSquare)});
    }

    void answering(const QString& actionName, std::vector<Answer> answers)
    {
        answerDialogs(std::move(answers), [&] { action(actionName).trigger(); });
        settle();
    }
    Answer choosing(const QString& box, const QString& text)
    {
        return [=, this](QDialog& dialog) {
            choose(box, text);
            dialog.accept();
        };
    }
    void choose(const QString& box, const QString& text)
    {
        ASSERT_GE(control<QComboBox>(box).findText(text), 0);
        control<QComboBox>(box).setCurrentText(text);
    }
    std::string shown(const QString& label)
    {
        return control<QLabel>(label).isVisible() ? control<QLabel>(label).text().toStdString() : "";
    }
};

TEST_F(ExportWindow, TheTargetSetsTheFormatAndIsRemembered)
{
    answering("Export Mesh", {choosing("Export for", "ZBrush"), saveAs(scratch.path("out"))});
    EXPECT_THAT(readFile(scratch.path("out.obj")).toStdString(), HasSubstr("#MRGB ffff0000"));
    restart();
    open({scratch.path("red.obj")});
    answering("Export Mesh", {[this](QDialog& dialog) {
                  EXPECT_EQ(control<QComboBox>("Export for").currentText(), "ZBrush");
                  EXPECT_THAT(shown("Export size"), HasSubstr("2 triangles"));
                  dialog.reject();
              }});
}

TEST_F(ExportWindow, OneKeyRepeatsItButAsksBeforeReplacingAnotherProgramsWork)
{
    const QString out = scratch.path("out.ply");
    answering("Export Again", {&QDialog::accept, saveAs(out)});
    answering("Export Again", {});
    ASSERT_TRUE(QFile::remove(out));
    answering("Export Again", {});
    EXPECT_TRUE(near(loadModel(out)->mesh.paint[0], {1, 0, 0}, 0));
    scratch.write("out.ply", "retouched");
    answering("Export Again", {press("Cancel")});
    EXPECT_EQ(readFile(out), "retouched");
}

TEST_F(ExportWindow, KeepsTheSceneWhereItCanAndElseSaysWhatIsDropped)
{
    open({scratch.write("rigged.gltf", riggedGltf())});
    const Answer look = [this](QDialog& dialog) {
        EXPECT_FALSE(control<QCheckBox>("Keep the scene").isVisible());
        EXPECT_THAT(shown("Export warnings"), HasSubstr("skins"));
        choose("Export for", "Godot");
        EXPECT_TRUE(control<QCheckBox>("Keep the scene").isVisible());
        EXPECT_THAT(shown("Export warnings"), Not(HasSubstr("skins")));
        dialog.accept();
    };
    answering("Export Mesh", {look, saveAs(scratch.path("out"))});
    EXPECT_TRUE(loadModel(scratch.path("out.glb"))->extras.has(Extra::Animation));
}

TEST_F(ExportWindow, NormalsThatAreLeftOutAreNotSaidToBeDropped)
{
    open({scratch.write("roof.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nvn 0 0 1\nvn 0 1 0\n"
                                    "f 1//1 2//1 3//1\nf 2//2 1//2 4//2\n")});
    answering("Export Mesh", {[this](QDialog& dialog) {
                  EXPECT_THAT(shown("Export warnings"), HasSubstr("hard edges"));
                  control<QCheckBox>("Write the file's own normals").setChecked(false);
                  EXPECT_THAT(shown("Export warnings"), Not(HasSubstr("hard edges")));
                  dialog.reject();
              }});
}

TEST_F(ExportWindow, WarnsOfOpenEdgesBeforePrintingAndTakesAHeight)
{
    const Answer print = [this](QDialog& dialog) {
        choose("Export for", "A 3D printer");
        control<QDoubleSpinBox>("Print height").setValue(50);
        EXPECT_THAT(shown("Export size"), HasSubstr("50 x 0 x 50 mm"));
        EXPECT_TRUE(eventually([this] { return shown("Export warnings").find("open edges: 4") != std::string::npos; }));
        dialog.accept();
    };
    answering("Export Mesh", {print, saveAs(scratch.path("out"))});
    EXPECT_NEAR(loadModel(scratch.path("out.3mf"))->bounds.max.z, 50, 1e-4);
}

TEST_F(ExportWindow, PreviewsAReductionAndGivesWayToCompare)
{
    open({"sample:sculpt:4000"});
    answering("Export Mesh", {[this](QDialog&) {
                  choose("Mesh to export", "Reduced");
                  QCoreApplication::processEvents();
                  const QRect count = control<QSpinBox>("Triangle count").geometry();
                  EXPECT_GT(count.top(), control<QComboBox>("Mesh to export").geometry().bottom());
                  EXPECT_LT(count.bottom(), control<QCheckBox>("Then show a proof").y());
                  control<QSpinBox>("Triangle count").setValue(300);
                  control<QPushButton>("Preview").click();
              }});
    EXPECT_THAT(shown("Export result"), testing::AllOf(HasSubstr("300 triangles"), HasSubstr("file's units")));
    action("Compare").trigger();
    EXPECT_EQ(shown("Export result"), "");
    answering("Export Mesh", {&QDialog::accept, saveAs(scratch.path("out"))});
    EXPECT_EQ(loadModel(scratch.path("out.ply"))->mesh.triangleCount(), 300u);
}

TEST_F(ExportWindow, CarriesColoursOntoAChosenMeshAndShowsWhatFoundNothing)
{
    const QString low =
        scratch.write("low.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 9\nv 1 0 9\nv 0 1 9\nf 1 2 3\nf 4 5 6\n");
    const Answer onto = [&](QDialog& dialog) {
        choose("Mesh to export", "My own low-poly mesh");
        EXPECT_FALSE(control<QPushButton>("Preview").isEnabled());
        answerDialogs({saveAs(low)}, [this] { control<QPushButton>("Low-poly file").click(); });
        EXPECT_TRUE(eventually([this] { return control<QPushButton>("Preview").isEnabled(); }));
        dialog.accept();
    };
    answering("Export Mesh", {onto, saveAs(scratch.path("out"))});
    EXPECT_TRUE(near(loadModel(scratch.path("out.ply"))->mesh.paint[1], {1, 0, 0}, 0));
    EXPECT_THAT(shown("Export findings"), HasSubstr("3 of 6 vertices"));
}

TEST_F(ExportWindow, TheProofShowsTheFileLeftOfTheDivider)
{
    const Answer darkAndUnlit = [this](QDialog& dialog) {
        choose("Export for", "The web");
        choose("Export material", "Unlit");
        control<QDoubleSpinBox>("Export exposure value").setValue(-1);
        control<QCheckBox>("Then show a proof").click();
        dialog.accept();
    };
    answering("Export Mesh", {darkAndUnlit, saveAs(scratch.path("out"))});
    EXPECT_THAT(shown("Export result"), HasSubstr("out.glb"));
    // Linear 0.5 is sRGB 188.
    EXPECT_TRUE(near(colorAt(pixelOf({0.3f, 0.2f, 0})), {188, 0, 0}, 1));
}

}  // namespace
}  // namespace claylight::test
