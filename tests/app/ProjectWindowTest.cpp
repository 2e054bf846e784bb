#include "app/project/Recovery.h"
#include "render/geometry/shapes/Shapes.h"
#include "render/matcap/library/LibraryFolders.h"
#include "tests/support/Dialogs.h"
#include "tests/support/Projects.h"
#include "tests/support/Window.h"
#include "widgets/layers/LayerRow.h"

#include <QAction>
#include <QComboBox>
#include <QDir>
#include <QDoubleSpinBox>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QScopeGuard>
#include <QSemaphore>
#include <QToolButton>

#include <csignal>

namespace claylight::test {
namespace {

const QByteArray yellowFloor = "v -1 0 -1 1 1 0\nv -1 0 1 1 1 0\nv 1 0 1 1 1 0\nv 1 0 -1 1 1 0\nf 1 2 3 4\n";

class ProjectWindow : public WindowTest {
protected:
    void SetUp() override
    {
        QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
        WindowTest::SetUp();
        open({floor});
        document().amend([](Project& own) { own.lighting = skyAndSun(); });
    }

    const Project& project() { return document().project(); }
    glm::vec3 color() { return document().scene().items.at(0).colors()[0]; }
    size_t vertices() { return document().scene().items.at(0).model->mesh.positions.size(); }

    void bake(BakeMode mode, float longestEdge = 0)
    {
        beginBake(mode, longestEdge);
        settle();
    }

    void saveProjectAs(const QString& name)
    {
        answerDialogs({saveAs(name)}, [&] { action("Save As").trigger(); });
        settle();
    }

    QMessageBox* visibleBox(QWidget& parent)
    {
        for (QMessageBox* box : parent.findChildren<QMessageBox*>()) {
            if (box->isVisible())
                return box;
        }
        return nullptr;
    }

    /// The project in the one folder for recovery, if it has this many layers.
    static std::optional<Project> keptCopy(size_t layers)
    {
        const QDir root(Recovery::root());
        const QString path =
            root.filePath(root.entryList(QDir::Dirs | QDir::NoDotAndDotDot).value(0) + "/work.claylight");
        std::optional<Project> kept;
        errorOf([&] { kept = openFiles({path}).project; });
        return kept && kept->layers.size() == layers ? kept : std::nullopt;
    }

    QString floor = scratch.write("floor.obj", yellowFloor);
    QString path = scratch.path("work.claylight");
};

TEST_F(ProjectWindow, SaveKeepsBakesAndTheTitleShowsWhatIsNotSaved)
{
    bake(BakeMode::Occlusion);
    bake(BakeMode::Illumination, 0.6f);
    EXPECT_EQ(window->windowTitle(), "*floor.obj – Claylight");
    answerDialogs({saveAs(scratch.path("work"))}, [&] { action("Save").trigger(); });
    settle();
    EXPECT_EQ(window->windowTitle(), "work.claylight – Claylight");
    control<QDoubleSpinBox>("Sun 1 strength value").setValue(0.25);
    EXPECT_EQ(window->windowTitle(), "*work.claylight – Claylight");
    action("Undo Change Bake").trigger();
    EXPECT_EQ(window->windowTitle(), "work.claylight – Claylight");
    document().undoStack().redo();
    const Project before = project();
    const Camera camera = viewport().camera();

    answerDialogs({press("Cancel")}, [&] { EXPECT_FALSE(window->close()); });
    answerDialogs({press("Save")}, [&] { restart(); });
    open({path});
    action("Bake Vertex Colours").trigger();
    EXPECT_EQ(window->windowTitle(), "work.claylight – Claylight");
    EXPECT_TRUE(sameProject(project(), before));
    EXPECT_TRUE(viewport().camera() == camera);
    EXPECT_TRUE(near(color(), {0.5f, 0.5f, 0}, 1e-3f));
    control<QDoubleSpinBox>("Sun 1 strength value").setValue(1);
    EXPECT_TRUE(near(color(), {1.25f, 1.25f, 0}, 1e-3f)) << "the lights can still be mixed";
}

TEST_F(ProjectWindow, ASaveThatFailsKeepsTheWindowOpen)
{
    bake(BakeMode::Occlusion);
    scratch.write("work.claylight-data", "in the way");
    std::string message;
    const Answer read = [&](QDialog&) { message = takeMessage(); };
    answerDialogs({press("Save…"), saveAs(path), read}, [&] {
        EXPECT_FALSE(window->close());
        eventually([&] { return !message.empty(); });
    });
    EXPECT_THAT(message, HasSubstr("work.claylight-data"));
    EXPECT_TRUE(document().isModified());
}

TEST_F(ProjectWindow, AfterAKillBothBakesAreOfferedAndRecovered)
{
    // The killed program is this test run again, and takes its folders from this one.
    const bool killed = qEnvironmentVariableIsSet("CLAYLIGHT_TEST_DATA");
    if (killed)
        qputenv("XDG_DATA_HOME", qgetenv("CLAYLIGHT_TEST_DATA"));
    qputenv("CLAYLIGHT_TEST_DATA", qgetenv("XDG_DATA_HOME"));
    qputenv("TMPDIR", scratch.path().toUtf8());
    const auto restore = qScopeGuard([] { qunsetenv("CLAYLIGHT_TEST_DATA"), qunsetenv("TMPDIR"); });
    GTEST_FLAG_SET(death_test_style, "threadsafe");
    const auto workAndDie = [&] {
        bake(BakeMode::Occlusion);
        bake(BakeMode::Illumination, 0.6f);
        control<QDoubleSpinBox>("Exposure value").setValue(1.5);
        const QDeadlineTimer halfAMinute(30'000);
        eventually([&] { return halfAMinute.hasExpired() || keptCopy(2).value_or(Project()).look.exposure == 1.5f; });
#ifdef Q_OS_UNIX
        std::raise(SIGKILL);
    };
    ASSERT_EXIT(workAndDie(), testing::KilledBySignal(SIGKILL), "");
#else
        std::_Exit(9);
    };
    ASSERT_EXIT(workAndDie(), testing::ExitedWithCode(9), "");
#endif

    restart();
    ASSERT_TRUE(eventually([&] { return visibleBox(*window); }));
    EXPECT_THAT(visibleBox(*window)->text().toStdString(), HasSubstr("Occlusion, Light"));
    press("Recover")(*visibleBox(*window));
    settle();
    EXPECT_EQ(window->windowTitle(), "*floor.obj – Claylight");
    EXPECT_EQ(project().look.exposure, 1.5f);
    EXPECT_GT(vertices(), 4u);
    EXPECT_TRUE(near(color(), {0.75f, 0.75f, 0}, 1e-3f));
    clickLayer("Occlusion");
    EXPECT_TRUE(near(color(), glm::vec3(1), 1e-3f));
    saveProjectAs(path);
    EXPECT_TRUE(eventually([] { return QDir(Recovery::root()).isEmpty(QDir::Dirs | QDir::NoDotAndDotDot); }));
}

TEST_F(ProjectWindow, ASecondWindowLeavesTheFirstsCopyAndRecentFilesAlone)
{
    bake(BakeMode::Occlusion);
    ASSERT_TRUE(eventually([] { return keptCopy(1).has_value(); }));
    ASSERT_TRUE(eventually([] { return readFile(Settings::path()).contains("floor.obj"); })) << "before any exit";
    {
        MainWindow second;
        second.show();
        Q_EMIT second.workbench().openRequested({scratch.write("other.obj", yellowFloor)});
        ASSERT_TRUE(eventually([] { return readFile(Settings::path()).contains("other.obj"); }));
        EXPECT_FALSE(visibleBox(second));
        ASSERT_TRUE(second.close());
    }
    EXPECT_TRUE(keptCopy(1));
    saveProjectAs(path);
    control<QDoubleSpinBox>("Exposure value").setValue(1.25);
    ASSERT_TRUE(eventually([] { return readFile(Settings::path()).contains("1.25"); }));
    ASSERT_TRUE(eventually([] { return readFile(Settings::path()).contains("work.claylight"); }));
    EXPECT_TRUE(readFile(Settings::path()).contains("other.obj"));
}

TEST_F(ProjectWindow, SaveDoesNotReplaceWhatAnotherProgramHasSavedUnlessAsked)
{
    saveProjectAs(path);
    action("Save").trigger();
    action("Save").trigger();
    settle();
    EXPECT_EQ(takeMessage(), "");
    Project other = project();
    bakeInto(other, BakeMode::Curvature);
    saveProject(path, other);
    bake(BakeMode::Occlusion);
    action("Save").trigger();
    settle();
    EXPECT_THAT(takeMessage(), HasSubstr("another program has saved this"));
    EXPECT_EQ(storedLayerNames(path), QStringList{"Curvature"});
    const Answer replace = [](QDialog& dialog) {
        EXPECT_THAT(static_cast<QMessageBox&>(dialog).text().toStdString(), HasSubstr("holds these bakes: Curvature"));
        press("Replace")(dialog);
    };
    answerDialogs({saveAs(path), replace}, [&] { action("Save As").trigger(); });
    settle();
    EXPECT_EQ(storedLayerNames(path), QStringList{"Occlusion"});
}

TEST_F(ProjectWindow, OpeningTheOpenProjectAndSavingFirstShowsWhatWasSaved)
{
    saveProjectAs(path);
    bake(BakeMode::Occlusion);
    answerDialogs({press("Save")}, [&] { open({path}); });
    EXPECT_EQ(project().layers.size(), 1u);
    EXPECT_FALSE(document().isModified());
}

TEST_F(ProjectWindow, AMissingMeshIsLocated)
{
    bake(BakeMode::Occlusion);
    saveProjectAs(path);
    restart();
    ASSERT_TRUE(QFile::rename(floor, scratch.path("renamed.obj")));
    answerDialogs({press("Locate…"), saveAs(scratch.path("renamed.obj"))}, [&] { open({path}); });
    EXPECT_EQ(project().files.at(0).path, scratch.path("renamed.obj"));
    EXPECT_TRUE(project().activeLayer());
    EXPECT_TRUE(document().isModified());
}

TEST_F(ProjectWindow, AReloadKeepsBakesOffTheNewMeshAndAProjectsWarningsAreShown)
{
    bake(BakeMode::Illumination);
    saveProjectAs(path);
    scratch.write("floor.obj", yellowFloor + "v 0 1 0\nf 1 2 5\n");
    ASSERT_TRUE(eventually([&] { return vertices() == 5; }));
    EXPECT_EQ(document().scene().items[0].mixed, nullptr);
    EXPECT_EQ(control<LayerRow>("Light").state().status, "stale");
    clickLayer("Light");
    EXPECT_EQ(vertices(), 4u);
    EXPECT_TRUE(near(color(), {0.75f, 0.75f, 0}, 1e-3f));

    answerDialogs({press("Discard")}, [&] { restart(); });
    open({path});
    EXPECT_THAT(takeMessage(), HasSubstr("floor.obj has changed since the layer \"Light\""));
    EXPECT_EQ(control<QToolButton>("Warnings").text(), "1 warning");
}

TEST_F(ProjectWindow, ASaveBetweenReadingAFileAndShowingItIsReloaded)
{
    const QString late = scratch.write("late.obj", yellowFloor);
    // A guard is asked just then.
    workbench().addGuard([&] { return !scratch.write("late.obj", yellowFloor + "v 0 1 0\nf 1 2 5\n").isEmpty(); },
                         Loss::Project);
    open({late});
    EXPECT_TRUE(eventually([&] { return vertices() == 5; }));
}

TEST_F(ProjectWindow, ALayerOnASubdividedMeshOutlivesTheOneThatDividedIt)
{
    bake(BakeMode::Occlusion, 0.6f);
    const size_t divided = vertices();
    bake(BakeMode::Illumination);
    clickLayer("Occlusion");
    action("Delete Layer").trigger();
    EXPECT_EQ(vertices(), divided);
    answerDialogs({&QDialog::accept, saveAs(scratch.path("lit.ply"))}, [&] { action("Export Mesh").trigger(); });
    settle();
    const Buffer<glm::vec4> exported = loadModel(scratch.path("lit.ply"))->mesh.paint;
    ASSERT_EQ(exported.size(), divided);
    EXPECT_TRUE(near(exported.back(), {0.75f, 0.75f, 0}, 0.005f));
    action("Delete Layer").trigger();
    EXPECT_TRUE(project().layers.empty());
}

TEST_F(ProjectWindow, TheMatcapPagesPreviewShowsOverALightBakeThatIsShownAlone)
{
    bake(BakeMode::Illumination);
    ASSERT_EQ(document().shownLook().show, Show::Colors);
    action("Bake a Matcap").trigger();
    ASSERT_TRUE(eventually([&] { return document().shownLook().matcap != document().look().matcap; }));
    EXPECT_EQ(document().shownLook().show, Show::Matcap);
    EXPECT_EQ(document().look().show, Show::Colors);
    control<QLineEdit>("Matcap name").window()->close();
    EXPECT_EQ(document().shownLook().show, Show::Colors);
}

TEST_F(ProjectWindow, ABakeThatIsShownAloneDoesNotLeaveTheNextStartUnlit)
{
    bake(BakeMode::Illumination);
    ASSERT_EQ(document().look().show, Show::Colors);
    saveProjectAs(path);
    restart();
    EXPECT_EQ(document().look().show, Show::Both);
    open({path});
    EXPECT_EQ(document().look().show, Show::Colors);
}

TEST_F(ProjectWindow, ALookThatIsChangedDuringABakeStays)
{
    show(sceneOf(makeSphere(30)));
    const QObject listener;
    bool changed = false;
    QObject::connect(&document(), &Document::shownChanged, &listener, [&] {
        if (!document().shownScene().items[0].mixed || std::exchange(changed, true))
            return;
        EXPECT_TRUE(project().layers.empty());
        EXPECT_EQ(document().look().show, Show::Both) << "the preview is not written into the project";
        document().edit("Look", [](Project& project) { project.look.show = Show::Matcap, project.look.exposure = 1; });
    });
    beginBake(BakeMode::Illumination, 0, 64);
    settle();
    ASSERT_EQ(project().layers.size(), 1u);
    EXPECT_EQ(document().look().show, Show::Matcap);
    EXPECT_EQ(document().look().exposure, 1);
}

TEST_F(ProjectWindow, MaterialEditsAreUndoneAndRedone)
{
    action("Bake a Matcap").trigger();
    auto& roughness = control<QDoubleSpinBox>("Roughness value");
    const double before = roughness.value();
    roughness.setValue(0.8);
    action("Undo Change Material").trigger();
    EXPECT_EQ(roughness.value(), before);
    document().undoStack().redo();
    EXPECT_EQ(roughness.value(), 0.8);
}

TEST_F(ProjectWindow, QuittingWaitsForAMatcapThatIsBeingSaved)
{
    action("Bake a Matcap").trigger();
    ASSERT_TRUE(eventually([&] { return document().shownLook().matcap != document().look().matcap; }));
    control<QLineEdit>("Matcap name").setText("Last Minute");
    control<QPushButton>("Save to Library").click();
    restart();
    EXPECT_TRUE(QFile::remove(ownLibraryFolder() + "/Last Minute.exr"));
}

TEST_F(ProjectWindow, QuittingAsksAboutAWriteThatTakesLong)
{
    const auto gate = std::make_shared<QSemaphore>();
    const auto work = [gate](const Progress&) { gate->acquire(); };
    workbench().jobs().start({.title = "Saving", .mustFinish = true}, work, [] {}).detach();
    answerDialogs({press("Cancel")}, [&] { EXPECT_FALSE(window->close()); });
    answerDialogs({press("Quit Without It")}, [&] { EXPECT_TRUE(window->close()); });
    gate->release();
}

}  // namespace
}  // namespace claylight::test
