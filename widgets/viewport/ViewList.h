#pragma once

#include "render/scene/SavedView.h"

#include <QKeySequence>
#include <QWidget>

class QTreeWidget;

namespace claylight {

/// The saved views with their keys. It shows them and reports what the artist asks for; `index` is a place among them.
class ViewList : public QWidget {
    Q_OBJECT

public:
    ViewList();

    void setViews(const std::vector<SavedView>& views);
    void select(size_t index);
    /// Lets the artist type its name.
    void rename(size_t index);

Q_SIGNALS:
    void chosen(size_t index);
    void renamed(size_t index, const QString& name);
    void addWanted();
    void updateWanted(size_t index);
    void removeWanted(size_t index);

private:
    std::vector<SavedView> m_views;
    QTreeWidget* m_list;
    QList<QWidget*> m_needSelection;
};

/// Empty for a view that has none.
QKeySequence shortcutOf(const SavedView& view);

}  // namespace claylight
