#pragma once

#include <QStyledItemDelegate>

namespace claylight {

class LibraryModel;
class ThumbnailLoader;

/// Draws a cell of the grid: the picture, its marks and its name.
class LibraryDelegate : public QStyledItemDelegate {
public:
    /// The model and the thumbnails must outlive the delegate.
    LibraryDelegate(const LibraryModel& model, const ThumbnailLoader& thumbnails, QObject* parent);

    /// Chooses cells that fill `width` with pictures of about `wanted` pixels.
    void fit(int width, int wanted, const QFontMetrics& font);
    QSize cellSize() const { return m_cell; }
    int pictureSize() const { return m_picture; }
    /// Where a click marks a favourite.
    QRect starRect(const QRect& cell) const;
    /// The Matcap::source to ring, as the one on the sculpt.
    void setApplied(const QString& source) { m_applied = source; }
    const QString& applied() const { return m_applied; }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override;
    QSize sizeHint(const QStyleOptionViewItem&, const QModelIndex&) const override { return m_cell; }
    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem&, const QModelIndex&) const override;
    void setEditorData(QWidget* editor, const QModelIndex& index) const override;
    void updateEditorGeometry(QWidget* editor, const QStyleOptionViewItem& option, const QModelIndex&) const override;

private:
    QRect pictureRect(const QRect& cell) const;

    const LibraryModel& m_model;
    const ThumbnailLoader& m_thumbnails;
    QSize m_cell{1, 1};
    int m_picture = 1;
    int m_nameHeight = 0;
    QString m_applied;
};

}  // namespace claylight
