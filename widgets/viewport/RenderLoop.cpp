#include "widgets/viewport/RenderLoop.h"

#include "render/scene/Error.h"

namespace claylight {
namespace {

/// The camera counts as at rest once it has been still for this long.
constexpr int restMilliseconds = 90;

}  // namespace

RenderLoop::RenderLoop(std::function<void()> giveWay)
    : m_gpu(std::move(giveWay))
{
    m_workTimer.setSingleShot(true);
    connect(&m_workTimer, &QTimer::timeout, this, [this] { guarded([this] { work(); }); });
    connect(&m_gpu, &ViewportGpu::workArrived, this, [this] {
        if (!m_workTimer.isActive())
            m_workTimer.start(0);
    });
    connect(&m_gpu, &ViewportGpu::failed, this, [this](const QString& message) { guarded([&] { fail(message); }); });
}

void RenderLoop::guarded(const std::function<void()>& work)
{
    try {
        work();
    } catch (const std::exception& failure) {
        fail(describeFailure(failure));
    }
    m_state.settled = !m_stale && m_gpu.isSettled();
    m_state.primitivesInMotion = m_gpu.primitivesInMotion();
    if (std::exchange(m_reported, m_state) != m_state)
        Q_EMIT reported(m_state);
}

void RenderLoop::fail(const QString& message)
{
    m_stale = true;
    const Scene wanted = m_request.shots.empty() ? Scene() : m_request.shots.front().scene;
    Q_EMIT failed({message, wanted, m_gpu.recover()});
}

void RenderLoop::answer(FrameRequest request)
{
    m_stale = m_stale || request.shots != m_request.shots;
    m_request = std::move(request);
    ++m_state.answered;
    guarded([this] { draw(); });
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

void RenderLoop::draw()
{
    if (m_stale) {
        m_stale = !m_gpu.show(m_request.shots);
        m_workTimer.start(m_stale ? 0 : restMilliseconds);
    }
    // While a mesh is on its way, the last picture stays.
    if (!m_stale)
        present();
}

void RenderLoop::present()
{
    m_frames.begin(m_request.shots.front().size);
    m_gpu.present(m_request.divider, m_request.markers, m_request.highlights);
    m_frames.finish();
    ++m_state.pictures;
}

void RenderLoop::work()
{
    const ViewportGpu::Outcome outcome = m_gpu.work();
    if (outcome.redraw) {
        m_stale = true;
        draw();
    } else if (outcome.more) {
        m_workTimer.start(0);
    } else if (outcome.refined) {
        present();
        Q_EMIT refined();
    }
}

}  // namespace claylight
