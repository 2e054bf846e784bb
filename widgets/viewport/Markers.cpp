#include "widgets/viewport/Markers.h"

#include "widgets/Pointing.h"
#include "widgets/viewport/Viewport.h"

#include <QMouseEvent>

namespace claylight {

Markers::Markers(Viewport& viewport, QObject* parent)
    : QObject(parent)
    , m_viewport(&viewport)
{
    viewport.installEventFilter(this);
}

Markers::~Markers()
{
    set({});
}

void Markers::set(std::vector<BallMarker> markers)
{
    m_markers = std::move(markers);
    if (m_grip && size_t(m_grip->index) >= m_markers.size())
        m_grip.reset();
    if (m_viewport)
        m_viewport->setMarkers(this, m_markers);
}

std::optional<Markers::Grip> Markers::gripAt(const glm::vec2& pixel) const
{
    constexpr float smallestTarget = 9;
    View view = m_viewport->view();
    view.nearest = 0;
    std::optional<Grip> nearest;
    for (size_t i = 0; i < m_markers.size(); ++i) {
        const std::optional<glm::vec2> center = view.pixelOf(m_markers[i].center);
        const float depth = -view.toView(m_markers[i].center).z;
        const float reach = std::max(m_markers[i].radius * view.pixelsPerUnit(depth), smallestTarget);
        if (center && glm::distance(*center, pixel) <= reach && (!nearest || depth < nearest->depth))
            nearest = Grip{int(i), depth, *center - pixel};
    }
    return nearest;
}

bool Markers::eventFilter(QObject*, QEvent* event)
{
    const QEvent::Type type = event->type();
    if (type != QEvent::MouseButtonPress && type != QEvent::MouseMove && type != QEvent::MouseButtonRelease)
        return false;
    const auto& mouse = *static_cast<QMouseEvent*>(event);
    const glm::vec2 pixel(mouse.position().x(), mouse.position().y());
    if (type == QEvent::MouseButtonPress) {
        m_grip = mouse.button() == Qt::LeftButton && mouse.modifiers() == Qt::NoModifier ? gripAt(pixel) : std::nullopt;
        m_pressedAt = mouse.position();
        if (m_grip)
            Q_EMIT pressed(m_grip->index);
        return m_grip.has_value();
    }
    if (!m_grip)
        return false;
    if (type == QEvent::MouseMove) {
        if (m_pressedAt && !isDrag(mouse, *m_pressedAt))
            return true;
        m_pressedAt.reset();
        Q_EMIT dragged(m_grip->index, m_viewport->view().worldAt(pixel + m_grip->offset, m_grip->depth));
    } else {
        m_grip.reset();
        Q_EMIT released();
    }
    return true;
}

}  // namespace claylight
