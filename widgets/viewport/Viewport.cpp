#include "widgets/viewport/Viewport.h"

#include "render/gl/OffscreenContext.h"
#include "render/scene/Error.h"
#include "widgets/viewport/ViewportGpu.h"

#include <QOpenGLContext>

namespace claylight {
namespace {

/// The camera counts as at rest once it has been still for this long.
constexpr int restMilliseconds = 90;

}  // namespace

Viewport::Viewport(QWidget* parent)
    : QOpenGLWidget(parent)
{
    setFormat(glFormat());
    setMinimumSize(240, 200);
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setAccessibleName(tr("Sculpt view"));
    m_workTimer.setSingleShot(true);
    connect(&m_workTimer, &QTimer::timeout, this, &Viewport::work);
}

Viewport::~Viewport()
{
    releaseGpu();
}

void Viewport::changed()
{
    m_stale = true;
    m_workTimer.stop();
    update();
}

void Viewport::setScene(const Scene& scene)
{
    if (m_shot.scene == scene)
        return;
    m_shot.scene = scene;
    m_failureReported = false;
    changed();
}

void Viewport::setLook(const Look& look)
{
    if (m_shot.look == look)
        return;
    m_shot.look = look;
    changed();
}

void Viewport::setCamera(const Camera& camera)
{
    if (std::exchange(m_shot.camera, camera) == camera)
        return;
    changed();
    Q_EMIT viewChanged();
}

void Viewport::setInspection(const Inspection& inspection)
{
    if (std::exchange(m_shot.inspection, inspection) == inspection)
        return;
    m_failureReported = false;
    changed();
    Q_EMIT inspectionChanged();
    Q_EMIT viewChanged();
}

void Viewport::setComparison(std::optional<Comparison> comparison)
{
    m_comparison = std::move(comparison);
    changed();
}

void Viewport::setDivider(float position)
{
    m_divider = position;
    update();
}

void Viewport::setMarkers(const QObject* owner, std::vector<BallMarker> markers)
{
    if (m_markers[owner] != markers)
        update();
    m_markers[owner] = std::move(markers);
}

void Viewport::setHighlights(const QObject* owner, HighlightsPtr highlights)
{
    m_highlights[owner] = std::move(highlights);
    update();
}

View Viewport::view() const
{
    return {m_shot.camera, {width(), height()}, worldBounds(m_shot.scene), m_shot.inspection.mirrored};
}

std::vector<Shot> Viewport::shots() const
{
    if (!m_comparison)
        return {m_shot};
    return {m_shot, {m_comparison->scene, m_shot.camera, m_comparison->look, m_shot.inspection, m_shot.size}};
}

template <typename Work>
void Viewport::withGpu(const Work& work)
{
    if (!m_gpu)
        return;
    makeCurrent();
    try {
        work();
    } catch (const std::exception& failure) {
        fail(describeFailure(failure));
    }
}

void Viewport::fail(const QString& message)
{
    const Scene lastShown = m_gpu->recover();
    // Later, since whoever listens will open a dialog, and this may be the middle of a paint.
    if (!std::exchange(m_failureReported, true))
        QTimer::singleShot(0, this, [this, message, lastShown] { Q_EMIT failed(message, lastShown); });
}

std::optional<SurfaceHit> Viewport::pick(const QPointF& position)
{
    std::optional<SurfaceHit> hit;
    withGpu([&] { hit = m_gpu->pick(m_shot, glm::vec2(position.x(), position.y()) * float(devicePixelRatioF())); });
    return hit;
}

Image Viewport::normalsImage(int side)
{
    Shot square{m_shot.scene, framed(m_shot.camera, m_shot.scene, 1), {}, {}, {side, side}};
    Image image;
    withGpu([&] { image = m_gpu->normals(square); });
    return image;
}

bool Viewport::isSettled() const
{
    return m_gpu && !m_stale && m_gpu->isSettled();
}

size_t Viewport::primitivesInMotion() const
{
    return m_gpu ? m_gpu->primitivesInMotion() : 0;
}

void Viewport::initializeGL()
{
    m_gpu = std::make_unique<ViewportGpu>();
    connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, &Viewport::releaseGpu);
    connect(m_gpu.get(), &ViewportGpu::workArrived, this, [this] {
        if (!m_workTimer.isActive())
            m_workTimer.start(0);
    });
    connect(m_gpu.get(), &ViewportGpu::failed, this,
            [this](const QString& message) { withGpu([&] { fail(message); }); });
    m_stale = true;
}

void Viewport::releaseGpu()
{
    if (!m_gpu)
        return;
    disconnect(context(), nullptr, this, nullptr);
    makeCurrent();
    m_gpu.reset();
    doneCurrent();
}

void Viewport::resizeEvent(QResizeEvent* event)
{
    const QSize pixels = size() * devicePixelRatioF();
    m_shot.size = {pixels.width(), pixels.height()};
    m_stale = true;
    QOpenGLWidget::resizeEvent(event);
    Q_EMIT viewChanged();
}

void Viewport::paintGL()
{
    // Moving to another screen changes the pixels without a resize.
    const QSize pixels = size() * devicePixelRatioF();
    const glm::ivec2 shotSize(pixels.width(), pixels.height());
    m_stale = std::exchange(m_shot.size, shotSize) != shotSize || m_stale;
    withGpu([&] {
        if (m_stale) {
            m_stale = !m_gpu->show(shots());
            m_workTimer.start(m_stale ? 0 : restMilliseconds);
        }
        std::vector<BallMarker> markers;
        for (const auto& [owner, owned] : m_markers)
            markers.insert(markers.end(), owned.begin(), owned.end());
        std::vector<HighlightsPtr> highlights;
        for (const auto& [owner, owned] : m_highlights) {
            if (owned)
                highlights.push_back(owned);
        }
        gl().glBindFramebuffer(GL_FRAMEBUFFER, defaultFramebufferObject());
        m_gpu->present(m_shot.size, m_divider, std::move(markers), highlights);
    });
}

void Viewport::work()
{
    withGpu([&] {
        const ViewportGpu::Outcome outcome = m_gpu->work();
        if (outcome.redraw)
            changed();
        else if (outcome.more)
            m_workTimer.start(0);
        if (outcome.refined) {
            update();
            QTimer::singleShot(0, this, &Viewport::refined);
        }
    });
}

}  // namespace claylight
