#pragma once

#include <QCoreApplication>

#include <memory>

namespace claylight {

enum class SessionKind {
    /// Needs no display.
    Console,
    /// For offscreen OpenGL.
    Graphics,
    Window,
};

/// The process's Qt application object. Make one after parsing the arguments, and keep it until the command ends.
/// The kinds that need a display throw an Error that names xvfb-run when there is none.
std::unique_ptr<QCoreApplication> startSession(SessionKind kind);

}  // namespace claylight
