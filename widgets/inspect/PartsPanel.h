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
    explicit PartsPanel(QWidget* parent = nullptr);

    void setScene(const Scene& scene);
    /// For the context menu; null is a separator.
    void addPartActions(const QList<QAction*>& actions);
    /// Those of the row at a place in this widget.
    std::vector<PartIndex> partsAt(const QPoint& place) const;
    QSize sizeHint() const override;

Q_SIGNALS:
    /// The scene with another selection.
    void selected(const claylight::Scene& scene);
    /// The scene with parts shown or hidden.
    void visibilityEdited(const claylight::Scene& scene);
    void tintRequested();
    void frameRequested();

private:
    void showSelection();
    void reportSelection();

    PartsModel* m_model;
    QTreeView* m_tree;
    QLabel* m_empty;
    bool m_following = false;
};

}  // namespace claylight
