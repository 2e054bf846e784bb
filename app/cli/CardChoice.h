#pragma once

namespace claylight {

// These come before there is a session, and before any OpenGL.

/// Whether a window could be opened and drawn in. A child process tries, since Qt ends one in which it cannot.
bool windowCanDraw();

enum class CardChoice { AsWanted, FellBack };

/// Sends this process's OpenGL to the fast card of a laptop, or with a warning to the usual one if that gives none.
CardChoice chooseCard();

}  // namespace claylight
