#include "render/gl/OffscreenContext.h"

#include "render/base/Error.h"
#include "render/gl/GlFunctions.h"
#include "render/system/GraphicsCard.h"
#include "render/system/HeadlessGl.h"

#include <QGuiApplication>
#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QThread>
#include <QVariant>

#include <future>

namespace claylight {
namespace {

using SurfacePtr = std::shared_ptr<QOffscreenSurface>;

bool onGuiThread()
{
    return QThread::currentThread() == QCoreApplication::instance()->thread();
}

void releaseSurface(QOffscreenSurface* surface)
{
    if (onGuiThread())
        delete surface;
    else
        surface->deleteLater();
}

SurfacePtr makeSurface()
{
    SurfacePtr surface(new QOffscreenSurface, releaseSurface);
    surface->setFormat(glFormat());
    surface->create();
    return surface;
}

/// On some platforms the surface is a hidden window, which only the GUI thread may make.
SurfacePtr requestSurface(const Progress& progress)
{
    if (onGuiThread())
        return makeSurface();
    const auto promise = std::make_shared<std::promise<SurfacePtr>>();
    std::future<SurfacePtr> surface = promise->get_future();
    QMetaObject::invokeMethod(QCoreApplication::instance(), [promise] { promise->set_value(makeSurface()); });
    while (surface.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready)
        progress.check();
    return surface.get();
}

Error noOpenGl(const QString& found)
{
    return Error(
        Text::tr("Claylight needs OpenGL 3.3, and the graphics driver offers %1. %2").arg(found, driverAdvice()));
}

}  // namespace

QSurfaceFormat glFormat()
{
    QSurfaceFormat format;
    format.setRenderableType(QSurfaceFormat::OpenGL);
    format.setVersion(3, 3);
    format.setProfile(QSurfaceFormat::CoreProfile);
    format.setOption(QSurfaceFormat::ResetNotification,
                     QSurfaceFormat::defaultFormat().testOption(QSurfaceFormat::ResetNotification));
    return format;
}

void useGlFormatForWindows()
{
    QSurfaceFormat format = glFormat();
    format.setOption(QSurfaceFormat::ResetNotification);
    QSurfaceFormat::setDefaultFormat(format);
}

OffscreenContext::OffscreenContext(const Progress& progress)
{
    if (qobject_cast<QGuiApplication*>(QCoreApplication::instance())
        && !QCoreApplication::instance()->property(drawsHeadlessProperty).toBool()) {
        openOnDisplay(progress);
        return;
    }
    m_headless = HeadlessGl::create();
    if (!m_headless)
        throw noOpenGl(HeadlessGl::isOffered() ? Text::tr("only an older version") : Text::tr("none"));
    adoptHeadlessGl();
}

void OffscreenContext::openOnDisplay(const Progress& progress)
{
    m_context = std::make_unique<QOpenGLContext>();
    m_context->setFormat(glFormat());
    if (!m_context->create())
        throw noOpenGl(Text::tr("none"));
    const QSurfaceFormat given = m_context->format();
    if (m_context->isOpenGLES() || given.version() < glFormat().version())
        throw noOpenGl(Text::tr("only version %1.%2").arg(given.majorVersion()).arg(given.minorVersion()));
    m_surface = requestSurface(progress);
    if (!m_context->makeCurrent(m_surface.get()))
        throw noOpenGl(Text::tr("none"));
}

OffscreenContext::~OffscreenContext()
{
    // Letting go of a context sends what it has queued.
    const auto turn = holdTurn();
    if (m_context)
        m_context->doneCurrent();
    m_context.reset();
    m_headless.reset();
}

}  // namespace claylight
