#pragma once

#include "app/Document.h"
#include "app/Jobs.h"
#include "app/Settings.h"
#include "render/io/WriteGuard.h"

#include <QCoreApplication>
#include <QKeySequence>
#include <QTimer>

#include <map>

class QAction;
class QActionGroup;
class QDockWidget;
class QMainWindow;
class QMenu;
class QToolBar;

namespace claylight {

enum class Icon;
class Navigator;
class ToolCards;
class Viewport;

/// Where an action goes: each is a stretch of a menu between two separators, in this order.
enum class Place {
    FileOpen,
    FileFolder,
    FileProject,
    FileSave,
    FileQuit,
    Edit,
    ViewCamera,
    ViewMotion,
    ViewPanels,
    MatcapChoose,
    MatcapMake,
    MatcapLibrary,
    Bake,
    BakeLayers,
    InspectModes,
    InspectTools,
    InspectParts,
    Help,
};

enum class ToolPlace { File, View, Inspect, Bake };

/// How much is about to go: the meshes, since they are read again, or the whole project.
enum class Loss { Meshes, Project };

struct ActionText {
    /// With "&" before the mnemonic.
    QString text;
    QString toolTip;
    QKeySequence shortcut = {};
};

/// What a feature works with. A feature is a QObject, parented to the workbench, that adds its actions and docks here
/// and then talks to the document and the viewport. What it needs of another feature, MainWindow hands it. Features are
/// destroyed before anything that they were given.
class Workbench : public QObject {
    Q_OBJECT

public:
    /// Gives the window its viewport, menus and tool bar.
    explicit Workbench(QMainWindow& window);
    ~Workbench() override;

    QMainWindow& window() { return m_window; }
    Document& document() { return m_document; }
    Jobs& jobs() { return m_jobs; }
    Settings& settings() { return m_settings; }
    Viewport& viewport() { return *m_viewport; }
    Navigator& navigator() { return *m_navigator; }
    ToolCards& toolCards() { return *m_toolCards; }
    /// The viewport has one divider, so at most one of these actions is checked.
    QActionGroup& dividerUsers() { return *m_dividerUsers; }

    /// Makes an action and adds it to a menu. The caller connects to its triggered or toggled.
    QAction* addAction(Place place, const ActionText& text);
    void addAction(Place place, QAction* action);
    /// Also shows the action as an icon in the tool bar. Its iconText is in the tooltip, or beside a bake tool's icon.
    void addTool(ToolPlace place, QAction* action, Icon picture);
    /// Keeps the action disabled while no sculpt is open, and returns it.
    QAction* needScene(QAction* action);
    /// `name` is the dock's lasting key in the saved layout. The dock gets an entry in the View menu.
    QDockWidget* addDock(const QString& name, const QString& title, QWidget* contents, Qt::DockWidgetArea area);

    /// The guard is called before a loss of `least` or more. It may ask the artist, and returns false to refuse.
    void addGuard(std::function<bool()> guard, Loss least = Loss::Meshes);
    bool confirmDiscard(Loss loss = Loss::Project);

    /// Shows a plain-text message box, without blocking the caller.
    void showError(const QString& message);
    /// Shows the message for a few seconds in the status bar.
    void showStatus(const QString& message);

Q_SIGNALS:
    // These signals drive the window from outside. MainWindow connects them to the features.

    /// Asks to open meshes, projects or matcap images, as if they were dropped on the window.
    void openRequested(const QStringList& files);
    /// Open the recipe of a baked matcap file, or of a built-in, in the bake dialog.
    void editRecipeRequested(const QString& source);

private:
    void makeMenus();
    void makeToolBar();
    void saveSettingsSoon();

    QMainWindow& m_window;
    WriteGuard m_guard{tr("it has changed since you were asked, so save again")};
    Settings m_settings;
    Jobs m_jobs;
    Document m_document{nullptr, &m_jobs};
    Viewport* m_viewport;
    Navigator* m_navigator;
    ToolCards* m_toolCards;
    QActionGroup* m_dividerUsers;
    QToolBar* m_toolBar = nullptr;
    /// Each place's menu, and the separator that ends it.
    std::map<Place, std::pair<QMenu*, QAction*>> m_places;
    std::map<ToolPlace, QAction*> m_toolPlaces;
    std::vector<std::pair<std::function<bool()>, Loss>> m_guards;
    QTimer m_settingsTimer;
    Job m_settingsWrite;
};

}  // namespace claylight
