#pragma once

#include "app/Document.h"
#include "app/Jobs.h"
#include "app/Settings.h"
#include "render/io/LoadModel.h"

#include <QCoreApplication>
#include <QKeySequence>

#include <map>

class QAction;
class QDockWidget;
class QMainWindow;
class QMenu;
class QToolBar;

namespace claylight {

class Navigator;
class Viewport;
struct Setup;
struct StoredLook;

/// Where an action goes: each is a stretch of a menu between two separators, in this order.
enum class Place {
    FileOpen,
    FileFolder,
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

enum class MatcapUse { Whole, DiffuseOnly, SpecularOnly };

struct ActionText {
    /// With "&" before the mnemonic.
    QString text;
    QString toolTip;
    QKeySequence shortcut = {};
};

/// What a feature works with. A feature is a QObject, parented to the workbench, that adds its actions and docks here
/// and then talks to the document and the viewport. Features are destroyed before anything that they were given.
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

    /// How files are read, as the artist has chosen for this run.
    LoadOptions& loadOptions() { return m_loadOptions; }

    /// Connect to its triggered or toggled.
    QAction* addAction(Place place, const ActionText& text);
    void addAction(Place place, QAction* action);
    /// Also shows the action as a button, with its iconText.
    void addTool(ToolPlace place, QAction* action);
    /// Keeps the action disabled while no sculpt is open, and returns it.
    QAction* needScene(QAction* action);
    /// `name` is the lasting key for the saved layout. It gets an entry in the View menu.
    QDockWidget* addDock(const QString& name, const QString& title, QWidget* contents, Qt::DockWidgetArea area);

    /// Loads a file, a built-in or a library name in the background, and applies it as an undo step.
    void useMatcap(const QString& source, MatcapUse use = MatcapUse::Whole);
    void useMatcap(const MatcapPtr& matcap, MatcapUse use = MatcapUse::Whole);

    /// Applies a stored look, with no undo step; its matcaps follow once loaded. One that has gone gives way to the
    /// default.
    void useLook(const StoredLook& stored);

    /// A guard is asked before the scene is replaced or the window closes. It may ask the artist; false stops it.
    void addGuard(std::function<bool()> guard);
    bool confirmDiscard();

    /// A box in plain text that does not block the caller.
    void showError(const QString& message);
    /// For a few seconds in the status bar.
    void showStatus(const QString& message);

Q_SIGNALS:
    /// The last moment to put something in the settings.
    void closing();

    /// A setup file has been opened, and its scene, look and camera are in place.
    void setupOpened(const claylight::Setup& setup);
    void loadOptionsChanged();

    // Requests from one feature to another, which anyone may emit.

    /// Meshes, setup files or matcap images, as if dropped on the window.
    void openRequested(const QStringList& files);
    /// Split the present matcap into two layers.
    void splitMatcapRequested();
    /// Open the recipe of a baked matcap file, or of a built-in, in the bake dialog.
    void editRecipeRequested(const QString& source);

private:
    void makeMenus();
    void makeToolBar();

    QMainWindow& m_window;
    Settings m_settings;
    Document m_document;
    Jobs m_jobs;
    Viewport* m_viewport;
    Navigator* m_navigator;
    QToolBar* m_toolBar = nullptr;
    /// Each place's menu, and the separator that ends it.
    std::map<Place, std::pair<QMenu*, QAction*>> m_places;
    std::map<ToolPlace, QAction*> m_toolPlaces;
    std::vector<std::function<bool()>> m_guards;
    LoadOptions m_loadOptions;
    Job m_matcapLoad;
};

}  // namespace claylight
