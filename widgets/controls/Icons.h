#pragma once

#include <QBrush>
#include <QIcon>

class QToolButton;

namespace claylight {

enum class Icon {
    Reset,
    Eye,
    EyeClosed,
    Solo,
    Close,
    Plus,
    Minus,
    Folder,
    Star,
    Search,
    More,
    Collapsed,
    Expanded,
    Frame,
    Layers,
    Warning,
    Clock,
    Sort,
    Bust,
    Picture,
    Ortho,
    Spin,
    Camera,
    Wire,
    Silhouette,
    Mirror,
    Section,
    Measure,
    Health,
    Compare,
    Changes,
    Bake,
    Export,
};

/// Line art in the theme's text colour, drawn afresh at every size.
QIcon icon(Icon which);
QIcon applicationIcon();
/// Draws an icon's line art in any colour, as large as fits `place`.
void drawIcon(QPainter& painter, Icon which, const QRectF& place, const QColor& color, const QBrush& fill = {});

/// A small flat button; `name` is its accessible name, and its tooltip unless one is given.
QToolButton* iconButton(Icon which, const QString& name, const QString& toolTip = {});

}  // namespace claylight
