#pragma once

#include "render/matcap/library/LibraryItem.h"

#include <QListView>

namespace claylight {

class LibraryDelegate;
class LibraryModel;
class ThumbnailLoader;

/// The thumbnails, in columns that fill the width. One can be dragged out: see MatcapDrag.h.
class LibraryGrid : public QListView {
    Q_OBJECT

public:
    static constexpr int smallestSize = 32;
    static constexpr int largestSize = 208;

    /// The model must outlive the grid.
    explicit LibraryGrid(LibraryModel& model);

    /// The size is approximate, since the cells stretch to fill a row.
    void setThumbnailSize(int pixels);
    /// The thumbnails' actual size, in device pixels.
    int picturePixels() const;
    /// Takes view-space normals with coverage in alpha, to show the matcaps on; null for balls.
    void setSurface(std::shared_ptr<const Image> normals);
    /// The Matcap::source that is on the sculpt.
    void setApplied(const QString& source);
    /// Shown when there are no rows.
    void setEmptyText(const QString& text);
    const ThumbnailLoader& thumbnails() const { return *m_thumbnails; }

    /// In the grid's order.
    std::vector<LibraryItem> selectedItems() const;
    /// Picks the matcap after the applied one, or before it for -1, going round the ends and past damaged ones.
    void step(int direction);

Q_SIGNALS:
    /// `source` is empty when the pointer is over no matcap.
    void hovered(const QString& source);
    void picked(const QString& source);
    void starClicked(const claylight::LibraryItem& item);
    /// By Ctrl and the wheel, or a pinch; positive for larger.
    void zoomed(int steps);
    void pictureSizeChanged();

protected:
    void rowsAboutToBeRemoved(const QModelIndex& parent, int first, int last) override;
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    bool viewportEvent(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void dragOut();
    void goToApplied();
    void fitCells();
    void zoomBy(float steps);
    void wantVisibleThumbnails();
    void hover(const QModelIndex& index);
    void pick(const QModelIndex& index);

    LibraryModel& m_model;
    ThumbnailLoader* m_thumbnails;
    LibraryDelegate* m_delegate;
    int m_wantedSize = 64;
    /// The fraction of a zoom step that smooth scrolling has left over.
    float m_owedZoom = 0;
    /// The applied matcap has not been in a snapshot yet, as at the start or just after a bake.
    bool m_awaitsApplied = false;
    QPersistentModelIndex m_pressed;
    QString m_hovered;
    QString m_emptyText;
};

}  // namespace claylight
