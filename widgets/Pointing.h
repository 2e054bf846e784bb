#pragma once

#include <QPointF>

class QMouseEvent;
class QWheelEvent;

namespace claylight {

/// Whether the pointer has come too far from where it was pressed for a click. A pen or a finger slips as it lands, and
/// is allowed further than a mouse.
bool isDrag(const QMouseEvent& move, const QPointF& pressedAt);

/// The wheel's turn in notches, positive away from the artist. Smooth scrolling gives fractions.
float wheelNotches(const QWheelEvent& event);

}  // namespace claylight
