#include "render/export/ExportScene.h"
#include "render/geometry/shapes/Shapes.h"
#include "tests/support/Looks.h"
#include "tests/support/Window.h"
#include "widgets/inspect/Divider.h"
#include "widgets/inspect/PartsModel.h"

#include <QAbstractItemModelTester>
#include <QAction>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QPushButton>
#include <QStatusBar>
#include <QTest>
#include <QTreeView>

namespace claylight::test {
namespace {

constexpr glm::vec3 white(255);
constexpr glm::vec3 black(0);
constexpr glm::vec3 onLeft(-1.5f, 0.5f, 0);
constexpr glm::vec3 onRight(1.5f, 0.5f, 0);

/// Two unit squares, at onLeft and onRight.
constexpr const char* twoParts = "o left\nv -2 0 0\nv -1 0 0\nv -1 1 0\nv -2 1 0\nf 1 2 3 4\n"
                                 "o <i>right\nv 1 0 0\nv 2 0 0\nv 2 1 0\nv 1 1 0\nf 5 6 7 8\n";

class Inspect : public WindowTest {
protected:
    void SetUp() override
    {
        WindowTest::SetUp();
        document().setLook(plainLook(glm::vec3(1)));
    }

    glm::vec3 colorOf(const glm::vec3& point) { return colorAt(pixelOf(point)); }
    void click(const glm::vec3& point) { QTest::mouseClick(&viewport(), Qt::LeftButton, {}, pixelOf(point)); }
    const Mesh& mesh() { return document().scene().items.at(0).model->mesh; }
    QString text(const QString& label) { return control<QLabel>(label).text(); }
    bool statusSays(const QString& words)
    {
        return eventually([&] { return window->statusBar()->currentMessage().contains(words); });
    }
};

}  // namespace

TEST_F(Inspect, PartsAreListedSelectedHiddenSoloedTintedAndRemoved)
{
    auto& tree = control<QTreeView>("Parts");
    const QAbstractItemModelTester tester(tree.model(), QAbstractItemModelTester::FailureReportingMode::Fatal);
    open({scratch.write("two.obj", twoParts)});
    const auto row = [&](int part, int column) { return tree.model()->index(part, column, tree.model()->index(0, 0)); };
    EXPECT_EQ(row(1, PartsModel::Name).data().toString(), "<i>right");
    EXPECT_THAT(row(1, PartsModel::Name).data(Qt::ToolTipRole).toString().toStdString(), HasSubstr("&lt;i&gt;right"));

    click(onRight);
    EXPECT_EQ(tree.selectionModel()->selectedRows(), QModelIndexList{row(1, 0)});
    action("Solo Part").trigger();
    EXPECT_EQ(colorOf(onLeft), black);
    action("Solo Part").trigger();
    EXPECT_EQ(colorOf(onLeft), white);

    action("Tint Part").trigger();
    QTest::keyClick(typeColor("ff0000"), Qt::Key_Return);
    EXPECT_EQ(colorOf(onRight), glm::vec3(255, 0, 0));
    EXPECT_EQ(colorOf(onLeft), white);

    QTest::mouseClick(tree.viewport(), Qt::LeftButton, {}, tree.visualRect(row(0, PartsModel::Eye)).center());
    EXPECT_EQ(colorOf(onLeft), black);
    action("Frame").trigger();
    EXPECT_TRUE(near(viewport().camera().target, onRight, 1e-6f));
    action("Remove Part").trigger();
    EXPECT_EQ(tree.model()->rowCount(tree.model()->index(0, 0)), 1);
    EXPECT_EQ(colorOf(onRight), black);
    document().undoStack().undo();
    EXPECT_EQ(colorOf(onRight), glm::vec3(255, 0, 0));
}

TEST_F(Inspect, PolygroupsGetColoursOfTheirOwnRightUpToTheirBorder)
{
    open({scratch.write("groups.obj",
                        "v 0 0 0\nv 1 0 0\nv 2 0 0\nv 0 1 0\nv 1 1 0\nv 2 1 0\ng a\nf 1 2 5 4\ng b\nf 2 3 6 5\n")});
    action("Colour by Polygroup").trigger();
    EXPECT_EQ(colorOf({0.1f, 0.5f, 0}), colorOf({0.95f, 0.5f, 0}));
    EXPECT_EQ(colorOf({1.9f, 0.5f, 0}), colorOf({1.05f, 0.5f, 0}));
    EXPECT_FALSE(near(colorOf({0.95f, 0.5f, 0}), colorOf({1.05f, 0.5f, 0}), 30));
}

TEST_F(Inspect, SilhouetteIsBlackOnLightAndTheMirrorSwapsSides)
{
    open({scratch.write("corner.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")});
    const QPoint inside = pixelOf({0.1f, 0.7f, 0});
    const QPoint across = pixelOf({0.9f, 0.7f, 0});
    action("Silhouette").trigger();
    EXPECT_EQ(colorAt(inside), black);
    EXPECT_GT(colorAt(across).r, 200);
    action("Mirrored View").trigger();
    EXPECT_EQ(colorAt(across), black);
    EXPECT_GT(colorAt(inside).r, 200);
}

TEST_F(Inspect, SectionCutsAtItsPlaneAndMarksTheInside)
{
    show(sceneOf(makeSphere(24)));
    action("Orthographic").trigger();
    action("Section").trigger();
    // A tenth of the way in, the plane is at z = 0.8 and the cut has a radius of 0.6.
    control<QDoubleSpinBox>("Section depth value").setValue(10);
    const glm::vec3 inside = colorOf({0.57f, 0, 0});
    EXPECT_GT(inside.r, inside.g + 60);
    EXPECT_EQ(colorOf({0.63f, 0, 0}), white);
    control<QPushButton>("Flip").click();
    EXPECT_EQ(colorOf({0.57f, 0, 0}), white);
    EXPECT_EQ(colorOf({0.63f, 0, 0}), black);
}

TEST_F(Inspect, MeasuresTheSceneAndTheWayBetweenTwoClicks)
{
    open({scratch.write("two.obj", twoParts)});
    action("Measure").trigger();
    EXPECT_EQ(text("Size"), "4.000 × 1.000 × 0 units");
    click(onLeft);
    click(onRight);
    EXPECT_NEAR(text("Distance").section(' ', 0, 0).toDouble(), 3, 0.02);
    EXPECT_FALSE(hasSelection(document().scene()));

    exportScene(document().scene(), scratch.path("two.glb"));
    open({scratch.path("two.glb")});
    EXPECT_EQ(text("Size"), "4.000 × 1.000 × 0 m") << "glTF is in metres";
}

TEST_F(Inspect, EscapeDeselects)
{
    open({scratch.write("two.obj", twoParts)});
    click(onLeft);
    ASSERT_TRUE(eventually([&] { return hasSelection(document().scene()); }));
    QTest::keyClick(&viewport(), Qt::Key_Escape);
    EXPECT_FALSE(hasSelection(document().scene()));
}

TEST_F(Inspect, HealthCountsAndHighlightsDefects)
{
    // A 3 x 3 sheet whose middle face is turned over.
    Mesh sheet = makeGrid({-1, -1, 0}, {2, 0, 0}, {0, 2, 0}, 3);
    std::swap(sheet.corners[17], sheet.corners[19]);
    show(sceneOf(sheet));
    action("Mesh Health Check").trigger();
    const glm::vec3 flipped = colorOf({0.1f, 0.2f, 0});
    EXPECT_GT(flipped.r, flipped.g + 100);
    EXPECT_EQ(colorOf({0.6f, 0.6f, 0}), white);
    EXPECT_EQ(text("Open edges"), "12");
    EXPECT_EQ(text("Flipped faces"), "1");
    EXPECT_EQ(text("Non-manifold edges"), "0");
}

TEST_F(Inspect, AnInsideOutPartIsFlippedInOneClick)
{
    Mesh inverted = makeSphere(4);
    std::ranges::reverse(inverted.corners);
    show(sceneOf(inverted));
    action("Mesh Health Check").trigger();
    settle();
    auto& flip = control<QPushButton>("Flip inside-out parts");
    ASSERT_TRUE(flip.isVisible());
    flip.click();
    settle();
    EXPECT_FALSE(flip.isVisible());
    EXPECT_GT(glm::dot(document().scene().items[0].model->normals[0], mesh().positions[0]), 0.9f);
    EXPECT_TRUE(mesh().positions == inverted.positions);
}

TEST_F(Inspect, TheDividerSeparatesTwoLooksOrBeforeAndAfter)
{
    open({scratch.write("two.obj", twoParts)});
    action("Compare").trigger();
    document().editLook(plainLook({0, 1, 0}), "Green");
    EXPECT_EQ(colorOf(onLeft), white);
    EXPECT_EQ(colorOf(onRight), glm::vec3(0, 255, 0));
    drag(control<Divider>("Divider"), {12, 200}, {12 + viewport().width() / 2, 200});
    EXPECT_EQ(colorOf(onRight), white);
    drag(control<Divider>("Divider"), {12, 200}, {12 - viewport().width() / 2, 200});
    action("Compare").trigger();

    document().setLook(plainLook(glm::vec3(1)));
    document().preview(window.get(), {.colors = {std::make_shared<Buffer<glm::vec4>>(8, glm::vec4(0, 0, 1, 1))}});
    action("Compare").trigger();
    EXPECT_EQ(colorOf(onLeft), white);
    EXPECT_EQ(colorOf(onRight), glm::vec3(0, 0, 255));
}

TEST_F(Inspect, SavingOverTheFileReloadsItAndKeepsTheViewAndTheParts)
{
    open({scratch.write("two.obj", twoParts)});
    click(onLeft);
    action("Hide Part").trigger();
    drag(viewport(), {200, 200}, {230, 210});
    const Camera camera = viewport().camera();
    // Replaced by rename, and then written in place.
    scratch.write("two.obj", QByteArray(twoParts) + "f 5 6 7\n");
    ASSERT_TRUE(eventually([&] { return mesh().faceCount() == 3; }));
    QFile file(scratch.path("two.obj"));
    ASSERT_TRUE(file.open(QIODevice::Append));
    file.write("f 5 7 8\n");
    file.close();
    ASSERT_TRUE(eventually([&] { return mesh().faceCount() == 4; }));
    EXPECT_TRUE(viewport().camera() == camera);
    EXPECT_FALSE(document().scene().items[0].parts[0].visible);
}

TEST_F(Inspect, ABrokenSaveOrARefusalKeepsTheOldMesh)
{
    open({scratch.write("two.obj", twoParts)});
    scratch.write("two.obj", "v 0 0 0\nf 1 2 9\n");
    ASSERT_TRUE(statusSays("line 2"));
    workbench().addGuard([] { return false; });
    scratch.write("two.obj", QByteArray(twoParts) + "f 5 6 7\n");
    ASSERT_TRUE(statusSays("Press F5"));
    EXPECT_EQ(mesh().faceCount(), 2u);
}

TEST_F(Inspect, NextAndPreviousFileCountAsPeopleDo)
{
    scratch.write("v10.OBJ", twoParts);
    scratch.write("v9.obj", "not a mesh");
    scratch.write("v3.txt", "notes");
    open({scratch.write("v2.obj", twoParts)});
    action("Next File in Folder").trigger();
    settle();
    EXPECT_THAT(takeMessage(), HasSubstr("v9.obj"));
    action("Next File in Folder").trigger();
    settle();
    EXPECT_EQ(window->windowTitle(), "v10.OBJ – Claylight");
}

TEST_F(Inspect, SpinTurnsTheCameraAndPointsCanBeResized)
{
    open({scratch.write("cloud.obj", "v -1 0 0\nv 1 0 0\nv 0 0 0\n")});
    // The balls have a radius of 0.04.
    EXPECT_EQ(colorOf({0, 0.03f, 0}), white);
    EXPECT_EQ(colorOf({0, 0.1f, 0}), black);
    control<QDoubleSpinBox>("Point size value").setValue(3);
    EXPECT_EQ(colorOf({0, 0.1f, 0}), white);
    action("Spin").trigger();
    EXPECT_TRUE(eventually([&] { return viewport().camera().orbit.yaw < -2; }));
}

}  // namespace claylight::test
