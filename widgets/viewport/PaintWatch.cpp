#include "widgets/viewport/PaintWatch.h"

#include <QCoreApplication>

#include <utility>

namespace claylight {

PaintWatch::PaintWatch()
{
    QCoreApplication::instance()->installEventFilter(this);
}

bool PaintWatch::eventFilter(QObject*, QEvent* event)
{
    if (event->type() == QEvent::UpdateRequest) {
        const std::scoped_lock lock(m_mutex);
        if (!std::exchange(m_painting, true))
            QMetaObject::invokeMethod(this, &PaintWatch::endPaint, Qt::QueuedConnection);
    }
    return false;
}

void PaintWatch::endPaint()
{
    const std::scoped_lock lock(m_mutex);
    m_painting = false;
    ++m_paintsEnded;
    m_changed.notify_all();
}

void PaintWatch::giveWay()
{
    using namespace std::chrono_literals;
    std::unique_lock lock(m_mutex);
    if (!m_painting || !m_turn.hasExpired())
        return;
    m_changed.wait_for(lock, 40ms, [this, ended = m_paintsEnded] { return m_paintsEnded != ended; });
    m_turn.setRemainingTime(30ms);
}

}  // namespace claylight
