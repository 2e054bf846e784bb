#include "render/geometry/shapes/Shapes.h"
#include "render/io/AtomicFile.h"
#include "render/io/image/ImageFile.h"
#include "tests/support/Looks.h"
#include "tests/support/Window.h"
#include "widgets/viewport/AxisGizmo.h"
#include "widgets/viewport/Markers.h"
#include "widgets/viewport/Navigator.h"

#include <QAction>
#include <QClipboard>
#include <QComboBox>
#include <QDir>
#include <QMenuBar>
#include <QMimeData>
#include <QPushButton>
#include <QSlider>
#include <QSpinBox>
#include <QTest>

namespace claylight::test {
namespace {

constexpr const char* triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";

class Viewer : public WindowTest {
protected:
    QPoint middle() { return viewport().rect().center(); }

    void drop(const QString& path)
    {
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(path)});
        QDragEnterEvent enter(middle(), Qt::CopyAction | Qt::MoveAction, &data, Qt::LeftButton, {});
        QDropEvent event(middle(), Qt::CopyAction | Qt::MoveAction, &data, Qt::LeftButton, {});
        QCoreApplication::sendEvent(window.get(), &enter);
        QCoreApplication::sendEvent(window.get(), &event);
        EXPECT_EQ(event.dropAction(), Qt::CopyAction);
        settle();
    }

    void restartWithSettings(const QByteArray& bytes)
    {
        window->close();
        writeFileAtomically(Settings::path(), bytes, Replacing::Anything);
        window = std::make_unique<MainWindow>();
        window->show();
        settle();
    }
};

}  // namespace

TEST_F(Viewer, StartPageOpensASampleAndTheTitleNamesIt)
{
    auto& link = control<QPushButton>("Torus knot");
    QTest::mouseClick(&link, Qt::LeftButton);
    settle();
    EXPECT_EQ(window->windowTitle(), "Torus knot – Claylight");
    EXPECT_FALSE(link.isVisible());
}

TEST_F(Viewer, AFailedLoadSaysWhyAndLeavesTheSculpt)
{
    open({scratch.write("a.obj", triangle), scratch.write("b.obj", triangle)});
    const Scene before = document().scene();
    ASSERT_EQ(before.items.size(), 2u);
    open({scratch.write("<b>broken.obj", "v 0 0 0\nf 1 2 9\n")});
    EXPECT_THAT(takeMessage(), HasSubstr("<b>broken.obj: line 2"));
    EXPECT_TRUE(document().scene() == before);

    Q_EMIT workbench().openRequested({"sample:sculpt:2e7"});
    workbench().jobs().running().back()->progress.cancel();
    settle();
    EXPECT_EQ(takeMessage(), "");
    EXPECT_TRUE(document().scene() == before);
}

TEST_F(Viewer, ADroppedMeshOpensAndADroppedImageBecomesTheMatcap)
{
    drop(scratch.write("a.obj", triangle));
    QImage green(32, 32, QImage::Format_RGB32);
    green.fill(0x20c040);
    writeImage(scratch.path("green.png"), green);
    drop(scratch.path("green.png"));
    EXPECT_TRUE(near(colorAt(pixelOf({0.3f, 0.3f, 0})), {0x20, 0xc0, 0x40}, 1));
    document().undoStack().undo();
    EXPECT_EQ(document().look().matcap->source, "clay");
}

TEST_F(Viewer, EachSchemeOrbitsPansAndZoomsWithItsOwnButtons)
{
    struct Drag {
        Qt::MouseButton button;
        Qt::KeyboardModifier modifier;
    };
    using enum Qt::MouseButton;
    using enum Qt::KeyboardModifier;
    const std::map<QString, std::array<Drag, 3>> schemes{
        {"Default", {{{LeftButton, NoModifier}, {LeftButton, ShiftModifier}, {RightButton, NoModifier}}}},
        {"Blender", {{{MiddleButton, NoModifier}, {MiddleButton, ShiftModifier}, {MiddleButton, ControlModifier}}}},
        {"Maya", {{{LeftButton, AltModifier}, {MiddleButton, AltModifier}, {RightButton, AltModifier}}}},
        {"ZBrush", {{{RightButton, NoModifier}, {RightButton, AltModifier}, {RightButton, ControlModifier}}}}};
    show(sceneOf(makeSphere(4)));
    const Camera start = viewport().camera();
    for (const auto& [name, drags] : schemes) {
        action(name).trigger();
        const auto after = [&](const Drag& how) {
            viewport().setCamera(start);
            drag(viewport(), middle(), middle() + QPoint(60, 0), how.button, how.modifier);
            return viewport().camera();
        };
        after(drags[0]);
        EXPECT_GT(pixelOf({0, 0, 1}).x(), middle().x() + 20) << "the near side follows the cursor";
        after(drags[1]);
        EXPECT_NEAR(pixelOf({0, 0, 0}).x(), middle().x() + 60, 1.5);
        EXPECT_LT(after(drags[2]).distance, start.distance * 0.9f);
    }
}

TEST_F(Viewer, WheelZoomsToTheCursorAndDoubleClickSetsThePivot)
{
    show(sceneOf(makeSphere(32)));
    const glm::vec3 point(0.6f, 0, 0.8f);
    const QPoint pixel = pixelOf(point);
    const float distance = viewport().camera().distance;
    QWheelEvent wheel(pixel, viewport().mapToGlobal(pixel), {}, {0, 360}, Qt::NoButton, {}, Qt::NoScrollPhase, false);
    QCoreApplication::sendEvent(&viewport(), &wheel);
    EXPECT_LT(viewport().camera().distance, distance * 0.8f);
    EXPECT_LE((pixelOf(point) - pixel).manhattanLength(), 2);
    QTest::mouseDClick(&viewport(), Qt::LeftButton, {}, pixel);
    EXPECT_TRUE(near(viewport().camera().target, point, 0.01f));
}

TEST_F(Viewer, AxisViewsAndTheGizmoLookFromTheirSides)
{
    show(sceneOf(makeSphere(4)));
    const auto side = [&] { return glm::normalize(viewport().camera().eye() - viewport().camera().target); };
    action("Top").trigger();
    EXPECT_TRUE(near(side(), {0, 1, 0}, 1e-5f));
    action("Front").trigger();
    auto& gizmo = control<AxisGizmo>("Axes");
    QTest::mouseClick(&gizmo, Qt::LeftButton, {}, gizmo.rect().center() + QPoint(30, 0));
    EXPECT_TRUE(near(side(), {1, 0, 0}, 1e-5f));
    action("Orthographic").trigger();
    EXPECT_TRUE(viewport().camera().orthographic);
}

TEST_F(Viewer, ASliderDragIsOneUndoStepAndTintsFollowThePicker)
{
    show(sceneOf(makeSphere(8)));
    document().setLook(plainLook({0.2f, 0, 0}, glm::vec3(0, 0, 0.3f)));
    auto& slider = control<QSlider>("Diffuse strength");
    drag(slider, slider.rect().center(), {0, slider.height() / 2});
    EXPECT_TRUE(near(colorAt(middle()), {0, 0, 149}, 0));
    EXPECT_EQ(document().undoStack().count(), 1);
    control<QAbstractButton>("Reset Diffuse strength").click();
    EXPECT_EQ(document().look().diffuse.strength, 1);

    control<QAbstractButton>("Diffuse tint").click();
    QWidget* picker = typeColor("#bcbcbc");
    EXPECT_LT(picker->window()->width(), 250);
    EXPECT_TRUE(near(colorAt(middle()), {89, 0, 149}, 0.5f));
    QTest::keyClick(picker, Qt::Key_Escape);
    EXPECT_TRUE(near(colorAt(middle()), {124, 0, 149}, 0.5f));
    EXPECT_EQ(document().undoStack().count(), 2);
}

TEST_F(Viewer, MarkersShowAndFollowADragInsteadOfTheCamera)
{
    show(sceneOf(makeSphere(8)));
    Markers markers(viewport());
    glm::vec3 center(0, 0, 1.2f);
    QObject::connect(&markers, &Markers::dragged, [&](int, glm::vec3 place) { center = place; });
    markers.set({{center, 0.1f, {}, plainLook({0, 1, 0}).matcap}});
    EXPECT_TRUE(near(colorAt(middle()), {0, 255, 0}, 0));
    const Camera camera = viewport().camera();
    drag(viewport(), pixelOf(center), pixelOf({0.5f, 0.25f, 1.2f}));
    EXPECT_TRUE(near(center, {0.5f, 0.25f, 1.2f}, 0.01f));
    EXPECT_TRUE(viewport().camera() == camera);
}

TEST_F(Viewer, ColoursAloneKeepTheMatcapOnASculptThatHasNone)
{
    Look look = plainLook({1, 0, 0});
    look.show = Show::Colors;
    document().setLook(look);
    show(sceneOf(makeSphere(8)));
    EXPECT_TRUE(near(colorAt(middle()), {255, 0, 0}, 0));
}

TEST_F(Viewer, APictureIsCopiedAtAnySize)
{
    show(sceneOf(makeSphere(8)));
    document().setLook(plainLook({1, 0, 0}));
    action("Save Picture").trigger();
    control<QSpinBox>("Width").setValue(300);
    control<QSpinBox>("Height").setValue(700);
    control<QPushButton>("Copy").click();
    settle();
    const QImage picture = QGuiApplication::clipboard()->image();
    ASSERT_EQ(picture.size(), QSize(300, 700));
    EXPECT_EQ(picture.pixel(150, 350), 0xffff0000);
    EXPECT_EQ(picture.pixel(0, 350), 0xff000000);
}

TEST_F(Viewer, LookLayoutAndRecentFilesSurviveARestart)
{
    open({scratch.write("a&b.obj", triangle)});
    window->matcaps().use("gold");
    settle();
    control<QDoubleSpinBox>("Exposure value").setValue(1.25);
    action("Parts").trigger();
    restart();
    EXPECT_EQ(document().look().matcap->source, "gold");
    EXPECT_EQ(document().look().exposure, 1.25f);
    EXPECT_FALSE(action("Parts").isChecked());
    control<QPushButton>("a&b.obj").click();
    settle();
    EXPECT_EQ(window->windowTitle(), "a&b.obj – Claylight");
}

TEST_F(Viewer, FirstVersionSettingsOpenWhole)
{
    restartWithSettings(readFile(fixturePath("settings-v1.json")));
    Look expected{document().look().matcap,
                  document().look().specularMatcap,
                  {{1, 0.5f, 0.25f}, 0.75f},
                  {{0.5f, 0.5f, 1}, 2},
                  Lookup::Reflection,
                  true,
                  true,
                  30,
                  true,
                  Show::Matcap,
                  1,
                  0,
                  -0.5f,
                  {BackgroundKind::Solid, {0.25f, 0.25f, 0.5f}, {0, 0, 0.125f}}};
    EXPECT_TRUE(document().look() == expected);
    EXPECT_EQ(expected.matcap->source, "jade");
    EXPECT_EQ(expected.specularMatcap->source, "chrome");
    EXPECT_EQ(workbench().navigator().scheme(), NavigationScheme::Maya);
    EXPECT_FALSE(action("Reload When Saved").isChecked());
    EXPECT_TRUE(action("head.obj").isEnabled());
}

TEST_F(Viewer, NewerSettingsAreLeftAloneAndDamagedOnesSetAside)
{
    const QByteArray newer = R"({"format": "claylight-settings", "version": 2})";
    restartWithSettings(newer);
    EXPECT_THAT(takeMessage(), HasSubstr("newer version"));
    window->close();
    EXPECT_EQ(readFile(Settings::path()), newer);

    restartWithSettings("{ \"look\": ");
    EXPECT_THAT(takeMessage(), HasSubstr("settings.json.damaged"));
    const QFileInfoList aside = QFileInfo(Settings::path()).dir().entryInfoList({"*.damaged-*"});
    ASSERT_EQ(aside.size(), 1);
    EXPECT_EQ(readFile(aside.first().filePath()), "{ \"look\": ");
}

TEST_F(Viewer, NoTwoActionsShareAShortcutAndEveryControlIsDescribed)
{
    std::map<QString, QString> owners;
    for (const QAction* menu : window->menuBar()->actions())
        owners[QKeySequence::mnemonic(menu->text()).toString()] = menu->text();
    // Two lists may have the same keys, each for when it has the focus.
    const QString lists = "lists";
    for (const QAction* found : window->findChildren<QAction*>()) {
        const QString owner = found->shortcutContext() == Qt::WidgetShortcut ? lists : found->text();
        for (const QKeySequence& keys : found->shortcuts()) {
            const auto [first, isNew] = owners.emplace(keys.toString(), owner);
            EXPECT_TRUE(isNew || (owner == lists && first->second == lists)) << keys.toString().toStdString();
        }
    }
    EXPECT_GT(owners.size(), 30u);
    for (const QWidget* found : window->findChildren<QWidget*>()) {
        const bool isControl = qobject_cast<const QSlider*>(found) || qobject_cast<const QComboBox*>(found)
                               || qobject_cast<const QAbstractSpinBox*>(found)
                               || qobject_cast<const QPushButton*>(found);
        EXPECT_FALSE(isControl && (found->accessibleName().isEmpty() || found->toolTip().isEmpty()))
            << found->metaObject()->className() << " in " << found->parentWidget()->metaObject()->className();
    }
}

}  // namespace claylight::test
