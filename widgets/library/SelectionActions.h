#pragma once

#include "widgets/library/LibraryModel.h"

#include <QObject>

class QAction;
class QMenu;

namespace claylight {

class LibraryGrid;

/// What can be done to the grid's selection: one set of actions for its context menu, its keys and the menu bar.
class SelectionActions : public QObject {
    Q_OBJECT

public:
    using Items = std::vector<LibraryItem>;

    /// The grid becomes its parent.
    SelectionActions(LibraryGrid& grid, const LibraryModel& model);

    QMenu* menu() const { return m_menu; }
    void toggleFavorite(const Items& items);

Q_SIGNALS:
    void used(const QString& source);
    void usedForDiffuse(const QString& source);
    void usedForSpecular(const QString& source);
    void usedForParts(const QString& source);
    void adjustWanted(const QString& source);
    void notesEdited(const claylight::SelectionActions::Items& items, const std::function<void(Notes&)>& change);
    void similarWanted(const claylight::LibraryItem& item);
    void circleWanted(const claylight::LibraryItem& item);
    void recipeWanted(const claylight::LibraryItem& item);
    void folderWanted(const claylight::LibraryItem& item);
    void exportWanted(const claylight::SelectionActions::Items& items, const QString& suffix);
    void packWanted(const claylight::SelectionActions::Items& items);
    void trashWanted(const claylight::SelectionActions::Items& items);

private:
    enum class Count { One, Any };
    struct Rule {
        QAction* action;
        Count count;
        /// Must hold for at least one selected item.
        bool (*fits)(const LibraryItem&);
    };

    QAction* add(const QString& text, Count count, bool (*fits)(const LibraryItem&),
                 const std::function<void(const Items&)>& work);
    void addUses();
    void addNotes();
    void addFiles();
    void fillTags(QMenu* menu);
    void editDetails(const Items& items);
    void updateEnabled();

    LibraryGrid& m_grid;
    const LibraryModel& m_model;
    QMenu* m_menu;
    QAction* m_favorite = nullptr;
    std::vector<Rule> m_rules;
};

}  // namespace claylight
