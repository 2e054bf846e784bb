#pragma once

#include "widgets/library/LibraryModel.h"

#include <QWidget>

class QActionGroup;
class QComboBox;
class QLineEdit;
class QMenu;
class QToolButton;

namespace claylight {

class ColorStrip;

/// The controls above the grid: search, source or tag, favourites, recent, order and colour.
class FilterBar : public QWidget {
    Q_OBJECT

public:
    /// `addMenu` goes on a button beside the search field.
    explicit FilterBar(QMenu* addMenu);

    LibraryQuery query() const;
    /// Offers the snapshot's folders and tags.
    void setSnapshot(const LibrarySnapshot& snapshot);
    void setOrder(LibraryOrder order);
    /// Drops every condition but the order, and then shows only `folder` if it is one of the snapshot's.
    void reset(const QString& folder = {});
    void focusSearch();

Q_SIGNALS:
    void changed();
    void orderChosen();
    /// Enter or Down in the search field.
    void searchFinished();

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    QToolButton* makeOrderButton();

    QLineEdit* m_search;
    QComboBox* m_shelf;
    QToolButton* m_favorites;
    QToolButton* m_recent;
    QActionGroup* m_orders;
    ColorStrip* m_colors;
    /// What `m_shelf` was filled from.
    QList<QStringList> m_shelved;
};

/// A short name for a folder, such as "Blender" for one of Blender's.
QString folderTitle(const QString& folder);

}  // namespace claylight
