#include "widgets/viewport/PaintWatch.h"

#include <QCoreApplication>

namespace claylight {

PaintWatch::PaintWatch()
{
    QCoreApplication::instance()->installEventFilter(this);
}

bool PaintWatch::eventFilter(QObject*, QEvent* event)
{
    if (event->type() == QEvent::UpdateRequest) {
        setPainting(true);
        QMetaObject::invokeMethod(this, &PaintWatch::endPaint, Qt::QueuedConnection);
    }
    return false;
}

void PaintWatch::setPainting(bool painting)
{
    const std::scoped_lock lock(m_mutex);
    m_painting = painting;
    m_changed.notify_all();
}

void PaintWatch::giveWay()
{
    std::unique_lock lock(m_mutex);
    m_changed.wait_for(lock, std::chrono::milliseconds(40), [this] { return !m_painting; });
}

}  // namespace claylight
