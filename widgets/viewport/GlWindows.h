#pragma once

namespace claylight {

/// After a reset of the graphics driver: gives new native windows, and so new contexts, to the windows that hold an
/// OpenGL widget. Qt paints the whole of such a window through OpenGL, and Qt 6.4 on X11 leaves it frozen.
void renewGlWindows();

}  // namespace claylight
