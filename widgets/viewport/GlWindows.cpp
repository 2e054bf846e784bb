#include "widgets/viewport/GlWindows.h"

#include "render/base/Error.h"
#include "render/gl/OffscreenContext.h"

#include <QApplication>
#include <QOpenGLWidget>

namespace claylight {
namespace {

/// Gives access to QWidget::destroy(), which is protected.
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

/// Sends the OpenGL widgets an event that Qt sends them when they move to another window.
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
    // Qt cannot release a lost context that is current, and would go on using it after deleting it. Making another
    // context current releases it.
    try {
        const OffscreenContext sound;
    } catch (const Error&) {
        return;
    }
    // All old windows go before any is remade, or their objects would be deleted by number in a new context.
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
