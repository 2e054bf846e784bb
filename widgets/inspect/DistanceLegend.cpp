#include "widgets/inspect/DistanceLegend.h"

#include "render/trace/transfer/Difference.h"
#include "widgets/PlainText.h"
#include "widgets/controls/ColorButton.h"

#include <QLocale>
#include <QPainter>

namespace claylight {
namespace {

constexpr int legendBarHeight = 12;

}  // namespace

DistanceLegend::DistanceLegend()
{
    setFixedHeight(legendBarHeight + fontMetrics().height() + 4);
    describeControl(this, tr("Legend"),
                    tr("In the file's units. Blue lies inside the other surface, and red outside it."));
}

void DistanceLegend::setRange(float range)
{
    m_range = range;
    update();
}

void DistanceLegend::paintEvent(QPaintEvent*)
{
    QPainter painter(this);
    QLinearGradient ramp(0, 0, width(), 0);
    for (int step = 0; step <= 16; ++step)
        ramp.setColorAt(step / 16.0, toQColor(distanceColor(float(step) / 8 - 1)));
    painter.fillRect(0, 2, width(), legendBarHeight, ramp);
    const QString end =
        locale().toString(QString::number(m_range, 'g', 4).toDouble(), 'f', QLocale::FloatingPointShortest);
    painter.drawText(rect(), Qt::AlignBottom | Qt::AlignLeft, tr("%1 inside").arg(end));
    if (2 * fontMetrics().horizontalAdvance(tr("%1 outside").arg(end) + "0") < width())
        painter.drawText(rect(), Qt::AlignBottom | Qt::AlignHCenter, "0");
    painter.drawText(rect(), Qt::AlignBottom | Qt::AlignRight, tr("%1 outside").arg(end));
}

}  // namespace claylight
