#include "widgets/matcap/MatcapPage.h"
#include "render/geometry/shapes/Shapes.h"
#include "render/matcap/BakedFile.h"
#include "render/matcap/BuiltinMatcaps.h"
#include "render/matcap/MatcapFile.h"
#include "render/matcap/library/LibraryFolders.h"
#include "tests/support/Window.h"
#include "widgets/BallView.h"
#include "widgets/bake/BakeDialog.h"

#include <QAction>
#include <QApplication>
#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFileDialog>
#include <QInputDialog>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace claylight::test {
namespace {

class MatcapPageTest : public WindowTest {
protected:
    void TearDown() override
    {
        WindowTest::TearDown();
        QDir(ownLibraryFolder()).removeRecursively();
    }

    const Lighting& lighting() { return document().project().lighting; }
    void setLighting(const Lighting& own)
    {
        document().amend([&](Project& project) { project.lighting = own; });
    }
    MatcapPage& page() { return *window->findChild<MatcapPage*>(); }
    std::string status() { return control<QLabel>("Matcap status").text().toStdString(); }

    /// At the smallest size, which keeps the tests quick.
    void openPage()
    {
        action("Bake a Matcap").trigger();
        choose("Matcap size", "64 px");
        choose("Capture quality", "Draft");
    }

    void choose(const QString& name, const QString& text)
    {
        auto& box = control<QComboBox>(name);
        box.setCurrentText(text);
        Q_EMIT box.activated(box.currentIndex());
    }

    QDoubleSpinBox& number(const QString& slider) { return control<QDoubleSpinBox>(slider + " value"); }

    /// Whether the sculpt comes to be shown with a matcap that has this colour at p.
    bool shows(const glm::vec2& p, const glm::vec3& diffuse)
    {
        return eventually(
            [&] { return bool(near(sampleLayer(viewport().shot().look.diffuseLayer(), p), diffuse, 0.02f)); });
    }

    /// Calls `answer` with the next dialog of this kind, while that is waiting.
    template <typename Dialog>
    void whenAsked(const std::function<void(Dialog&)>& answer)
    {
        auto* timer = new QTimer(window.get());
        QObject::connect(timer, &QTimer::timeout, timer, [timer, answer] {
            if (auto* dialog = qobject_cast<Dialog*>(QApplication::activeModalWidget())) {
                timer->stop();
                answer(*dialog);
                static_cast<QDialog*>(dialog)->accept();
            }
        });
        timer->start(5);
    }
};

const Lighting whiteSky{{SkyKind::Color, glm::vec3(1), {}}, {}};
const glm::vec3 firstColor(0.7f, 0.6f, 0.52f);

Scene redWallOnTheLeft()
{
    Mesh mesh = makeGrid({-1, -99, -99}, {0, 198, 0}, {0, 0, 198});
    mesh.materials = {{"red", glm::vec3(0), {1, 0, 0}}};
    mesh.runs = {{0, noIndex, 0}};
    return sceneOf(std::move(mesh));
}

}  // namespace

TEST_F(MatcapPageTest, TheSculptFollowsTheMaterialOnlyWhileThePageShows)
{
    const MatcapPtr before = document().look().matcap;
    setLighting(whiteSky);
    openPage();
    EXPECT_TRUE(shows({0, 0}, firstColor));
    for (const double metalness : {0.1, 0.2, 0.3, 0.5})
        number("Metalness").setValue(metalness);
    EXPECT_TRUE(shows({0, 0}, firstColor / 2.0f));
    EXPECT_EQ(document().undoStack().count(), 0);

    document().preview(window.get(), {});
    EXPECT_NE(document().shownLook().matcap, before);
    page().window()->close();
    settle();
    EXPECT_EQ(document().shownLook().matcap, before);
}

TEST_F(MatcapPageTest, ACoarsePreviewIsRefinedToTheChosenSize)
{
    std::vector<int> sizes;
    const auto watch = QObject::connect(&document(), &Document::shownChanged,
                                        [&] { sizes.push_back(document().shownLook().diffuseLayer().width); });
    action("Bake a Matcap").trigger();
    ASSERT_TRUE(eventually([&] { return !sizes.empty() && sizes.back() == 512; }));
    QObject::disconnect(watch);
    EXPECT_LT(sizes.front(), 256);
}

TEST_F(MatcapPageTest, DraggingOnTheBallPlacesTheHighlightInOneUndoStep)
{
    openPage();
    ASSERT_TRUE(eventually([&] { return document().shownLook().matcap != document().look().matcap; }));
    auto& ball = control<BallView>("Matcap preview");
    const QPoint target = ball.rect().center() + QPoint(25, -20);
    drag(ball, ball.rect().center(), target);
    ASSERT_EQ(lighting().lights.size(), 1);
    const glm::vec3 half = glm::normalize(lighting().lights[0].direction + glm::vec3(0, 0, 1));
    EXPECT_TRUE(near({half.x, half.y, 0}, {ball.discPoint(target), 0}, 0.01f));
    EXPECT_GT(half.y, 0.1);
    document().undoStack().undo();
    EXPECT_TRUE(lighting().lights.empty());
}

TEST_F(MatcapPageTest, AGlowingSceneLightsTheBallAsSeenFromTheViewport)
{
    show(redWallOnTheLeft());
    viewport().setCamera({});
    openPage();
    control<QDoubleSpinBox>("Probe X").setValue(0.5);
    control<QDoubleSpinBox>("Probe Y").setValue(0.5);
    EXPECT_TRUE(shows({-0.8f, 0}, {0.9f * firstColor.r, 0, 0}));
    viewport().setCamera({.orbit = orbitOf(AxisView::Back)});
    EXPECT_TRUE(shows({0.8f, 0}, {0.9f * firstColor.r, 0, 0}));
}

TEST_F(MatcapPageTest, AProbeDraggedIntoTheSculptSaysSoAndCannotBeSaved)
{
    show(sceneOf(makeSphere(8)));
    openPage();
    control<QCheckBox>("Put the ball in the open scene").click();
    const auto place = [&](const glm::vec3& point) {
        for (int axis = 0; axis < 3; ++axis)
            control<QDoubleSpinBox>(QString("Probe ") + "XYZ"[axis]).setValue(point[axis]);
    };
    const glm::vec3 beside = viewport().camera().orbit.worldFromView()[0] * 1.15f;
    place(beside);
    settle();
    drag(viewport(), pixelOf(beside), pixelOf({0, 0, 0}));
    EXPECT_TRUE(eventually([&] { return status().find("inside solid") != std::string::npos; }));
    EXPECT_FALSE(control<QPushButton>("Save to Library").isEnabled());
    control<QAbstractButton>("Reset probe").click();
    EXPECT_TRUE(eventually([&] { return control<QPushButton>("Save to Library").isEnabled(); }));
}

TEST_F(MatcapPageTest, AMatcapSavedToTheLibraryIsUsedAndOpensAgain)
{
    setLighting(whiteSky);
    openPage();
    number("Roughness").setValue(0.65);
    control<QLineEdit>("Matcap name").setText("<b>Mud</b>");
    control<QPushButton>("Save to Library").click();
    ASSERT_TRUE(eventually([&] { return document().look().matcap->source.startsWith(ownLibraryFolder()); }));
    const QString path = document().look().matcap->source;
    EXPECT_THAT(path.toStdString(), HasSubstr("Mud"));

    restart();
    Q_EMIT workbench().editRecipeRequested(path);
    ASSERT_TRUE(eventually([&] { return window->findChild<BakeDialog*>()->isShowing(BakePage::Matcap); }));
    EXPECT_NEAR(number("Roughness").value(), 0.65, 1e-6);
    EXPECT_TRUE(lighting() == whiteSky);
    EXPECT_TRUE(shows({0, 0}, firstColor));
}

TEST_F(MatcapPageTest, ABuiltinsRecipeGivesThatBuiltin)
{
    viewport().setCamera({.orbit{60, 20}});
    Q_EMIT workbench().editRecipeRequested("red-wax");
    EXPECT_TRUE(shows({-0.3f, 0.4f}, sampleLayer(builtinMatcap("red-wax", 64)->diffuse, {-0.3f, 0.4f})));
}

TEST_F(MatcapPageTest, SaveAsWritesTheChosenFormat)
{
    openPage();
    whenAsked<QFileDialog>([&](QFileDialog& dialog) {
        dialog.selectNameFilter(dialog.nameFilters().last());
        dialog.findChild<QLineEdit*>("fileNameEdit")->setText(scratch.path("mud"));
    });
    control<QPushButton>("Save As…").click();
    settle();
    EXPECT_EQ(QDir(scratch.path()).entryList({"mud*"}).join(' '), "mud-diffuse.png mud-specular.png");
    EXPECT_EQ(readRecipe(scratch.path("mud-diffuse.png")).size, 64);
}

TEST_F(MatcapPageTest, SplittingGivesAFlatMatcapItsSecondLayerUndoably)
{
    EXPECT_FALSE(action("Split into Two Layers").isEnabled());
    saveMatcapFile(scratch.path("wax.png"), *builtinMatcap("red-wax", 64));
    open({scratch.path("wax.png")});
    action("Split into Two Layers").trigger();
    ASSERT_TRUE(eventually([&] { return !document().look().specularLayer().empty(); }));
    EXPECT_EQ(document().look().matcap->name, "wax split");
    document().undoStack().undo();
    EXPECT_EQ(document().look().matcap->name, "wax");
}

TEST_F(MatcapPageTest, TheLookIsSavedWithItsTint)
{
    Look look = document().look();
    look.diffuse.tint = {0.5f, 1, 0};
    document().setLook(look);
    whenAsked<QInputDialog>([](QInputDialog& dialog) { dialog.setTextValue("Moss"); });
    action("Save Look as Matcap").trigger();
    settle();
    EXPECT_TRUE(near(sampleLayer(loadMatcapFile(ownLibraryFolder() + "/Moss.exr")->diffuse, {0, 0}),
                     sampleLayer(look.matcap->diffuse, {0, 0}) * look.diffuse.tint, 0.002f));
}

}  // namespace claylight::test
