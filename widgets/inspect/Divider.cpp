#include "widgets/inspect/Divider.h"

#include "widgets/PlainText.h"
#include "widgets/viewport/Viewport.h"

#include <QLabel>
#include <QMouseEvent>
#include <QPainter>

namespace claylight {
namespace {

constexpr int gripWidth = 24;

}  // namespace

Divider::Divider(Viewport& viewport)
    : QWidget(&viewport)
    , m_viewport(viewport)
    , m_left(plainLabel({}, &viewport))
    , m_right(plainLabel({}, &viewport))
{
    setCursor(Qt::SplitHCursor);
    setAttribute(Qt::WA_NoMousePropagation);
    describeControl(this, tr("Divider"), tr("Drag to compare the two sides"));
    for (QLabel* name : {m_left, m_right}) {
        name->setObjectName("badge");
        name->setAttribute(Qt::WA_TransparentForMouseEvents);
    }
    connect(&viewport, &Viewport::viewChanged, this, &Divider::place);
    lower();
    Divider::setVisible(false);
}

void Divider::setNames(const QString& left, const QString& right)
{
    m_left->setText(left);
    m_right->setText(right);
    m_left->adjustSize();
    m_right->adjustSize();
    place();
}

void Divider::setVisible(bool visible)
{
    QWidget::setVisible(visible);
    if (visible)
        m_viewport.setDivider(m_position);
    m_left->setVisible(visible);
    m_right->setVisible(visible);
}

void Divider::place()
{
    const int x = int(m_position * float(m_viewport.width()));
    const int y = m_viewport.height() - m_left->height() - 12;
    setGeometry(x - gripWidth / 2, 0, gripWidth, m_viewport.height());
    m_left->move(x - 10 - m_left->width(), y);
    m_right->move(x + 10, y);
}

void Divider::paintEvent(QPaintEvent*)
{
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const QPointF middle = QRectF(rect()).center();
    const QColor light(0xe8e8ea);
    painter.fillRect(QRectF(middle.x() - 1, 0, 2, height()), light);
    painter.setPen(Qt::NoPen);
    painter.setBrush(light);
    painter.drawEllipse(middle, 11, 11);
    painter.setBrush(palette().window());
    for (const double side : {-1.0, 1.0})
        painter.drawPolygon(QPolygonF(
            {middle + QPointF(2.5 * side, -4), middle + QPointF(7.5 * side, 0), middle + QPointF(2.5 * side, 4)}));
}

void Divider::mouseMoveEvent(QMouseEvent* event)
{
    m_position = std::clamp(float(mapToParent(event->position()).x() / m_viewport.width()), 0.02f, 0.98f);
    m_viewport.setDivider(m_position);
    place();
}

}  // namespace claylight
