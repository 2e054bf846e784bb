#include "widgets/library/LibraryDelegate.h"

#include "widgets/controls/Icons.h"
#include "widgets/library/LibraryModel.h"
#include "widgets/library/NameLines.h"
#include "widgets/library/ThumbnailLoader.h"

#include <QLineEdit>
#include <QPainter>

namespace claylight {
namespace {

constexpr QColor gold(0xf2, 0xc1, 0x4e);
constexpr int padding = 5;
/// Below this, a name would be mostly dots.
constexpr int smallestNamedPicture = 52;

QColor faded(QColor color, float alpha)
{
    color.setAlphaF(alpha);
    return color;
}

void drawBackdrop(QPainter& painter, const QStyleOptionViewItem& option, bool applied)
{
    const QColor accent = option.palette.color(QPalette::Active, QPalette::Highlight);
    painter.setPen(applied ? QPen(accent, 1.5) : QPen(Qt::NoPen));
    if (option.state & QStyle::State_Selected)
        painter.setBrush(faded(accent, 0.22f));
    else
        painter.setBrush(faded(option.palette.text().color(), option.state & QStyle::State_MouseOver ? 0.08f : 0));
    painter.drawRoundedRect(QRectF(option.rect).adjusted(1.25, 1.25, -1.25, -1.25), 7, 7);
}

void drawPicture(QPainter& painter, const QRectF& place, const QPixmap& pixmap)
{
    // On whole device pixels, or the picture would be blurred.
    const double ratio = painter.device()->devicePixelRatioF();
    const int side = int(std::lround(place.width() * ratio));
    const QSize size = pixmap.size().scaled(side, side, Qt::KeepAspectRatio);
    const QPoint corner = (place.topLeft() * ratio).toPoint() + QPoint(side - size.width(), side - size.height()) / 2;
    painter.drawPixmap(QRectF(QPointF(corner) / ratio, QSizeF(size) / ratio), pixmap, pixmap.rect());
}

void drawStandIn(QPainter& painter, const QRectF& place, const QPalette& palette, bool damaged)
{
    painter.setPen(damaged ? QPen(faded(palette.text().color(), 0.3f), 1, Qt::DashLine) : QPen(Qt::NoPen));
    painter.setBrush(faded(palette.text().color(), 0.05f));
    painter.drawEllipse(place.adjusted(0.5, 0.5, -0.5, -0.5));
    const double inset = place.width() * 0.3;
    if (damaged)
        drawIcon(painter, Icon::Warning, place.adjusted(inset, inset, -inset, -inset), QColor(0xe5, 0x7a, 0x62));
}

}  // namespace

LibraryDelegate::LibraryDelegate(const LibraryModel& model, const ThumbnailLoader& thumbnails, QObject* parent)
    : QStyledItemDelegate(parent)
    , m_model(model)
    , m_thumbnails(thumbnails)
{
}

void LibraryDelegate::fit(int width, int wanted, const QFontMetrics& font)
{
    const int columns = std::max(1, int(std::lround(double(width) / (wanted + 2 * padding))));
    const int cellWidth = std::max(width / columns, 4 * padding);
    m_picture = std::min(cellWidth - 2 * padding, wanted * 9 / 8);
    m_nameHeight = m_picture < smallestNamedPicture ? 0 : font.height() + std::max(font.height(), font.lineSpacing());
    m_cell = {cellWidth, m_picture + m_nameHeight + (m_nameHeight > 0 ? padding + 3 : 2 * padding)};
}

QRect LibraryDelegate::pictureRect(const QRect& cell) const
{
    return {cell.left() + (cell.width() - m_picture) / 2, cell.top() + padding, m_picture, m_picture};
}

QRect LibraryDelegate::starRect(const QRect& cell) const
{
    const int side = std::clamp(m_picture / 4, 11, 20);
    return {pictureRect(cell).right() + 4 - side, pictureRect(cell).top() - 2, side, side};
}

void LibraryDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const
{
    const LibraryItem& item = m_model.item(index.row());
    const QRect place = pictureRect(option.rect);
    const QColor ink = option.palette.text().color();
    const bool applied = item.file.source == m_applied;
    painter->save();
    painter->setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    drawBackdrop(*painter, option, applied);

    const ThumbnailLoader::Picture* picture = m_thumbnails.picture(item);
    if (picture && !picture->pixmap.isNull() && item.problem().isEmpty())
        drawPicture(*painter, place, picture->pixmap);
    else
        drawStandIn(*painter, place, option.palette, picture || !item.problem().isEmpty());

    const QRect star = starRect(option.rect);
    if (item.notes.favorite)
        drawIcon(*painter, Icon::Star, star, gold, gold);
    else if (option.state & QStyle::State_MouseOver)
        drawIcon(*painter, Icon::Star, star, faded(ink, 0.75f));
    if (item.layers == 2) {
        const double side = star.width() * 0.75;
        const QRectF mark(place.right() + 3 - side, place.bottom() + 2 - side, side, side);
        drawIcon(*painter, Icon::Layers, mark, faded(ink, 0.55f));
    }

    if (m_nameHeight > 0) {
        const QRect line(option.rect.left() + 2, place.bottom() + 2, option.rect.width() - 4, m_nameHeight);
        painter->setFont(option.font);
        painter->setPen(faded(ink, applied || option.state & QStyle::State_MouseOver ? 1 : 0.7f));
        painter->drawText(line, Qt::AlignHCenter | Qt::AlignTop,
                          nameLines(item.notes.name, option.fontMetrics, line.width()).join('\n'));
    }
    painter->restore();
}

QWidget* LibraryDelegate::createEditor(QWidget* parent, const QStyleOptionViewItem&, const QModelIndex&) const
{
    // Qt's own editor has no frame, and shrinks to its text.
    return new QLineEdit(parent);
}

void LibraryDelegate::setEditorData(QWidget* editor, const QModelIndex& index) const
{
    // A new snapshot must not undo what is being typed.
    if (!static_cast<QLineEdit*>(editor)->isModified())
        QStyledItemDelegate::setEditorData(editor, index);
}

void LibraryDelegate::updateEditorGeometry(QWidget* editor, const QStyleOptionViewItem& option,
                                           const QModelIndex&) const
{
    const int room = editor->parentWidget()->width();
    const QSize size(std::min(room, std::max(option.rect.width(), 170)), editor->sizeHint().height());
    const int left = std::clamp(option.rect.center().x() - size.width() / 2, 0, room - size.width());
    editor->setGeometry({{left, option.rect.bottom() - size.height()}, size});
}

}  // namespace claylight
