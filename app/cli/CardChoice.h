#pragma once

namespace claylight {

// Call these before there is a session, and before any use of OpenGL.

/// Whether a window can be opened and drawn in. A child process tries, since Qt aborts a process that fails.
bool windowCanDraw();

enum class CardChoice { AsWanted, FellBack };

/// Sends this process's OpenGL to a laptop's fast card, or with a warning to the usual card if the fast one fails.
CardChoice chooseCard();

}  // namespace claylight
