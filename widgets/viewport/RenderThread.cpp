#include "widgets/viewport/RenderThread.h"

#include "render/base/Error.h"
#include "render/gl/OffscreenContext.h"

#include <QScopeGuard>

#include <array>

namespace claylight {
namespace {

Error noSecondContext()
{
    return Error(Text::tr("The sculpt cannot be drawn: the graphics driver would not give a second OpenGL context. "
                          "Close other programs, or update the driver."));
}

}  // namespace

template <typename Work>
auto RenderThread::post(Work work) -> std::future<decltype(work())>
{
    const auto task = std::make_shared<std::packaged_task<decltype(work())()>>(std::move(work));
    auto result = task->get_future();
    QMetaObject::invokeMethod(&m_context, [task] { (*task)(); });
    return result;
}

template <typename Work>
auto RenderThread::await(Work work) -> decltype(work())
{
    auto result = post(std::move(work));
    SoftwareTurn::without([&] { result.wait(); });
    return result.get();
}

RenderThread::RenderThread(QOpenGLContext& showing)
{
    // Some platforms make a surface only on the GUI thread, and share a context only on the thread of `showing`.
    m_context.setFormat(glFormat());
    m_context.setShareContext(&showing);
    m_surface.setFormat(glFormat());
    m_surface.create();
    if (!m_context.create() || !m_context.shareContext())
        throw noSecondContext();
    m_context.moveToThread(&m_thread);
    m_thread.setObjectName("Viewport");
    m_thread.start();
    try {
        await([this] {
            if (!m_context.makeCurrent(&m_surface))
                throw noSecondContext();
            m_loop = std::make_unique<RenderLoop>();
        });
        checkSharing();
    } catch (const std::exception&) {
        stop();
        throw;
    }
    connect(m_loop.get(), &RenderLoop::reported, this, &RenderThread::receive);
    connect(m_loop.get(), &RenderLoop::refined, this, &RenderThread::refined);
    connect(m_loop.get(), &RenderLoop::failed, this, &RenderThread::failed);
    connect(m_loop.get(), &RenderLoop::lost, this, &RenderThread::lost);
}

RenderThread::~RenderThread()
{
    stop();
}

/// On Windows, Qt says that contexts share even if the driver has refused.
void RenderThread::checkSharing()
{
    constexpr glm::vec4 sent(0.2f, 0.4f, 0.8f, 0.6f);
    GlObject texture;
    const auto release = qScopeGuard([&] { await([&] { texture = {}; }); });
    await([&] {
        texture = makeTexture(GL_RGBA8, {1, 1}, GL_NEAREST, &sent);
        gl().glFinish();
    });
    glm::vec4 arrived(0);
    if (gl().glIsTexture(texture.id())) {
        const GlObject source = makeFramebuffer(std::array{texture.id()});
        gl().glReadPixels(0, 0, 1, 1, GL_RGBA, GL_FLOAT, &arrived);
    }
    if (glm::distance(arrived, sent) > 0.01f)
        throw Error(Text::tr("The sculpt cannot be drawn: the graphics driver does not let two OpenGL contexts share a "
                             "picture. Update the driver."));
}

void RenderThread::stop()
{
    await([this] {
        const auto turn = holdTurn();
        m_loop.reset();
        m_context.doneCurrent();
        m_context.moveToThread(thread());
        m_thread.quit();
    });
    m_thread.wait();
}

void RenderThread::request(FrameRequest request)
{
    if (!std::exchange(m_next, std::move(request)))
        QMetaObject::invokeMethod(this, &RenderThread::send, Qt::QueuedConnection);
}

void RenderThread::send()
{
    if (!m_next || m_report.answered != m_sent)
        return;
    ++m_sent;
    post([this, request = std::move(*m_next)]() mutable { m_loop->answer(std::move(request)); });
    m_next.reset();
}

void RenderThread::receive(const RenderReport& report)
{
    const RenderReport before = std::exchange(m_report, report);
    // The next request goes first, so that its picture can be begun while this one is put on the screen.
    send();
    if (report.pictures != before.pictures)
        Q_EMIT pictureArrived();
    if (report.waiting != before.waiting)
        Q_EMIT waitingChanged(report.waiting);
}

std::optional<SurfaceHit> RenderThread::pick(const Shot& shot, const glm::vec2& pixel)
{
    return await([&] { return m_loop->pick(shot, pixel); });
}

void RenderThread::pickLater(const Shot& shot, const glm::vec2& pixel,
                             std::function<void(std::optional<SurfaceHit>)> receive)
{
    ++m_picksOwed;
    post([this, shot, pixel, receive = std::move(receive)] {
        QMetaObject::invokeMethod(this, [this, receive, hit = m_loop->pick(shot, pixel)] {
            --m_picksOwed;
            receive(hit);
        });
    });
}

void RenderThread::drawNormals(const Shot& shot, std::function<void(const Image&)> receive)
{
    post([this, shot, receive = std::move(receive)] {
        QMetaObject::invokeMethod(this, [receive, normals = m_loop->normals(shot)] { receive(normals); });
    });
}

}  // namespace claylight
