#pragma once

#include "widgets/library/LibraryModel.h"

#include <QWidget>

class QJsonObject;
class QLabel;
class QMenu;
class QSlider;

namespace claylight {

class Banner;
class FilterBar;
class JsonReader;
class LibraryGrid;
class SelectionActions;

/// The library's dock: filters, grid and footer. It shows snapshots and says what the artist wants, through its own
/// signals and those of grid() and selectionActions(). It never touches the library.
class LibraryBrowser : public QWidget {
    Q_OBJECT

public:
    LibraryBrowser();
    ~LibraryBrowser() override;

    void setSnapshot(SnapshotPtr snapshot);
    /// Clears the filters if need be, and scrolls to that Matcap::source or shows that added folder.
    void reveal(const QString& sourceOrFolder);
    void focusSearch();

    const LibraryModel& model() const { return m_model; }
    LibraryGrid& grid() const { return *m_grid; }
    SelectionActions& selectionActions() const { return *m_actions; }
    /// Importing, and adding and removing folders.
    QMenu* addMenu() const { return m_addMenu; }
    /// Checked when thumbnails should be on the sculpt.
    QAction* onSculptAction() const { return m_onSculpt; }

    /// Throws Error.
    void restoreSettings(const JsonReader& json);
    QJsonObject settings() const;
    QSize sizeHint() const override { return {250, 500}; }

Q_SIGNALS:
    void importWanted();
    void addFolderWanted();
    /// Files to import and folders to add.
    void pathsGiven(const QStringList& paths);
    void folderRemoved(const QString& folder);

protected:
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    QLayout* makeFooter();
    void connectParts();
    void fillAddMenu();
    void showSimilar(const LibraryItem* item);
    void applyQuery();
    void updateTexts();
    QString emptyText() const;

    LibraryModel m_model;
    QMenu* m_addMenu;
    FilterBar* m_filters;
    Banner* m_similarBanner;
    Banner* m_blenderBanner;
    LibraryGrid* m_grid;
    SelectionActions* m_actions;
    QLabel* m_count;
    QSlider* m_size;
    QAction* m_onSculpt;
    std::optional<Appearance> m_similarTo;
    bool m_blenderAnswered = false;
};

}  // namespace claylight
