#include "widgets/viewport/AxisGizmo.h"

#include "widgets/PlainText.h"
#include "widgets/viewport/Viewport.h"

#include <QMouseEvent>
#include <QPainter>

namespace claylight {
namespace {

constexpr int side = 84;
constexpr double armLength = 30;
constexpr double endRadius = 8.5;
constexpr std::array<QRgb, 3> axisColors{0xe5625e, 0x8fc454, 0x5b9be8};

}  // namespace

AxisGizmo::AxisGizmo(Viewport& viewport)
    : QWidget(&viewport)
    , m_viewport(viewport)
{
    setFixedSize(side, side);
    describeControl(this, tr("Axes"), tr("Click an axis to look from that side"));
    connect(&viewport, &Viewport::viewChanged, this, [this] { move(m_viewport.width() - side - 8, 8); });
    // The gizmo repaints with the picture and not with the camera, since each repaint composes the whole window.
    connect(&viewport, &Viewport::pictureChanged, this, qOverload<>(&QWidget::update));
}

std::vector<AxisGizmo::End> AxisGizmo::ends() const
{
    const glm::mat3 axes = m_viewport.view().axes;
    std::vector<End> all;
    for (const auto& [view, name] : axisViewNames) {
        const glm::vec3 world = glm::round(orbitOf(view).worldFromView()[2]);
        const glm::vec3 seen = world * axes;
        const glm::vec3 file = fileDirectionFromWorld(m_viewport.shot().scene, world);
        const int axis = file.x != 0 ? 0 : file.y != 0 ? 1 : 2;
        all.push_back(
            {view, QRectF(rect()).center() + QPointF(seen.x, -seen.y) * armLength, seen.z, axis, file[axis] > 0});
    }
    std::ranges::sort(all, {}, &End::nearness);
    return all;
}

void AxisGizmo::paintEvent(QPaintEvent*)
{
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    QFont letters = font();
    letters.setPixelSize(11);
    letters.setBold(true);
    painter.setFont(letters);
    for (const End& end : ends()) {
        const QColor color = QColor(axisColors[size_t(end.axis)]).darker(int(115 - 15 * end.nearness));
        painter.setPen(QPen(color, end.positive ? 2 : 1.2));
        painter.setBrush(end.positive ? color : color.darker(260));
        if (end.positive)
            painter.drawLine(QRectF(rect()).center(), end.position);
        const double radius = endRadius - (end.positive ? 1 : 2);
        painter.drawEllipse(end.position, radius, radius);
        painter.setPen(QColor(0x1a1a1c));
        if (end.positive)
            painter.drawText(QRectF(end.position - QPointF(10, 10), QSizeF(20, 20)), Qt::AlignCenter,
                             QChar('X' + end.axis));
    }
}

void AxisGizmo::mousePressEvent(QMouseEvent* event)
{
    // The end that faces the eye hides its opposite, which is then the one worth choosing.
    std::optional<AxisView> chosen;
    for (const End& end : ends()) {
        if (QLineF(end.position, event->position()).length() <= endRadius + 2 && end.nearness < 0.999f)
            chosen = end.side;
    }
    event->setAccepted(chosen.has_value());
    if (chosen)
        Q_EMIT sideChosen(*chosen);
}

}  // namespace claylight
