#include "widgets/Pointing.h"

#include <QDropEvent>
#include <QMimeData>
#include <QMouseEvent>
#include <QUrl>

namespace claylight {

bool isDrag(const QMouseEvent& move, const QPointF& pressedAt)
{
    using enum QInputDevice::DeviceType;
    const bool slips = QInputDevice::DeviceTypes(Stylus | Airbrush | TouchScreen).testAnyFlag(move.deviceType());
    return (move.position() - pressedAt).manhattanLength() > (slips ? 14 : 4);
}

float wheelNotches(const QWheelEvent& event)
{
    constexpr float pixelsPerNotch = 60;
    return event.angleDelta().isNull() ? float(event.pixelDelta().y()) / pixelsPerNotch
                                       : float(event.angleDelta().y()) / float{QWheelEvent::DefaultDeltasPerStep};
}

QStringList droppedFiles(const QDropEvent& event)
{
    QStringList files;
    for (const QUrl& url : event.mimeData()->urls()) {
        if (url.isLocalFile())
            files << url.toLocalFile();
    }
    return files;
}

}  // namespace claylight
