#include "widgets/viewport/GlWindows.h"

#include "render/base/Error.h"
#include "render/gl/OffscreenContext.h"

#include <QApplication>
#include <QOpenGLWidget>

namespace claylight {
namespace {

/// QWidget keeps this to itself.
struct NativeWindow : QWidget {
    static void destroyIn(QWidget& window) { (window.*&NativeWindow::destroy)(true, true); }
};

struct GlWindow {
    QWidget* window;
    QList<QOpenGLWidget*> views;
    bool shown;
    QByteArray geometry;
};

std::vector<GlWindow> findGlWindows()
{
    std::vector<GlWindow> found;
    for (QWidget* window : QApplication::topLevelWidgets()) {
        QList<QOpenGLWidget*> views = window->findChildren<QOpenGLWidget*>();
        views.removeIf([window](const QOpenGLWidget* view) { return view->window() != window; });
        if (auto* itself = qobject_cast<QOpenGLWidget*>(window))
            views << itself;
        // Dialogs come after the windows that they belong to.
        if (!views.isEmpty() && window->windowHandle())
            found.insert(window->parent() ? found.end() : found.begin(),
                         {window, views, window->isVisible(), window->saveGeometry()});
    }
    return found;
}

/// With what Qt tells such a widget when it moves to another window.
void tellViews(const GlWindow& window, QEvent::Type type)
{
    for (QOpenGLWidget* view : window.views) {
        QEvent event(type);
        QCoreApplication::sendEvent(view, &event);
    }
}

}  // namespace

void renewGlWindows()
{
    // Qt cannot let go of a lost context that is current, and would go on using it after deleting it. Making another
    // one current does that.
    try {
        const OffscreenContext sound;
    } catch (const Error&) {
        return;
    }
    // All the old go before any new is made, or an old window's objects would be deleted by number in a new context.
    const std::vector<GlWindow> windows = findGlWindows();
    for (const GlWindow& old : windows) {
        old.window->hide();
        tellViews(old, QEvent::WindowAboutToChangeInternal);
        NativeWindow::destroyIn(*old.window);
        tellViews(old, QEvent::WindowChangeInternal);
    }
    for (const GlWindow& old : windows) {
        old.window->restoreGeometry(old.geometry);
        old.window->setVisible(old.shown);
    }
}

}  // namespace claylight
