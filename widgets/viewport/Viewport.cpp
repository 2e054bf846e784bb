#include "widgets/viewport/Viewport.h"

#include "render/base/Error.h"
#include "render/gl/OffscreenContext.h"
#include "widgets/viewport/GlWindows.h"
#include "widgets/viewport/PaintInTurn.h"
#include "widgets/viewport/RenderThread.h"

#include <QPointer>
#include <QScreen>

namespace claylight {
namespace {

/// Above this frame rate, time is better spent on detail.
constexpr double highestFrameRate = 144;
/// A picture that itself hangs the card would otherwise reset it for ever.
constexpr int mostResetsInARow = 3;

}  // namespace

Viewport::Viewport()
{
    setFormat(glFormat());
    // Every paint covers every pixel, so Qt need not clear them first.
    setUpdateBehavior(PartialUpdate);
    setMinimumSize(240, 200);
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setAccessibleName(tr("Sculpt view"));
}

Viewport::~Viewport()
{
    release();
}

void Viewport::release()
{
    if (!m_gpu)
        return;
    disconnect(context(), nullptr, this, nullptr);
    m_gpu.reset();
}

void Viewport::changed()
{
    if (!m_gpu)
        return;
    FrameRequest request{{m_shot}, m_divider, {}, {}};
    if (const double rate = screen()->refreshRate(); rate >= 1)
        request.frameRate = std::min(rate, highestFrameRate);
    request.moreToCome = m_moreToCome;
    if (m_comparison)
        request.shots.push_back({m_comparison->scene, m_shot.camera, m_comparison->look, m_shot.inspection, m_shot.size,
                                 m_shot.pixelRatio});
    for (const auto& [owner, owned] : m_markers)
        request.markers.insert(request.markers.end(), owned.begin(), owned.end());
    for (const auto& [owner, owned] : m_highlights) {
        if (owned)
            request.highlights.push_back(owned);
    }
    m_gpu->request(std::move(request));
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
    changed();
}

void Viewport::setMarkers(const QObject* owner, std::vector<BallMarker> markers)
{
    if (m_markers[owner] == markers)
        return;
    m_markers[owner] = std::move(markers);
    changed();
}

void Viewport::setHighlights(const QObject* owner, HighlightsPtr highlights)
{
    m_highlights[owner] = std::move(highlights);
    changed();
}

void Viewport::setMoreToCome(bool more)
{
    if (std::exchange(m_moreToCome, more) != more)
        changed();
}

View Viewport::view() const
{
    return {m_shot.camera, {width(), height()}, worldBounds(m_shot.scene), m_shot.inspection.mirrored};
}

void Viewport::fail(const RenderFailure& failure)
{
    // A failure is not reported if its scene has been replaced since.
    if (failure.wanted == m_shot.scene && !std::exchange(m_failureReported, true))
        Q_EMIT failed(failure.message, failure.lastShown);
}

glm::vec2 Viewport::pixelAt(const QPointF& position) const
{
    return glm::vec2(position.x(), position.y()) * float(devicePixelRatioF());
}

std::optional<SurfaceHit> Viewport::pick(const QPointF& position)
{
    return m_gpu ? m_gpu->pick(m_shot, pixelAt(position)) : std::nullopt;
}

void Viewport::pick(const QPointF& position, QObject* receiver, std::function<void(std::optional<SurfaceHit>)> receive)
{
    if (!m_gpu || m_gpu->isAtHand()) {
        receive(pick(position));
        return;
    }
    const auto deliver = [this, asked = m_shot.scene, receiver = QPointer(receiver),
                          receive = std::move(receive)](std::optional<SurfaceHit> hit) {
        if (!sameMeshes(asked, m_shot.scene))
            hit.reset();
        if (receiver)
            receive(hit);
    };
    m_gpu->pickLater(m_shot, pixelAt(position), deliver);
}

void Viewport::drawNormals(int side, QObject* receiver, std::function<void(const Image&)> receive)
{
    if (!m_gpu)
        return;
    const Shot square{m_shot.scene, framed(m_shot.camera, m_shot.scene, 1), {}, {}, {side, side}};
    m_gpu->drawNormals(square, [receiver = QPointer(receiver), receive = std::move(receive)](const Image& normals) {
        if (receiver)
            receive(normals);
    });
}

QImage Viewport::grabPicture()
{
    std::optional<SoftwareTurn> turn;
    if (m_paintInTurn)
        turn.emplace();
    return grabFramebuffer();
}

bool Viewport::isUpToDate() const
{
    return m_gpu && m_gpu->hasAnswered() && !m_gpu->isWaiting();
}

bool Viewport::isSettled() const
{
    return m_gpu && m_gpu->isSettled();
}

size_t Viewport::primitivesInMotion() const
{
    return m_gpu ? m_gpu->primitivesInMotion() : 0;
}

void Viewport::failSoon(const QString& message)
{
    // Deferred, since a listener will open a dialog, and this may be the middle of a paint.
    QTimer::singleShot(0, this, [this, message] { Q_EMIT failed(message, m_shot.scene); });
}

void Viewport::recoverFromReset()
{
    using namespace std::chrono_literals;
    release();
    m_resets = m_resetsExpiry.hasExpired() ? 1 : m_resets + 1;
    m_resetsExpiry.setRemainingTime(60s);
    // A reset is given a moment to end. Meanwhile a newer Qt makes new contexts by itself, as it paints.
    update();
    QTimer::singleShot(500ms, this, [this] {
        if (!m_gpu)
            renewGlWindows();
        if (m_gpu || (m_resets <= mostResetsInARow && !isVisible()))
            Q_EMIT restarted();
        else
            failSoon(tr("The graphics driver was reset, and the sculpt can no longer be drawn. Nothing is lost: save "
                        "or export your work, then start Claylight again."));
    });
}

void Viewport::initializeGL()
{
    if (m_resets > mostResetsInARow)
        return;
    if (isSoftwareRenderer() && !m_paintInTurn)
        m_paintInTurn = std::make_unique<PaintInTurn>(*this);
    try {
        m_gpu = std::make_unique<RenderThread>(*context());
    } catch (const Error& error) {
        failSoon(error.message());
        return;
    }
    // A newer Qt may see a reset before the render thread does.
    connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, [this] {
        if (context()->isValid())
            release();
        else
            recoverFromReset();
    });
    // Queued, since recovering destroys the sender.
    const auto recover = [this, sender = QPointer(m_gpu.get())] {
        if (sender)
            recoverFromReset();
    };
    connect(m_gpu.get(), &RenderThread::lost, this, recover, Qt::QueuedConnection);
    connect(m_gpu.get(), &RenderThread::pictureArrived, this, [this] {
        update();
        Q_EMIT pictureChanged();
    });
    connect(m_gpu.get(), &RenderThread::waitingChanged, this, &Viewport::waitingChanged);
    connect(m_gpu.get(), &RenderThread::refined, this, [this](const Shot& shot) {
        if (shot == m_shot)
            Q_EMIT refined();
    });
    connect(m_gpu.get(), &RenderThread::failed, this, &Viewport::fail);
    fitShotToPixels();
    changed();
}

void Viewport::fitShotToPixels()
{
    const QSize pixels = size() * devicePixelRatioF();
    const glm::ivec2 now(pixels.width(), pixels.height());
    const auto ratio = float(devicePixelRatioF());
    if (now == m_shot.size && ratio == m_shot.pixelRatio)
        return;
    m_shot.size = now;
    m_shot.pixelRatio = ratio;
    changed();
}

void Viewport::resizeEvent(QResizeEvent* event)
{
    fitShotToPixels();
    QOpenGLWidget::resizeEvent(event);
    Q_EMIT viewChanged();
}

void Viewport::paintGL()
{
    // Moving to another screen changes the pixels without a resize.
    fitShotToPixels();
    bool shown = false;
    try {
        // Qt comes here even if it could not make the context current, as after a reset.
        shown = m_gpu && QOpenGLContext::currentContext() == context()
                && m_gpu->show(defaultFramebufferObject(), m_shot.size);
    } catch (const Error& error) {
        if (!isGlContextLost() && !std::exchange(m_failureReported, true))
            failSoon(error.message());
    }
    gl().glBindFramebuffer(GL_FRAMEBUFFER, defaultFramebufferObject());
    if (!shown) {
        gl().glClearColor(0.2f, 0.2f, 0.21f, 1);
        gl().glClear(GL_COLOR_BUFFER_BIT);
    }
}

}  // namespace claylight
