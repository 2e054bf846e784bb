#include "tests/support/Dialogs.h"
#include "tests/support/Window.h"
#include "widgets/look/LookPanel.h"

#include <QAction>
#include <QApplication>
#include <QDockWidget>
#include <QScopeGuard>

namespace claylight::test {
namespace {

using Panels = WindowTest;

TEST_F(Panels, TheLibraryIsInFrontAtTheStartAfterABake)
{
    const auto shows = [&](const char* dock) {
        return !window->findChild<QDockWidget*>(dock)->visibleRegion().isEmpty();
    };
    open({"sample:blob:48"});
    action("Bake Now").trigger();
    settle();
    ASSERT_FALSE(shows("library"));
    answerDialogs({press("Discard")}, [&] { restart(); });
    settle();
    EXPECT_TRUE(shows("library"));
    EXPECT_FALSE(shows("layers"));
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
