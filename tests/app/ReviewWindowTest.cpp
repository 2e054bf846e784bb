#include "app/window/SavePath.h"
#include "render/geometry/shapes/Shapes.h"
#include "render/matcap/library/LibraryFolders.h"
#include "tests/support/Dialogs.h"
#include "tests/support/LibraryFixture.h"
#include "tests/support/Window.h"
#include "tests/support/Zips.h"
#include "widgets/MatcapDrag.h"
#include "widgets/inspect/Divider.h"
#include "widgets/inspect/PartsPanel.h"
#include "widgets/library/LibraryBrowser.h"
#include "widgets/library/NameLines.h"
#include "widgets/viewport/Navigator.h"

#include "tests/support/Projects.h"

#include <QAction>
#include <QApplication>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFileDialog>
#include <QImageReader>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSpinBox>
#include <QTest>
#include <QTreeWidget>

namespace claylight::test {
namespace {

/// Two squares that face the eye, the right one at that depth.
QByteArray twoSquares(const QByteArray& depth = "0")
{
    return QByteArray("o left\nv -2 -1 0\nv 0 -1 0\nv 0 1 0\nv -2 1 0\nf 1 2 3 4\n"
                      "o right\nv 0.5 -1 Z\nv 2 -1 Z\nv 2 1 Z\nv 0.5 1 Z\nf 5 6 7 8\n")
        .replace("Z", depth);
}

class Review : public WindowTest {
protected:
    const PartLook& lookOf(size_t part) { return document().scene().items.at(0).parts.at(part).look; }
    glm::vec3 leftColor() { return colorAt(pixelOf({-0.3f, -0.8f, 0})); }
    glm::vec3 rightColor() { return colorAt(pixelOf({1.5f, -0.5f, 0})); }

    void dragMatcap(
        QWidget& target, QPoint place, const QString& source, const std::function<void()>& meanwhile = [] {})
    {
        const std::unique_ptr<QMimeData> data(matcapMimeData(source));
        QDragEnterEvent enter(place, Qt::CopyAction, data.get(), Qt::LeftButton, {});
        QDropEvent drop(place, Qt::CopyAction, data.get(), Qt::LeftButton, {});
        QApplication::sendEvent(&target, &enter);
        meanwhile();
        QApplication::sendEvent(&target, &drop);
        settle();
    }

    void choose(const QString& name, int index)
    {
        control<QComboBox>(name).setCurrentIndex(index);
        Q_EMIT control<QComboBox>(name).activated(index);
        settle();
    }

    PrivateLibrary library;
    QString mesh = scratch.write("a.obj", twoSquares());
};

TEST_F(Review, AMatcapDroppedOnAPartOrItsRowIsThatPartsAndSurvivesAReload)
{
    open({mesh});
    const glm::vec3 clay = leftColor();
    dragMatcap(viewport(), pixelOf({1.5f, 0, 0}), "jade", [&] {
        EXPECT_GT(rightColor().g, rightColor().r + 30);
        EXPECT_EQ(document().undoStack().count(), 0);
    });
    ASSERT_TRUE(eventually([&] { return lookOf(1).matcap != nullptr; }));
    EXPECT_EQ(leftColor(), clay);
    EXPECT_GT(rightColor().g, rightColor().r + 30);

    auto& panel = *window->findChild<PartsPanel*>();
    const auto& tree = control<QTreeView>("Parts");
    const QPoint row = tree.visualRect(tree.model()->index(0, 0, tree.model()->index(0, 0))).center();
    dragMatcap(panel, tree.viewport()->mapTo(&panel, row), "red-wax");
    EXPECT_GT(leftColor().r, leftColor().g + 30);
    document().history().undo();
    EXPECT_EQ(leftColor(), clay);

    action("Reload").trigger();
    settle();
    EXPECT_EQ(lookOf(1).matcap->source, "jade");
    QTest::mouseClick(&viewport(), Qt::LeftButton, {}, pixelOf({1.5f, 0, 0}));
    ASSERT_TRUE(eventually([&] { return control<QPushButton>("Use the Scene's Matcap").isVisible(); }));
    control<QPushButton>("Use the Scene's Matcap").click();
    EXPECT_EQ(lookOf(1), PartLook());
}

TEST_F(Review, OneKeyShowsWhatHasChangedSinceTheSaveBefore)
{
    open({mesh});
    const glm::vec3 clay = rightColor();
    action("Check Symmetry").trigger();
    settle();
    EXPECT_EQ(document().project().changes.baseline, Baseline::MirrorX);
    EXPECT_TRUE(control<QFrame>("Symmetry").isVisible());
    action("Check Symmetry").trigger();

    scratch.write("a.obj", twoSquares("0.2"));
    ASSERT_TRUE(eventually([&] { return document().scene().items[0].model->bounds.max.z > 0; }));
    action("What Changed").trigger();
    EXPECT_GT(rightColor().r, rightColor().b + 100);
    EXPECT_NEAR(leftColor().r, leftColor().b, 1);
    EXPECT_THAT(control<QLabel>("Distances").text().toStdString(), HasSubstr("largest 0.2000"));
    EXPECT_FALSE(document().isModified());

    choose("Show as", int(ChangeView::Divider));
    EXPECT_TRUE(std::ranges::any_of(window->findChildren<Divider*>(), &QWidget::isVisible));
    EXPECT_TRUE(near(rightColor(), clay, 6));
    action("Compare").trigger();
    EXPECT_FALSE(action("What Changed").isChecked());
}

TEST_F(Review, ClosingAMeshAsksAboutItsViewsAndItsPartsMatcaps)
{
    open({mesh});
    for (const auto& work :
         std::initializer_list<std::function<void()>>{[&] {
                                                          dragMatcap(viewport(), pixelOf({1.5f, 0, 0}), "jade");
                                                      },
                                                      [&] { action("Save This View").trigger(); }}) {
        work();
        ASSERT_TRUE(eventually([&] { return document().isModified(); }));
        answerDialogs({press("Cancel")}, [&] { action("Close").trigger(); });
        ASSERT_FALSE(document().scene().empty());
        document().history().undo();
    }
    action("Close").trigger();
    EXPECT_TRUE(document().scene().empty());
}

TEST_F(Review, APartFollowsItsMatcapWhenThatIsPaintedOver)
{
    const QString source = library.writeBall("eye.png", Qt::red);
    auto& browser = *window->findChild<LibraryBrowser*>();
    Q_EMIT browser.pathsGiven({library.folder()});
    open({mesh});
    ASSERT_TRUE(eventually([&] { return browser.model().snapshot().find(source); }));
    dragMatcap(viewport(), pixelOf({1.5f, 0, 0}), source);
    ASSERT_TRUE(eventually([&] { return lookOf(1).matcap != nullptr; }));
    QFile::remove(source);
    library.writeBall("eye.png", Qt::blue, 80);
    EXPECT_TRUE(eventually([&] { return sampleLayer(lookOf(1).matcap->diffuse, {0, -0.5f}).r < 0.1f; }));
}

TEST_F(Review, TheMapOutlastsAReloadUnderADividedBakeAndIsNotMadeOfAnEarlierMesh)
{
    open({mesh});
    document().amend([](Project& project) { bakeInto(project, BakeMode::Occlusion, 0.5f); });
    document().amend([&](Project& project) {
        project.changes = {Baseline::File, scratch.write("b.obj", twoSquares("0.3"))};
    });
    action("What Changed").trigger();
    settle();
    action("Reload").trigger();
    EXPECT_GT(rightColor().b, rightColor().r + 60);

    scratch.write("a.obj", twoSquares("0.2"));
    ASSERT_TRUE(eventually([&] { return document().project().layers[0].outdated(); }));
    document().amend([](Project& project) { showLayer(project, project.layers[0].id); });
    settle();
    EXPECT_FALSE(control<QLabel>("Distances").isVisible());
}

TEST_F(Review, AnotherVersionThatCannotBeReadIsNamedOnTheCard)
{
    open({mesh});
    action("What Changed").trigger();
    const auto compareWith = [&](const QString& path) {
        document().amend([&](Project& project) { project.changes = {Baseline::File, path}; });
        settle();
    };
    compareWith(scratch.path("gone.obj"));
    EXPECT_TRUE(std::ranges::any_of(window->findChildren<QLabel*>(), [](const QLabel* label) {
        return label->isVisible() && label->text().contains("gone.obj");
    }));
    compareWith(scratch.write("b.obj", twoSquares("0.3")));
    EXPECT_GT(rightColor().b, rightColor().r + 60);
}

TEST_F(Review, ASavedViewComesBackWithItsLensByItsKey)
{
    open({mesh});
    control<QDoubleSpinBox>("Focal length value").setValue(85);
    workbench().navigator().lookFrom({30, 10});
    const Camera saved = viewport().camera();
    EXPECT_EQ(saved.focalLength, 85);
    action("Save This View").trigger();
    auto* editor = control<QTreeWidget>("Saved views").findChild<QLineEdit*>();
    ASSERT_TRUE(editor);
    QTest::keyClicks(editor, "Hero");
    QTest::keyClick(editor, Qt::Key_Return);
    ASSERT_TRUE(eventually([&] { return document().project().views.at(0).name == "Hero"; }));
    EXPECT_TRUE(document().isModified());

    viewport().setCamera({});
    EXPECT_EQ(action("Hero").shortcut(), QKeySequence("Alt+1"));
    action("Hero").trigger();
    EXPECT_EQ(viewport().camera(), saved);
    document().history().undo();
    document().history().undo();
    EXPECT_TRUE(document().project().views.empty());
}

TEST_F(Review, ATrackballGoesOverTheTopIsRememberedAndSnaps)
{
    action("Trackball Orbit").trigger();
    restart();
    show(sceneOf(makeSphere(4)));
    drag(viewport(), {300, 20}, {300, 470});
    EXPECT_TRUE(near(viewport().camera().orbit.worldFromView()[1], {0, -1, 0}, 1e-4f));
    action("Trackball Orbit").trigger();
    action("Front").trigger();

    QTest::mousePress(&viewport(), Qt::LeftButton, {}, {400, 200});
    for (const auto& [x, yaw] : {std::pair{330, 0.0f}, {260, 90.0f}}) {
        QMouseEvent move(QEvent::MouseMove, QPointF(x, 230), QPointF(), Qt::NoButton, Qt::LeftButton,
                         Qt::ShiftModifier);
        QApplication::sendEvent(&viewport(), &move);
        EXPECT_EQ(viewport().camera().orbit, (Orbit{yaw, 0}));
    }
    QTest::mouseRelease(&viewport(), Qt::LeftButton, {}, {260, 230});
}

TEST_F(Review, ASheetAndAFilmAreSavedFromTheMenu)
{
    open({mesh});
    const auto save = [&](const QString& entry, const QString& name) {
        action(entry).trigger();
        QWidget* dialog = control<QSpinBox>("Width").window();
        control<QSpinBox>("Width").setValue(120);
        control<QSpinBox>("Height").setValue(80);
        control<QSpinBox>("Frames").setValue(3);
        dialog->hide();
        answerDialogs({saveAs(scratch.path(name))}, [&] { control<QPushButton>("Save").click(); });
        settle();
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    };
    save("Save Sheet", "sheet");
    EXPECT_EQ(QImage(scratch.path("sheet.png")).size(), QSize(120, 80));
    save("Export Turntable", "turn");
    EXPECT_EQ(QImageReader(scratch.path("turn.gif")).imageCount(), 3);
}

TEST_F(Review, AnAdjustmentShowsLiveAndIsSavedAsANewMatcapUnderTheSameLicence)
{
    const QString original = library.writeBall("ruby.png", Qt::red);
    QStringList warnings;
    editMetadata([&](Metadata& metadata) { metadata.recordOf(original).notes.license = "CC BY 4.0"; }, warnings);
    open({mesh, original});
    action("Adjust Matcap").trigger();
    control<QDoubleSpinBox>("Matcap saturation value").setValue(0);
    const glm::vec3 grey = rightColor();
    EXPECT_NEAR(grey.r, grey.b, 1);
    EXPECT_EQ(document().look().matcap->source, original);

    control<QPushButton>("Save as New Matcap").click();
    EXPECT_TRUE(near(rightColor(), grey, 2));
    EXPECT_EQ(document().look().matcap->source, ownLibraryFolder() + "/ruby adjusted.exr");
    EXPECT_EQ(PrivateLibrary::notesOf("ruby adjusted").license, "CC BY 4.0");
}

TEST_F(Review, AMatcapThatIsChosenOrAdjustedShowsOverColoursThatStoodAlone)
{
    const QString ruby = library.writeBall("ruby.png", Qt::red);
    open({scratch.write("white.obj", twoSquares().replace(" 0\n", " 0 1 1 1\n"))});
    const auto showsMatcap = [&] { return !near(rightColor(), glm::vec3(255), 2); };
    document().amend([](Project& project) { project.look.show = Show::Colors; });
    ASSERT_FALSE(showsMatcap());

    window->matcaps().use(ruby);
    EXPECT_TRUE(showsMatcap());
    document().history().undo();
    ASSERT_FALSE(showsMatcap());

    dragMatcap(viewport(), pixelOf({1.5f, -0.5f, 0}), ruby);
    EXPECT_TRUE(showsMatcap());
    document().history().undo();
    ASSERT_FALSE(showsMatcap());

    action("Adjust Matcap").trigger();
    control<QDoubleSpinBox>("Matcap saturation value").setValue(0);
    EXPECT_TRUE(showsMatcap());
    action("Adjust Matcap").trigger();
    EXPECT_FALSE(showsMatcap());
}

TEST_F(Review, APictureIsNotOfferedTheNameOfAFileThatIsThere)
{
    scratch.write("a.png", "the scan's texture");
    open({mesh});
    QString offered;
    const auto look = [&](QDialog& dialog) {
        offered = static_cast<QFileDialog&>(dialog).selectedFiles().value(0);
        dialog.reject();
    };
    answerDialogs({look}, [&] { askPicturePath(workbench(), "Save", viewport().shot()); });
    EXPECT_EQ(offered, scratch.path("a 2.png"));
}

TEST_F(Review, AZipOfMatcapsGoesToTheLibraryAndLeavesTheSculpt)
{
    open({mesh});
    open({scratch.write("gems.zip", zipOf({{"ruby.png", ballPng(Qt::red)}}))});
    const LibraryModel& model = window->findChild<LibraryBrowser*>()->model();
    EXPECT_TRUE(eventually([&] { return model.snapshot().find(ownLibraryFolder() + "/gems/ruby.png"); }));
    EXPECT_EQ(document().scene().items.size(), 1u);
    EXPECT_EQ(takeMessage(), "");
}

TEST_F(Review, ACommandIsFoundByItsDescriptionAndRun)
{
    open({mesh});
    action("Search Commands").trigger();
    auto& words = control<QLineEdit>("Command");
    QTest::keyClicks(&words, "polygons EDGES");
    EXPECT_EQ(control<QTreeWidget>("Commands").topLevelItemCount(), 1);
    QTest::keyClick(&words, Qt::Key_Return);
    EXPECT_TRUE(eventually([&] { return viewport().inspection().wireframe; }));
}

TEST(MatcapNames, BreakBetweenWordsAndKeepTheirEnds)
{
    const QFontMetrics font{QFont()};
    const int width = font.horizontalAdvance("horizontal") + 2;
    EXPECT_EQ(nameLines("jade", font, width), QStringList{"jade"});
    EXPECT_EQ(nameLines("ceramic_dark", font, width), (QStringList{"ceramic", "dark"}));
    EXPECT_EQ(nameLines("CeramicDark", font, width), (QStringList{"Ceramic", "Dark"}));
    EXPECT_EQ(nameLines("reflection_check_horizontal", font, width).last(), "horizontal");
    EXPECT_EQ(nameLines("horizontalline", font, width), (QStringList{"horizontal", "line"}));
}

}  // namespace
}  // namespace claylight::test
