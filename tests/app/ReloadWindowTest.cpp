#include "tests/support/Dialogs.h"
#include "tests/support/Files.h"
#include "tests/support/Folder.h"
#include "tests/support/Projects.h"
#include "tests/support/Window.h"

#include <QAction>
#include <QDialog>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QMessageBox>
#include <QPushButton>
#include <QSignalSpy>
#include <QStatusBar>
#include <QTest>

namespace claylight::test {
namespace {

const QByteArray floorAlone = floorAndLid.left(floorAndLid.indexOf("o lid"));
const QByteArray raisedLid = QByteArray(floorAndLid).replace("v 1 1 1 ", "v 1 1.5 1 ");

Answer expecting(const std::string& words, const QString& button)
{
    return [=](QDialog& dialog) {
        const auto* box = qobject_cast<QMessageBox*>(&dialog);
        EXPECT_THAT(box ? box->text().toStdString() : "", HasSubstr(words));
        press(button)(dialog);
    };
}

/// A yellow floor, whose first corner sees nearly all of the sky, and a lid.
class Reloading : public WindowTest {
protected:
    void SetUp() override
    {
        WindowTest::SetUp();
        open({mesh});
    }

    const Project& project() { return document().project(); }
    const Mesh& shown() { return project().files.at(0).model->mesh; }
    static float redOf(const QString& path) { return loadModel(path)->mesh.paint.at(0).r; }

    /// Multiplies the paint by one half.
    void bakeHalfLight()
    {
        document().edit("Bake", [](Project& project) {
            project.lighting = {{.kind = SkyKind::Color, .color = glm::vec3(0.5f), .source = {}}, {}};
            project.bake.mode = BakeMode::Illumination;
            project.bake.lightOnly = true;
            project.bake.effort.bounces = 0;
            project.bakeShape = {.blend = Blend::Multiply};
            bakeInto(project, {nextPlan(project, {})});
        });
        settle();
    }

    void exportWith(const QString& name, std::vector<Answer> answers)
    {
        window->statusBar()->clearMessage();
        answerDialogs(std::move(answers), [&] {
            action(name).trigger();
            EXPECT_TRUE(eventually([&] { return window->statusBar()->currentMessage().startsWith("Exported"); }));
        });
    }

    void saveAndWait(const QString& name, const QByteArray& bytes)
    {
        const ModelPtr before = project().files.at(0).model;
        scratch.write(name, bytes);
        ASSERT_TRUE(eventually([&] { return project().files.at(0).model != before; }));
        settle();
    }

    const QString mesh = scratch.write("a.obj", floorAndLid);
    const QString out = scratch.path("out.ply");
};

TEST_F(Reloading, ExportAgainBakesTheStaleLayersFirst)
{
    bakeHalfLight();
    exportWith("Export Again", {&QDialog::accept, saveAs(out)});
    saveAndWait("a.obj", raisedLid);
    exportWith("Export Again", {});
    EXPECT_NEAR(redOf(out), 0.5f, 0.02f);
    EXPECT_EQ(loadModel(out)->bounds.max.y, 1.5f);
    EXPECT_EQ(document().warnings(), QStringList());
}

TEST_F(Reloading, ExportMeshAsksAboutThem)
{
    bakeHalfLight();
    saveAndWait("a.obj", raisedLid);
    exportWith("Export Mesh", {expecting("has changed since", "Export as Baked"), &QDialog::accept, saveAs(out)});
    EXPECT_NEAR(redOf(out), 0.5f, 0.02f);
    EXPECT_EQ(loadModel(out)->bounds.max.y, 1);
}

TEST_F(Reloading, TheChosenRowDoesNotDecideWhatIsExported)
{
    bakeHalfLight();
    exportWith("Export Again", {&QDialog::accept, saveAs(out)});
    action("Show Before Baking").trigger();
    settle();
    exportWith("Export Again", {});
    EXPECT_NEAR(redOf(out), 0.5f, 0.02f);
}

TEST_F(Reloading, AnExportIsNotASave)
{
    bakeHalfLight();
    exportWith("Export Again", {&QDialog::accept, saveAs(out)});
    answerDialogs({expecting("not saved: Light", "Cancel")}, [&] { open({"sample:knot"}); });
    EXPECT_EQ(project().layers.size(), 1u);
}

TEST_F(Reloading, OurOwnExportSwitchesItsLayersOff)
{
    bakeHalfLight();
    exportWith("Export Mesh", {&QDialog::accept, saveAs(out)});
    // As a sculpting program would save it again, in its own format.
    const Scratch elsewhere;
    ASSERT_EQ(runProgram({"convert", out, "-o", elsewhere.path("a.obj")}).status, 0);
    saveAndWait("a.obj", readFile(elsewhere.path("a.obj")));
    EXPECT_NEAR(document().scene().items.at(0).colors()[0].r, 0.5f, 0.02f);
    EXPECT_FALSE(project().layers.at(0).visible);
    EXPECT_THAT(document().warnings().join(' ').toStdString(), HasSubstr("paint now holds these layers"));
}

TEST_F(Reloading, SoDoesOneWhoseColoursTheExportHasChanged)
{
    ASSERT_EQ(runProgram({"convert", mesh, "-o", out}).status, 0);
    open({out});
    bakeHalfLight();
    const Answer darker = [this](QDialog& dialog) {
        control<QDoubleSpinBox>("Export exposure value").setValue(-1);
        dialog.accept();
    };
    exportWith("Export Mesh", {darker, saveAs(out), expecting("is the original", "Replace")});
    ASSERT_TRUE(eventually([&] { return shown().paint.at(0).r < 1; }));
    settle();
    EXPECT_NEAR(document().scene().items.at(0).colors()[0].r, 0.25f, 0.02f);
}

TEST_F(Reloading, APartThatGoesAndComesBackKeepsItsStateAndTheBakeShowsAgain)
{
    document().edit("Glow", [](Project& project) { project.files[0].parts[1].emission = glm::vec3(2); });
    bakeHalfLight();
    saveAndWait("a.obj", floorAlone);
    saveAndWait("a.obj", floorAndLid);
    EXPECT_EQ(project().files[0].parts.at(1).emission, glm::vec3(2));
    EXPECT_NE(project().activeLayer(), nullptr);
}

TEST_F(Reloading, AnExporterThatPausesAndThenWritesTheSameFileChangesNothing)
{
    saveAndWait("a.obj", raisedLid);
    bakeHalfLight();
    const Project before = project();
    QFile file(mesh);
    ASSERT_TRUE(file.open(QIODevice::WriteOnly));
    file.write(floorAlone);
    file.close();
    // Until the half has been seen, and any reading of it is over.
    ASSERT_TRUE(eventually([&] { return !workbench().jobs().running().empty() || project() != before; }));
    QTest::qWait(500);
    window->statusBar()->clearMessage();
    scratch.write("a.obj", raisedLid);
    ASSERT_TRUE(eventually([&] { return window->statusBar()->currentMessage().contains("a.obj"); }));
    EXPECT_TRUE(project() == before);
    EXPECT_TRUE(document().undoStack().canUndo());
    action("What Changed").trigger();
    settle();
    EXPECT_THAT(control<QLabel>("Distances").text().toStdString(), HasSubstr("largest 0.5"));
}

TEST_F(Reloading, AFileThatIsStillOpenForWritingIsNotRead)
{
    QFile file(mesh);
    ASSERT_TRUE(file.open(QIODevice::WriteOnly | QIODevice::Unbuffered));
    file.write(raisedLid);
    const QSignalSpy replaced(&document(), &Document::sceneReplaced);
    QTest::qWait(2000);
    EXPECT_EQ(replaced.size(), 0);
    file.close();
    EXPECT_TRUE(eventually([&] { return replaced.size() == 1; }));
}

TEST_F(Reloading, ATextureThatIsSavedAfterItsMeshIsFollowed)
{
    scratch.write("a.mtl", "newmtl skin\nmap_Kd skin.png\n");
    saveAndWait("a.obj", texturedSquare("a.mtl"));
    saveAndWait("skin.png", plainPng(pureRed));
    EXPECT_EQ(lettersOf(shown().paint), "RRRR");
    saveAndWait("skin.png", plainPng(pureBlue));
    EXPECT_EQ(lettersOf(shown().paint), "BBBB");
}

TEST_F(Reloading, SoIsTheBufferOfAGltf)
{
    const auto triangle = [](float size) {
        const std::array<float, 9> corners{0, 0, 0, size, 0, 0, 0, size, 0};
        return QByteArray(reinterpret_cast<const char*>(corners.data()), sizeof(corners));
    };
    scratch.write("b.bin", triangle(1));
    open({scratch.write("b.gltf", R"({"asset": {"version": "2.0"}, "nodes": [{"mesh": 0}], "scenes": [{"nodes": [0]}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
        "bufferViews": [{"buffer": 0, "byteLength": 36}], "buffers": [{"uri": "b.bin", "byteLength": 36}]})")});
    saveAndWait("b.bin", triangle(2));
    EXPECT_EQ(shown().positions.at(1).x, 2);
}

TEST_F(Reloading, APictureSaysThatItWouldReplaceTheTexture)
{
    scratch.write("a.mtl", "newmtl skin\nmap_Kd skin.png\n");
    const QString texture = scratch.write("skin.png", plainPng(pureRed));
    saveAndWait("a.obj", texturedSquare("a.mtl"));
    for (const char* button : {"Cancel", "Replace"}) {
        action("Save Picture").trigger();
        answerDialogs({saveAs(texture), expecting("skin.png is a texture", button)},
                      [&] { control<QPushButton>("Save").click(); });
        settle();
        EXPECT_EQ(readFile(texture) == plainPng(pureRed), button == QString("Cancel"));
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    }
}

}  // namespace
}  // namespace claylight::test
