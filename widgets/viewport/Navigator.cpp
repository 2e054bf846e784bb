#include "widgets/viewport/Navigator.h"

#include "widgets/Pointing.h"
#include "widgets/viewport/Viewport.h"

#include <QMouseEvent>

#include <algorithm>

namespace claylight {
namespace {

constexpr float degreesPerPixel = 0.4f;
/// Turns of the wheel that are closer together than this are one gesture.
constexpr int gestureMilliseconds = 500;

}  // namespace

Navigator::Navigator(Viewport& viewport)
    : QObject(&viewport)
    , m_viewport(viewport)
{
    viewport.installEventFilter(this);
}

bool Navigator::eventFilter(QObject*, QEvent* event)
{
    switch (event->type()) {
    case QEvent::MouseButtonPress:
        press(*static_cast<QMouseEvent*>(event));
        return true;
    case QEvent::MouseMove:
        drag(*static_cast<QMouseEvent*>(event));
        return true;
    case QEvent::MouseButtonRelease:
        release(*static_cast<QMouseEvent*>(event));
        return true;
    case QEvent::MouseButtonDblClick: {
        const auto& click = *static_cast<QMouseEvent*>(event);
        press(click);
        m_dragging = true;
        if (click.button() == Qt::LeftButton)
            pivotAt(click.position());
        return true;
    }
    case QEvent::Wheel: {
        const auto& wheel = *static_cast<QWheelEvent*>(event);
        zoomAt(std::pow(0.85f, wheelNotches(wheel)), wheel.position());
        return true;
    }
    case QEvent::NativeGesture: {
        const auto& gesture = *static_cast<QNativeGestureEvent*>(event);
        if (gesture.gestureType() == Qt::ZoomNativeGesture)
            zoomAt(std::exp(-float(gesture.value())), gesture.position());
        return true;
    }
    default:
        return false;
    }
}

void Navigator::press(const QMouseEvent& event)
{
    // A pen's tip, touching while its side button is held, is the left button.
    const bool held = m_last && event.button() != m_button && event.buttons().testFlag(m_button);
    if (held && m_motion != CameraMotion::None && event.button() == Qt::LeftButton)
        return;
    m_button = event.button();
    m_motion = motionFor(m_scheme, m_button, event.modifiers());
    m_last = event.position();
    m_dragging = false;
    m_unsnapped.reset();
}

void Navigator::drag(const QMouseEvent& event)
{
    if (!m_last || event.buttons() == Qt::NoButton)
        return;
    const QPointF moved = event.position() - *m_last;
    m_dragging = m_dragging || isDrag(event, *m_last);
    if (!m_dragging)
        return;
    m_last = event.position();
    if (m_motion == CameraMotion::Orbit)
        orbitBy(moved, event.modifiers());
    else if (m_motion == CameraMotion::Pan)
        panBy(moved);
    else if (m_motion == CameraMotion::Zoom)
        zoom(std::exp(float(moved.y() - moved.x()) / 200), m_viewport.camera().target);
}

void Navigator::release(const QMouseEvent& event)
{
    if (event.button() != m_button)
        return;
    if (!std::exchange(m_last, std::nullopt) || m_dragging || event.button() != Qt::LeftButton)
        return;
    if (m_clickHandler)
        m_clickHandler(event.position());
    else
        Q_EMIT clicked(event.position(), event.modifiers());
}

void Navigator::orbitBy(const QPointF& pixels, Qt::KeyboardModifiers modifiers)
{
    const float right = float(pixels.x()) * (m_viewport.inspection().mirrored ? degreesPerPixel : -degreesPerPixel);
    const float up = float(pixels.y()) * degreesPerPixel;
    const Orbit from = m_unsnapped.value_or(m_viewport.camera().orbit);
    const Orbit to = m_style == OrbitStyle::Trackball
                         ? tumbled(from, right, up)
                         : Orbit{std::remainder(from.yaw + right, 360.0f), std::clamp(from.pitch + up, -90.0f, 90.0f)};
    m_unsnapped = modifiers.testFlag(Qt::ShiftModifier) ? std::optional(to) : std::nullopt;
    lookFrom(m_unsnapped ? snappedToAxes(to) : to);
}

void Navigator::setOrbitStyle(OrbitStyle style)
{
    m_style = style;
    if (const Orbit& orbit = m_viewport.camera().orbit; style == OrbitStyle::Turntable)
        lookFrom({orbit.yaw, orbit.pitch});
}

void Navigator::panBy(const QPointF& pixels)
{
    Camera camera = m_viewport.camera();
    const float scale = 2 * camera.halfHeight() / float(m_viewport.height());
    camera.target += m_viewport.view().axes * glm::vec3(-pixels.x(), pixels.y(), 0) * scale;
    m_viewport.setCamera(camera);
}

void Navigator::zoom(float factor, const glm::vec3& towards)
{
    const float size = worldBounds(m_viewport.shot().scene).diagonal();
    if (size == 0)
        return;
    Camera camera = m_viewport.camera();
    factor = std::clamp(camera.distance * factor, 1e-4f * size, 1e3f * size) / camera.distance;
    camera.target = towards + (camera.target - towards) * factor;
    camera.distance *= factor;
    m_viewport.setCamera(camera);
}

void Navigator::zoomAt(float factor, const QPointF& position)
{
    if (m_owedZoom) {
        *m_owedZoom *= factor;
        return;
    }
    // A zoom keeps its point under the cursor, so one gesture need ask for it only once.
    if (m_anchor && !m_anchor->expiry.hasExpired() && m_anchor->position == position
        && m_anchor->camera == m_viewport.camera()) {
        zoomToAnchor(factor, m_anchor->point, position);
        return;
    }
    m_owedZoom = factor;
    m_viewport.pick(position, this, [this, position](const std::optional<SurfaceHit>& hit) {
        zoomToAnchor(std::exchange(m_owedZoom, std::nullopt).value_or(1),
                     hit ? hit->point : m_viewport.view().worldAt({position.x(), position.y()}, 1), position);
    });
}

void Navigator::zoomToAnchor(float factor, const glm::vec3& point, const QPointF& position)
{
    zoom(factor, point);
    m_anchor = {point, position, m_viewport.camera(), QDeadlineTimer(gestureMilliseconds)};
}

void Navigator::pivotAt(const QPointF& position)
{
    m_viewport.pick(position, this, [this](const std::optional<SurfaceHit>& hit) {
        if (!hit)
            return;
        // The picked point moves to the middle of the view, and keeps its size on screen.
        Camera camera = m_viewport.camera();
        if (!camera.orthographic)
            camera.distance *= std::max(-m_viewport.view().toView(hit->point).z, 1e-4f);
        camera.target = hit->point;
        m_viewport.setCamera(camera);
    });
}

void Navigator::frame(Framing framing)
{
    const float aspect = float(m_viewport.width()) / float(m_viewport.height());
    const Shot& shot = m_viewport.shot();
    m_viewport.setCamera(withRoomForShadow(framed(shot.camera, shot.scene, aspect, framing), shot.look));
}

void Navigator::lookFrom(const Orbit& orbit)
{
    Camera camera = m_viewport.camera();
    camera.orbit = orbit;
    m_viewport.setCamera(camera);
}

void Navigator::setOrthographic(bool orthographic)
{
    Camera camera = m_viewport.camera();
    camera.orthographic = orthographic;
    m_viewport.setCamera(camera);
}

}  // namespace claylight
