#include "app/Workbench.h"

#include "widgets/PlainText.h"
#include "widgets/controls/Icons.h"
#include "widgets/inspect/ToolCard.h"
#include "widgets/viewport/Navigator.h"
#include "widgets/viewport/Viewport.h"

#include <QActionGroup>
#include <QDockWidget>
#include <QMainWindow>
#include <QMenuBar>
#include <QMessageBox>
#include <QStatusBar>
#include <QToolBar>
#include <QToolButton>

namespace claylight {

Workbench::Workbench(QMainWindow& window)
    : m_window(window)
    , m_viewport(new Viewport)
    , m_navigator(new Navigator(*m_viewport))
    , m_toolCards(new ToolCards(*m_viewport))
    , m_dividerUsers(new QActionGroup(this))
{
    m_dividerUsers->setExclusionPolicy(QActionGroup::ExclusionPolicy::ExclusiveOptional);
    window.setCentralWidget(m_viewport);
    makeMenus();
    makeToolBar();
    connect(&m_jobs, &Jobs::failed, this, &Workbench::showError);
    connect(&m_settingsTimer, &QTimer::timeout, this, &Workbench::saveSettingsSoon);
    m_settingsTimer.start(500);
}

void Workbench::saveSettingsSoon()
{
    if (m_settingsWrite.running())
        return;
    // What cannot be written now is tried again, and reported, when the window closes.
    if (const std::function<void()> write = m_settings.takeWrite())
        m_settingsWrite = m_jobs.start(
            {.onFailure = [](const QString&) {}}, [write](const Progress&) { write(); }, [] {});
}

Workbench::~Workbench()
{
    m_jobs.shutDown();
    while (!children().isEmpty())
        delete children().last();
}

void Workbench::makeMenus()
{
    const auto addMenu = [this](const QString& title, std::initializer_list<Place> places) {
        QMenu* menu = m_window.menuBar()->addMenu(title);
        menu->setToolTipsVisible(true);
        for (const Place place : places)
            m_places[place] = {menu, menu->addSeparator()};
    };
    addMenu(tr("&File"), {Place::FileOpen, Place::FileFolder, Place::FileProject, Place::FileSave, Place::FileQuit});
    addMenu(tr("&Edit"), {Place::Edit});
    addMenu(tr("&View"), {Place::ViewCamera, Place::ViewMotion, Place::ViewPanels});
    addMenu(tr("&Matcap"), {Place::MatcapChoose, Place::MatcapMake, Place::MatcapLibrary});
    addMenu(tr("&Bake"), {Place::Bake, Place::BakeLayers});
    addMenu(tr("&Inspect"), {Place::InspectModes, Place::InspectTools, Place::InspectParts});
    addMenu(tr("&Help"), {Place::Help});
}

void Workbench::makeToolBar()
{
    m_toolBar = m_window.addToolBar(tr("Tool Bar"));
    m_toolBar->setObjectName("tools");
    m_toolBar->setMovable(false);
    m_toolBar->setIconSize({18, 18});
    m_toolPlaces[ToolPlace::File] = m_toolBar->addSeparator();
    m_toolPlaces[ToolPlace::View] = m_toolBar->addSeparator();
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    m_toolPlaces[ToolPlace::Inspect] = m_toolBar->addWidget(gap);
    m_toolPlaces[ToolPlace::Bake] = nullptr;
    addAction(Place::ViewPanels, m_toolBar->toggleViewAction());
}

QAction* Workbench::addAction(Place place, const ActionText& text)
{
    auto* action = new QAction(text.text, &m_window);
    action->setShortcut(text.shortcut);
    const QString keys = text.shortcut.toString(QKeySequence::NativeText);
    action->setToolTip(plainToolTip(keys.isEmpty() ? text.toolTip : tr("%1 (%2)").arg(text.toolTip, keys)));
    addAction(place, action);
    return action;
}

void Workbench::addAction(Place place, QAction* action)
{
    const auto& [menu, end] = m_places.at(place);
    menu->insertAction(end, action);
}

void Workbench::addTool(ToolPlace place, QAction* action, Icon picture)
{
    action->setIcon(icon(picture));
    action->setIconVisibleInMenu(false);
    m_toolBar->insertAction(m_toolPlaces.at(place), action);
    auto* button = static_cast<QToolButton*>(m_toolBar->widgetForAction(action));
    button->setAccessibleName(menuTitle(action->iconText()));
    if (place == ToolPlace::Bake) {
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        return;
    }
    // Qt resets the button's tooltip to the action's whenever the action changes.
    const auto name = [button, action] {
        button->setToolTip("<b>" + button->accessibleName().toHtmlEscaped() + "</b>" + action->toolTip());
    };
    connect(action, &QAction::changed, button, name);
    name();
}

QAction* Workbench::needScene(QAction* action)
{
    const auto follow = [this, action] { action->setEnabled(!m_document.scene().empty()); };
    connect(&m_document, &Document::sceneChanged, action, follow);
    follow();
    return action;
}

QDockWidget* Workbench::addDock(const QString& name, const QString& title, QWidget* contents, Qt::DockWidgetArea area)
{
    auto* dock = new QDockWidget(title, &m_window);
    dock->setObjectName(name);
    dock->setWidget(contents);
    dock->setFeatures(QDockWidget::DockWidgetClosable | QDockWidget::DockWidgetMovable);
    m_window.addDockWidget(area, dock);
    addAction(Place::ViewPanels, dock->toggleViewAction());
    return dock;
}

void Workbench::addGuard(std::function<bool()> guard, Loss least)
{
    m_guards.emplace_back(std::move(guard), least);
}

bool Workbench::confirmDiscard(Loss loss)
{
    return std::ranges::all_of(m_guards, [loss](const auto& guard) { return loss < guard.second || guard.first(); });
}

void Workbench::showError(const QString& message)
{
    auto* box = new QMessageBox(QMessageBox::Warning, tr("Claylight"), message, QMessageBox::Ok, &m_window);
    box->setTextFormat(Qt::PlainText);
    box->setTextInteractionFlags(Qt::TextSelectableByMouse);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

void Workbench::showStatus(const QString& message)
{
    m_window.statusBar()->showMessage(message, 7000);
}

}  // namespace claylight
