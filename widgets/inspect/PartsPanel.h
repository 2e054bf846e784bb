#pragma once

#include "render/scene/Parts.h"

#include <QWidget>

class QLabel;
class QTreeView;

namespace claylight {

class PartsModel;

/// The scene's files and their parts, with their counts. It shows a scene and reports what the artist asks for.
class PartsPanel : public QWidget {
    Q_OBJECT

public:
    PartsPanel();

    void setScene(const Scene& scene);
    /// Adds actions to the context menu; null is a separator.
    void addPartActions(const QList<QAction*>& actions);
    /// The parts of the row at a place in this widget.
    std::vector<PartIndex> partsAt(const QPoint& place) const;
    QSize sizeHint() const override;

Q_SIGNALS:
    void selected(const std::vector<claylight::PartIndex>& parts);
    void visibilityEdited(const std::vector<claylight::PartIndex>& parts, bool visible);
    void tintRequested();
    void frameRequested();

private:
    /// The parts are sorted, with no duplicates.
    std::vector<PartIndex> partsOfSelectedRows() const;
    void showSelection();
    void reportSelection();

    PartsModel* m_model;
    QTreeView* m_tree;
    QLabel* m_empty;
    bool m_following = false;
};

}  // namespace claylight
