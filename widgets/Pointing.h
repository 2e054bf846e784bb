#pragma once

#include <QPointF>
#include <QStringList>

class QDropEvent;
class QMouseEvent;
class QWheelEvent;

namespace claylight {

/// Whether the pointer has come too far from where it was pressed for a click. A pen or a finger slips as it lands, and
/// is allowed further than a mouse.
bool isDrag(const QMouseEvent& move, const QPointF& pressedAt);

/// The wheel's turn in notches, positive away from the artist. Smooth scrolling gives fractions.
float wheelNotches(const QWheelEvent& event);
/// The local files and folders that are being dragged.
QStringList droppedFiles(const QDropEvent& event);

}  // namespace claylight
