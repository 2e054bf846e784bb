#pragma once

#include "render/base/Progress.h"

#include <QSurfaceFormat>

class QOffscreenSurface;
class QOpenGLContext;

namespace claylight {

/// Set this property of a QGuiApplication that is there only for its fonts, and HeadlessGl does the drawing.
inline constexpr const char* drawsHeadlessProperty = "claylightDrawsHeadless";

class HeadlessGl;

/// OpenGL 3.3 core, which every context of ours asks for.
QSurfaceFormat glFormat();

/// Makes glFormat() the default, and has the windows' contexts told when the driver is reset. Contexts that share must
/// agree on reset notification, so call it before there is an application.
void useGlFormatForWindows();

/// An OpenGL context with no window, current on the thread that made it for as long as it lives. With a QGuiApplication
/// it is the display's, and any thread may make one, provided that the GUI thread is running its event loop. Without a
/// QGuiApplication, it is a HeadlessGl.
class OffscreenContext {
public:
    /// Throws an Error in plain words if OpenGL is missing or too old, or Cancelled.
    explicit OffscreenContext(const Progress& progress = {});
    ~OffscreenContext();

private:
    void openOnDisplay(const Progress& progress);

    std::unique_ptr<HeadlessGl> m_headless;
    std::shared_ptr<QOffscreenSurface> m_surface;
    std::unique_ptr<QOpenGLContext> m_context;
};

}  // namespace claylight
