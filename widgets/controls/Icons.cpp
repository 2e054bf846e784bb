#include "widgets/controls/Icons.h"

#include "widgets/PlainText.h"

#include <QGuiApplication>
#include <QIconEngine>
#include <QPainter>
#include <QPainterPath>
#include <QToolButton>

#include <cmath>
#include <numbers>

namespace claylight {
namespace {

// Icons are drawn on a square of 16 units.

QPainterPath strokes(std::initializer_list<QPolygonF> lines)
{
    QPainterPath path;
    for (const QPolygonF& line : lines)
        path.addPolygon(line);
    return path;
}

QPolygonF line(std::initializer_list<QPointF> points)
{
    return QList<QPointF>(points);
}

QPainterPath star()
{
    QPolygonF points;
    for (int i = 0; i <= 10; ++i) {
        const double angle = i * std::numbers::pi / 5;
        points << QPointF(8, 8.5) + QPointF(std::sin(angle), -std::cos(angle)) * (i % 2 ? 2.8 : 6.2);
    }
    return strokes({points});
}

QPainterPath resetArrow()
{
    QPainterPath path = strokes({line({{3.2, 2.8}, {3.2, 6.2}, {6.6, 6.2}})});
    path.arcMoveTo(3.4, 3.4, 9.6, 9.6, 155);
    path.arcTo(3.4, 3.4, 9.6, 9.6, 155, -310);
    return path;
}

QPainterPath toolOutline(Icon which)
{
    QPainterPath path;
    switch (which) {
    case Icon::Picture:
        path = strokes({line({{2, 11.5}, {6, 7.5}, {9, 10.5}, {11, 9}, {14, 11.5}})});
        path.addRoundedRect(1.8, 3, 12.4, 10, 1.2, 1.2);
        path.addEllipse({10.8, 5.9}, 0.7, 0.7);
        return path;
    case Icon::Ortho:
        return strokes(
            {line({{2, 5.5}, {10.5, 5.5}, {10.5, 14}, {2, 14}, {2, 5.5}, {5.5, 2}, {14, 2}, {14, 10.5}, {10.5, 14}}),
             line({{10.5, 5.5}, {14, 2}})});
    case Icon::Spin:
        path = strokes({line({{8, 1.8}, {8, 8}}), line({{6.2, 10}, {8.4, 12}, {6.2, 14.2}})});
        path.arcMoveTo(1.5, 5, 13, 7, 112);
        path.arcTo(1.5, 5, 13, 7, 112, 160);
        path.arcMoveTo(1.5, 5, 13, 7, 68);
        path.arcTo(1.5, 5, 13, 7, 68, -128);
        return path;
    case Icon::Camera:
        path = strokes(
            {line({{1.8, 5}, {4.8, 5}, {6, 3}, {10, 3}, {11.2, 5}, {14.2, 5}, {14.2, 13}, {1.8, 13}, {1.8, 5}})});
        path.addEllipse({8, 8.7}, 2.3, 2.3);
        return path;
    case Icon::Wire:
        path = strokes({line({{2, 8}, {14, 8}})});
        path.addEllipse({8, 8}, 6, 6);
        path.addEllipse({8, 8}, 2.6, 6);
        return path;
    case Icon::Mirror:
        return strokes({line({{5.6, 3.5}, {5.6, 12.5}, {1.5, 12.5}, {5.6, 3.5}}), line({{8, 1.5}, {8, 14.5}}),
                        line({{10.4, 3.5}, {10.4, 12.5}, {14.5, 12.5}, {10.4, 3.5}})});
    case Icon::Section:
        path.addEllipse({8, 6.5}, 6.2, 2.3);
        path.arcMoveTo(1.8, -0.5, 12.4, 14, 180);
        path.arcTo(1.8, -0.5, 12.4, 14, 180, 180);
        return path;
    case Icon::Measure:
        return strokes({line({{1.5, 11}, {11, 1.5}, {14.5, 5}, {5, 14.5}, {1.5, 11}}), line({{4, 8.5}, {5.4, 9.9}}),
                        line({{6.3, 6.2}, {7.7, 7.6}}), line({{8.6, 3.9}, {10, 5.3}})});
    case Icon::Health:
        return strokes({line({{1.5, 8.5}, {4.5, 8.5}, {6.5, 3}, {9.5, 13}, {11.5, 8.5}, {14.5, 8.5}})});
    case Icon::Compare:
        return strokes({line({{8, 1.5}, {8, 14.5}}), line({{4.5, 5.5}, {2, 8}, {4.5, 10.5}}),
                        line({{11.5, 5.5}, {14, 8}, {11.5, 10.5}})});
    case Icon::Changes:
        return strokes({line({{4, 6}, {12, 6}}), line({{8, 2}, {8, 10}}), line({{4, 13.3}, {12, 13.3}})});
    case Icon::Bake:
        for (int ray = 0; ray < 8; ++ray) {
            const QPointF way(std::sin(ray * std::numbers::pi / 4), std::cos(ray * std::numbers::pi / 4));
            path.addPolygon(line({QPointF(8, 8) + way * 5, QPointF(8, 8) + way * 6.5}));
        }
        path.addEllipse({8, 8}, 2.7, 2.7);
        return path;
    case Icon::Export:
        return strokes({line({{2.5, 9.5}, {2.5, 13.5}, {13.5, 13.5}, {13.5, 9.5}}), line({{8, 10}, {8, 2}}),
                        line({{5, 5}, {8, 2}, {11, 5}})});
    default:
        return path;
    }
}

QPainterPath outline(Icon which)
{
    QPainterPath path;
    switch (which) {
    case Icon::Reset:
        return resetArrow();
    case Icon::Eye:
        path.moveTo(1.5, 8);
        path.quadTo(8, 0, 14.5, 8);
        path.quadTo(8, 16, 1.5, 8);
        path.addEllipse({8, 8}, 1.7, 1.7);
        return path;
    case Icon::EyeClosed:
        path =
            strokes({line({{4.5, 9.5}, {3.4, 11.4}}), line({{8, 10.4}, {8, 12.6}}), line({{11.5, 9.5}, {12.6, 11.4}})});
        path.moveTo(2, 7);
        path.quadTo(8, 13.5, 14, 7);
        return path;
    case Icon::Solo:
        path.addEllipse({8, 8}, 5, 5);
        path.addEllipse({8, 8}, 1.2, 1.2);
        return path;
    case Icon::Close:
        return strokes({line({{4, 4}, {12, 12}}), line({{12, 4}, {4, 12}})});
    case Icon::Plus:
        return strokes({line({{3, 8}, {13, 8}}), line({{8, 3}, {8, 13}})});
    case Icon::Minus:
        return strokes({line({{3, 8}, {13, 8}})});
    case Icon::Folder:
        return strokes({line({{2, 3.5}, {6, 3.5}, {7.5, 5.5}, {14, 5.5}, {14, 12.5}, {2, 12.5}, {2, 3.5}})});
    case Icon::Star:
        return star();
    case Icon::Search:
        path = strokes({line({{10, 10}, {13.5, 13.5}})});
        path.addEllipse({6.8, 6.8}, 4.2, 4.2);
        return path;
    case Icon::More:
        for (const double x : {3.5, 8.0, 12.5})
            path.addEllipse({x, 8}, 0.6, 0.6);
        return path;
    case Icon::Collapsed:
        return strokes({line({{6, 4}, {10, 8}, {6, 12}})});
    case Icon::Expanded:
        return strokes({line({{4, 6}, {8, 10}, {12, 6}})});
    case Icon::Frame:
        return strokes({line({{2.5, 6}, {2.5, 2.5}, {6, 2.5}}), line({{10, 2.5}, {13.5, 2.5}, {13.5, 6}}),
                        line({{13.5, 10}, {13.5, 13.5}, {10, 13.5}}), line({{6, 13.5}, {2.5, 13.5}, {2.5, 10}})});
    case Icon::Layers:
        return strokes({line({{8, 2}, {15, 6}, {8, 10}, {1, 6}, {8, 2}}), line({{1, 10.5}, {8, 14.5}, {15, 10.5}})});
    case Icon::Warning:
        return strokes(
            {line({{8, 1.5}, {15, 13.5}, {1, 13.5}, {8, 1.5}}), line({{8, 6}, {8, 9}}), line({{8, 11.2}, {8, 11.3}})});
    case Icon::Clock:
        path = strokes({line({{8, 4.8}, {8, 8}, {10.3, 9.4}})});
        path.addEllipse({8, 8}, 5.8, 5.8);
        return path;
    case Icon::Sort:
        return strokes({line({{2.5, 3.5}, {13.5, 3.5}}), line({{2.5, 8}, {10, 8}}), line({{2.5, 12.5}, {6, 12.5}})});
    case Icon::Bust:
    case Icon::Silhouette:
        path.addEllipse({8, 5.2}, 2.9, 3.5);
        path.moveTo(2.5, 14.2);
        path.cubicTo(3, 9.7, 13, 9.7, 13.5, 14.2);
        path.closeSubpath();
        return path;
    case Icon::Picture:
    case Icon::Ortho:
    case Icon::Spin:
    case Icon::Camera:
    case Icon::Wire:
    case Icon::Mirror:
    case Icon::Section:
    case Icon::Measure:
    case Icon::Health:
    case Icon::Compare:
    case Icon::Changes:
    case Icon::Bake:
    case Icon::Export:
        break;
    }
    return toolOutline(which);
}

class LineIcon : public QIconEngine {
public:
    explicit LineIcon(Icon which)
        : m_which(which)
    {
    }

    QIconEngine* clone() const override { return new LineIcon(*this); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State) override
    {
        const QColor color = QGuiApplication::palette().color(
            mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active, QPalette::ButtonText);
        drawIcon(*painter, m_which, rect, color);
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override
    {
        QPixmap picture(size);
        if (picture.isNull())
            return picture;
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        paint(&painter, picture.rect(), mode, state);
        return picture;
    }

private:
    Icon m_which;
};

}  // namespace

QIcon icon(Icon which)
{
    return QIcon(new LineIcon(which));
}

void drawIcon(QPainter& painter, Icon which, const QRectF& place, const QColor& color, const QBrush& fill)
{
    const double scale = std::min(place.width(), place.height()) / 16;
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(place.center() - QPointF(8, 8) * scale);
    painter.scale(scale, scale);
    painter.setPen(QPen(color, 1.3, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.setBrush(which == Icon::Silhouette ? color : fill);
    painter.drawPath(outline(which));
    painter.restore();
}

QIcon applicationIcon()
{
    return QIcon(":/resources/icons/claylight.png");
}

QToolButton* iconButton(Icon which, const QString& name, const QString& toolTip)
{
    auto* button = new QToolButton;
    button->setIcon(icon(which));
    button->setAutoRaise(true);
    button->setFocusPolicy(Qt::TabFocus);
    describeControl(button, name, toolTip.isEmpty() ? name : toolTip);
    return button;
}

}  // namespace claylight
