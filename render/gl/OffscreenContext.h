#pragma once

#include "render/scene/Progress.h"

#include <QSurfaceFormat>

class QOffscreenSurface;
class QOpenGLContext;

namespace claylight {

/// OpenGL 3.3 core, which every context of ours asks for.
QSurfaceFormat glFormat();

/// An OpenGL context with no window, current on the thread that made it for as long as it lives. It needs a
/// QGuiApplication. Any thread may make one, provided that the GUI thread is running its event loop.
class OffscreenContext {
public:
    /// Throws an Error in plain words if OpenGL is missing or too old, or Cancelled.
    explicit OffscreenContext(const Progress& progress = {});
    ~OffscreenContext();

private:
    std::shared_ptr<QOffscreenSurface> m_surface;
    std::unique_ptr<QOpenGLContext> m_context;
};

}  // namespace claylight
