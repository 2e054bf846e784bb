#pragma once

#include <QString>

#include <vector>

namespace claylight {

/// Draws a small scene whose right result is known from maths, through the passes that the program uses.
struct DrawingCheck {
    /// For scripts.
    const char* name;
    QString title;
    /// Throws an Error that says what was wrong. It makes its own OpenGL contexts.
    void (*run)();
};

/// Those that an OffscreenContext is enough for.
std::vector<DrawingCheck> pictureChecks();
/// The same, for what is drawn in other ways than as a saved picture.
std::vector<DrawingCheck> passChecks();
/// It needs a QApplication with a display.
DrawingCheck windowCheck();

/// What went wrong; empty if nothing.
QString faultOf(const DrawingCheck& check);

}  // namespace claylight
