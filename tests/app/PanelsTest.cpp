#include "tests/support/Dialogs.h"
#include "tests/support/Window.h"
#include "widgets/look/LookPanel.h"

#include <QAction>
#include <QApplication>
#include <QDockWidget>
#include <QLineEdit>
#include <QPushButton>
#include <QScopeGuard>
#include <QScreen>
#include <QTest>

namespace claylight::test {
namespace {

using Panels = WindowTest;

TEST_F(Panels, ABakeBringsTheLayersUpOnTheRightAndLeavesTheLibrary)
{
    const auto dock = [&](const char* name) { return window->findChild<QDockWidget*>(name); };
    // A tab that is not in front is moved out of the window.
    const auto shows = [&](const char* name) { return dock(name)->isVisible() && dock(name)->x() >= 0; };
    open({"sample:blob:48"});
    ASSERT_FALSE(shows("layers"));
    action("Bake Now").trigger();
    settle();
    EXPECT_TRUE(shows("layers") && shows("library"));
    EXPECT_EQ(window->dockWidgetArea(dock("layers")), Qt::RightDockWidgetArea);
    answerDialogs({press("Discard")}, [&] { restart(); });
    settle();
    EXPECT_TRUE(shows("look"));
}

TEST_F(Panels, AWindowFromALargerScreenComesBackWhole)
{
    const QRect screen = window->screen()->availableGeometry();
    window->setGeometry(screen.width() / 2, screen.height() / 2, screen.width() + 500, screen.height() + 300);
    settle();
    ASSERT_TRUE(window->close());
    window = std::make_unique<MainWindow>();
    EXPECT_TRUE(screen.contains(window->geometry()));
}

TEST_F(Panels, EscapeGivesTheKeysBackFromTheSearchField)
{
    window->activateWindow();
    ASSERT_TRUE(QTest::qWaitForWindowActive(window.get()));
    action("Find Matcap").trigger();
    auto& search = control<QLineEdit>("Search");
    ASSERT_TRUE(search.hasFocus());
    QTest::keyClick(&search, Qt::Key_Escape);
    EXPECT_FALSE(search.hasFocus());
}

TEST_F(Panels, ATintThatOutlivesItsMatcapIsPointedOutAndClearedInOneClick)
{
    open({"sample:blob:48"});
    document().edit("Tint", [](Project& project) { project.look.diffuse.tint = {0, 1, 0}; });
    auto& clear = control<QPushButton>("Clear the Tint");
    EXPECT_FALSE(clear.isVisible());
    window->matcaps().use("red-wax");
    settle();
    pressShown("Clear the Tint");
    EXPECT_EQ(document().look().diffuse.tint, glm::vec3(1));
    EXPECT_FALSE(clear.isVisible());
}

TEST(LookPanel, HoldsAllOfItsControlsInANarrowFont)
{
    const auto restore = qScopeGuard([usual = QApplication::font()] { QApplication::setFont(usual); });
    QFont narrow = QApplication::font();
    narrow.setPixelSize(8);
    QApplication::setFont(narrow);
    LookPanel panel;
    panel.resize(1, 200);
    panel.show();
    QApplication::processEvents();
    EXPECT_LE(panel.widget()->width(), panel.viewport()->width());
}

}  // namespace
}  // namespace claylight::test
