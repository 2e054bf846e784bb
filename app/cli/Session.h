#pragma once

#include <QCoreApplication>

#include <memory>

namespace claylight {

enum class SessionKind {
    /// Needs no display.
    Console,
    /// For an OffscreenContext. It needs a display only where there is no HeadlessGl.
    Graphics,
    /// For an OffscreenContext and for drawing text, which needs fonts.
    GraphicsAndText,
    Window,
};

/// The process's Qt application object. Make one after parsing the arguments, and keep it until the command ends.
/// If it needs a display and there is none, the process says so and ends with status 1.
std::unique_ptr<QCoreApplication> startSession(SessionKind kind);

}  // namespace claylight
