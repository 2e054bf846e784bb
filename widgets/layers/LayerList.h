#pragma once

#include "widgets/layers/LayerRow.h"

#include <QListWidget>

#include <map>
#include <optional>

namespace claylight {

/// The rows of the Layers panel, with the topmost layer first and the paint last. Rows are dragged to reorder them.
class LayerList : public QListWidget {
    Q_OBJECT

public:
    LayerList();

    // These emit nothing.
    /// `rows` run from the bottom up, and begin with the paint.
    void setRows(const std::vector<LayerRowState>& rows, LayerId chosen);
    void setThumbnails(const std::map<LayerId, QImage>& thumbnails);
    void startRenaming();

Q_SIGNALS:
    // The id is zero for the paint.
    void chosen(claylight::LayerId id);
    void opened();
    void visibilityChosen(claylight::LayerId id, bool visible);
    void soloChosen(claylight::LayerId id, bool solo);
    void renamed(claylight::LayerId id, const QString& name);
    /// Emitted many times in a drag.
    void shapeEdited(claylight::LayerId id, const claylight::LayerShape& shape);
    void shapeFinished();
    /// `place` is counted from the lowest layer.
    void moved(claylight::LayerId id, int place);

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    LayerRow& rowAt(int row) const;
    void insertRow(int place);
    /// The row above which a layer that is let go at this height would lie.
    int gapAt(int y) const;

    std::map<LayerId, QImage> m_thumbnails;
    /// Where the button was pressed on a layer, while it is held.
    std::optional<QPoint> m_grip;
    QWidget* m_dropLine;
};

}  // namespace claylight
