#include "widgets/library/LibraryGlyphs.h"

#include "widgets/PlainText.h"

#include <QPainter>
#include <QPainterPath>
#include <QToolButton>

#include <numbers>

namespace claylight {
namespace {

/// Glyphs are laid out in a square of this side.
constexpr int side = 16;

QPainterPath strokes(std::initializer_list<QList<QPointF>> lines)
{
    QPainterPath path;
    for (const QList<QPointF>& line : lines)
        path.addPolygon(line);
    return path;
}

QPainterPath starPath()
{
    QList<QPointF> points;
    for (int corner = 0; corner <= 10; ++corner) {
        const double angle = corner * std::numbers::pi / 5;
        points << QPointF(8, 8.6) + (corner % 2 ? 3.1 : 6.7) * QPointF(std::sin(angle), -std::cos(angle));
    }
    return strokes({points});
}

QPainterPath pathOf(Glyph glyph)
{
    QPainterPath path;
    switch (glyph) {
    case Glyph::Star:
    case Glyph::FullStar:
        return starPath();
    case Glyph::Layers:
        return strokes({{{8, 2}, {15, 6}, {8, 10}, {1, 6}, {8, 2}}, {{1, 10.5}, {8, 14.5}, {15, 10.5}}});
    case Glyph::Warning:
        return strokes({{{8, 1.5}, {15, 13.5}, {1, 13.5}, {8, 1.5}}, {{8, 6}, {8, 9}}, {{8, 11.2}, {8, 11.3}}});
    case Glyph::Clock:
        path = strokes({{{8, 4.5}, {8, 8}, {10.5, 9.5}}});
        path.addEllipse({8, 8}, 6.2, 6.2);
        break;
    case Glyph::Plus:
        return strokes({{{8, 2.5}, {8, 13.5}}, {{2.5, 8}, {13.5, 8}}});
    case Glyph::Sort:
        return strokes({{{2, 3.5}, {14, 3.5}}, {{2, 8}, {10, 8}}, {{2, 12.5}, {6, 12.5}}});
    case Glyph::Bust:
        path.addEllipse({8, 5.2}, 3.1, 3.7);
        path.moveTo(2, 14.5);
        path.cubicTo(2.5, 9.7, 13.5, 9.7, 14, 14.5);
        path.closeSubpath();
        break;
    case Glyph::Close:
        return strokes({{{4.5, 4.5}, {11.5, 11.5}}, {{11.5, 4.5}, {4.5, 11.5}}});
    }
    return path;
}

}  // namespace

void drawGlyph(QPainter& painter, Glyph glyph, const QRectF& place, const QColor& color)
{
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(place.topLeft());
    painter.scale(place.width() / side, place.height() / side);
    painter.setPen(QPen(color, glyph == Glyph::Layers ? 1.7 : 1.4, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.setBrush(glyph == Glyph::FullStar ? QBrush(color) : QBrush());
    painter.drawPath(pathOf(glyph));
    painter.restore();
}

QToolButton* glyphButton(Glyph glyph, const QString& name, const QString& toolTip)
{
    auto* button = new QToolButton;
    QIcon icon;
    for (const int scale : {1, 2, 3}) {
        QPixmap pixmap(side * scale, side * scale);
        pixmap.fill(Qt::transparent);
        QPainter painter(&pixmap);
        drawGlyph(painter, glyph, pixmap.rect(), button->palette().buttonText().color());
        painter.end();
        icon.addPixmap(pixmap);
    }
    button->setIcon(icon);
    button->setIconSize({side, side});
    button->setAutoRaise(true);
    button->setFocusPolicy(Qt::TabFocus);
    button->setPopupMode(QToolButton::InstantPopup);
    button->setStyleSheet("QToolButton::menu-indicator { image: none; }");
    describeControl(button, name, toolTip);
    return button;
}

}  // namespace claylight
