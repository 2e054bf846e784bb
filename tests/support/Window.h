#pragma once

#include "app/MainWindow.h"
#include "render/bake/BakeMode.h"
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
    /// By its accessible name, anywhere under `within` or the window; one that shows comes first. Throws if there is
    /// none.
    template <typename Control>
    Control& control(const QString& name, const QWidget* within = nullptr)
    {
        Control* hidden = nullptr;
        for (Control* found : (within ? within : window.get())->findChildren<Control*>()) {
            if (found->accessibleName() == name && found->isVisible())
                return *found;
            hidden = !hidden && found->accessibleName() == name ? found : hidden;
        }
        if (!hidden)
            throw Error("no control is named " + name);
        return *hidden;
    }

    // These four act as the artist would, and settle.
    void chooseEntry(const QString& box, const QString& text, const QWidget* within = nullptr);
    void typeNumber(const QString& box, double value, const QWidget* within = nullptr);
    /// Any button that shows, by its text.
    void pressShown(const QString& text);
    /// An entry of the Add menu.
    void addLayer(const QString& entry);
    /// Types a colour into the picker that is open, and returns its field.
    QWidget* typeColor(const QString& code);
    /// Begins to bake a layer of that mode with few rays, from the project's own settings and lighting.
    void beginBake(BakeMode mode, float longestEdge = 0, int samples = 16);
    /// A layer's row in the Layers panel, which is brought to the front.
    QWidget& layerRow(const QString& name);
    void clickLayer(const QString& name);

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
