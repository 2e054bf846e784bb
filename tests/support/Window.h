#pragma once

#include "app/MainWindow.h"
#include "tests/support/Checks.h"
#include "tests/support/Paths.h"
#include "widgets/viewport/Viewport.h"

namespace claylight::test {

/// Runs the event loop until the condition holds, or gives up after a minute.
bool eventually(const std::function<bool()>& condition);

/// The real main window on the test display, with fresh settings and its first matcap loaded.
class WindowTest : public testing::Test {
protected:
    void SetUp() override;
    void TearDown() override;

    /// Closes the window as the artist would, and starts another.
    void restart();

    Workbench& workbench() { return window->workbench(); }
    Document& document() { return workbench().document(); }
    Viewport& viewport() { return workbench().viewport(); }

    /// Waits until no job runs and the viewport has finished its picture.
    void settle();
    /// Both settle.
    void open(const QStringList& files);
    void show(const Scene& scene);

    /// By its text without "&" or "…". Throws if there is none.
    QAction& action(const QString& text);
    /// By its accessible name, anywhere under the window. Throws if there is none.
    template <typename Control>
    Control& control(const QString& name)
    {
        for (Control* found : window->findChildren<Control*>()) {
            if (found->accessibleName() == name)
                return *found;
        }
        throw Error("no control is named " + name);
    }

    /// Real mouse events, in a few moves.
    static void drag(QWidget& widget, QPoint from, QPoint to, Qt::MouseButton button = Qt::LeftButton,
                     Qt::KeyboardModifiers modifiers = {});
    /// Where a world-space point shows in the viewport.
    QPoint pixelOf(const glm::vec3& point);
    /// Settles, then reads the viewport's sRGB colour there, from 0 to 255.
    glm::vec3 colorAt(QPoint pixel);
    /// The text of the open message box, which is then closed; empty if there is none.
    std::string takeMessage();

    Scratch scratch;
    std::unique_ptr<MainWindow> window;

private:
    void start();
};

}  // namespace claylight::test
