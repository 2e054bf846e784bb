#pragma once

#include <QColor>
#include <QRectF>

class QPainter;
class QToolButton;

namespace claylight {

/// The browser's small marks. They are drawn as paths, since those on a thumbnail scale with it.
enum class Glyph { Star, FullStar, Layers, Warning, Clock, Plus, Sort, Bust, Close };

void drawGlyph(QPainter& painter, Glyph glyph, const QRectF& place, const QColor& color);
/// A flat button with its accessible name and its tooltip, for a layout to own.
QToolButton* glyphButton(Glyph glyph, const QString& name, const QString& toolTip);

}  // namespace claylight
