#include "widgets/viewport/PaintInTurn.h"

#include "render/gl/SoftwareTurn.h"

#include <QCoreApplication>
#include <QWidget>
#include <QWindow>

namespace claylight {

PaintInTurn::PaintInTurn(const QWidget& view)
    : m_view(view)
{
    QCoreApplication::instance()->installEventFilter(this);
}

bool PaintInTurn::usesOpenGl(const QObject* watched, QEvent::Type type) const
{
    switch (type) {
    case QEvent::UpdateRequest:
    case QEvent::Expose:
    case QEvent::Paint:
    case QEvent::Resize:
    case QEvent::Show:
    case QEvent::ScreenChangeInternal:
    case QEvent::WindowChangeInternal:
        return watched == &m_view || watched == m_view.window()->windowHandle()
               || (watched == m_view.window() && type == QEvent::UpdateRequest);
    default:
        return false;
    }
}

bool PaintInTurn::eventFilter(QObject* watched, QEvent* event)
{
    if (SoftwareTurn::isHeld() || !usesOpenGl(watched, event->type()))
        return false;
    const bool canWait = event->type() == QEvent::UpdateRequest;
    if (const SoftwareTurn turn{canWait ? QDeadlineTimer(3) : QDeadlineTimer(QDeadlineTimer::Forever)})
        QCoreApplication::instance()->notify(watched, event);
    else
        QCoreApplication::postEvent(watched, new QEvent(QEvent::UpdateRequest), Qt::LowEventPriority);
    return true;
}

}  // namespace claylight
