#include "widgets/viewport/RenderLoop.h"

#include "render/base/Error.h"

namespace claylight {
namespace {

/// The camera counts as at rest once it has been still for this long.
constexpr int restMilliseconds = 90;
constexpr int restWithMoreToCome = 3000;
/// The steps of a resize come slowly, and each finished picture would need new textures.
constexpr int restWhileResizing = 700;

}  // namespace

RenderLoop::RenderLoop()
{
    m_workTimer.setSingleShot(true);
    connect(&m_workTimer, &QTimer::timeout, this, [this] { guarded([this] { work(); }); });
    connect(&m_resetTimer, &QTimer::timeout, this, [this] { guarded([] {}); });
    m_resetTimer.start(2000);
    connect(&m_gpu, &ViewportGpu::workArrived, this, [this] {
        if (!m_workTimer.isActive())
            m_workTimer.start(0);
    });
    connect(&m_gpu, &ViewportGpu::failed, this, [this](const QString& message) { guarded([&] { fail(message); }); });
}

void RenderLoop::guarded(const std::function<void()>& work)
{
    try {
        if (!m_lost)
            work();
    } catch (const std::exception& failure) {
        if (!isGlContextLost())
            fail(describeFailure(failure));
    }
    if (isGlContextLost()) {
        m_stale = m_failed = true;
        if (!std::exchange(m_lost, true))
            Q_EMIT lost();
    }
    m_state.waiting = m_stale && !m_failed;
    m_state.settled = !m_stale && m_gpu.isSettled();
    m_state.primitivesInMotion = m_gpu.primitivesInMotion();
    if (std::exchange(m_reported, m_state) != m_state)
        Q_EMIT reported(m_state);
}

void RenderLoop::fail(const QString& message)
{
    m_stale = m_failed = true;
    const Scene wanted = m_request.shots.empty() ? Scene() : m_request.shots.front().scene;
    Q_EMIT failed({message, wanted, m_gpu.recover()});
}

void RenderLoop::answer(FrameRequest request)
{
    m_stale = m_stale || request.shots != m_request.shots;
    const auto overlaysOf = [](const FrameRequest& one) {
        return std::tie(one.divider, one.markers, one.highlights, one.moreToCome);
    };
    const bool newOverlays = overlaysOf(request) != overlaysOf(m_request) && !(m_software && request.moreToCome);
    if (m_request.moreToCome && !request.moreToCome)
        m_workTimer.start(restMilliseconds);
    if (!m_request.shots.empty() && !m_request.shots.front().scene.empty()
        && m_request.shots.front().size != request.shots.front().size) {
        if (!std::exchange(m_lastResize, QDeadlineTimer(2 * restWhileResizing)).hasExpired())
            m_resizing = m_lastResize;
    }
    m_request = std::move(request);
    ++m_state.answered;
    guarded([&] {
        // While a mesh is on its way the last picture stays, but what is drawn over it still follows.
        if (!(m_stale && draw()) && newOverlays)
            present();
    });
}

std::optional<SurfaceHit> RenderLoop::pick(const Shot& shot, const glm::vec2& pixel)
{
    std::optional<SurfaceHit> hit;
    guarded([&] { hit = m_gpu.pick(shot, pixel); });
    return hit;
}

Image RenderLoop::normals(const Shot& shot)
{
    Image image;
    guarded([&] { image = m_gpu.normals(shot); });
    return image;
}

bool RenderLoop::draw()
{
    m_failed = false;
    m_gpu.setFrameRate(m_request.frameRate);
    m_gpu.request(m_request.shots);
    // One turn covers both drawing and presenting, or a repaint would come between them.
    const auto turn = holdTurn();
    m_stale = !m_gpu.show(m_request.shots);
    if (!m_stale)
        present();
    const int rest = m_request.moreToCome      ? restWithMoreToCome
                     : m_resizing.hasExpired() ? restMilliseconds
                                               : restWhileResizing;
    m_workTimer.start(m_stale ? 0 : rest);
    return !m_stale;
}

void RenderLoop::present()
{
    if (m_gpu.present(m_frames, m_request.divider, m_request.markers, m_request.highlights))
        ++m_state.pictures;
}

void RenderLoop::work()
{
    const ViewportGpu::Outcome outcome = m_gpu.work();
    if (outcome.redraw) {
        draw();
    } else if (outcome.more) {
        m_workTimer.start(0);
    } else if (outcome.refined) {
        present();
        Q_EMIT refined(m_request.shots.front());
    }
}

}  // namespace claylight
