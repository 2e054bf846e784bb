#pragma once

#include <QString>

#include <vector>

namespace claylight {

/// Draws a small scene whose right result is known from maths, through the passes that the program uses.
struct DrawingCheck {
    /// The check's key in the JSON report.
    const char* name;
    QString title;
    /// Throws an Error that says what was wrong. It makes its own OpenGL contexts.
    void (*run)();
};

/// The checks of saved pictures. They need only an OffscreenContext.
std::vector<DrawingCheck> pictureChecks();
/// The checks of picking, levels of detail, tiles and the raster gather. They need only an OffscreenContext.
std::vector<DrawingCheck> passChecks();
/// The check of the viewport, which needs a QApplication with a display.
DrawingCheck windowCheck();

/// Runs the check and returns what went wrong, or nothing.
QString faultOf(const DrawingCheck& check);

}  // namespace claylight
