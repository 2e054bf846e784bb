#include "app/Workbench.h"
#include "app/window/Features.h"
#include "widgets/viewport/AxisGizmo.h"
#include "widgets/viewport/Navigator.h"
#include "widgets/viewport/Viewport.h"

#include "widgets/PlainText.h"
#include "widgets/controls/Icons.h"

#include <QActionGroup>
#include <QMainWindow>
#include <QMenu>

namespace claylight {
namespace {

void addSides(Workbench& workbench)
{
    auto* menu = new QMenu(Text::tr("&Look From"), &workbench.window());
    workbench.addAction(Place::ViewCamera, menu->menuAction());
    const auto addSide = [&](AxisView side, const QString& text, const char* keys) {
        menu->addAction(text, QKeySequence(keys), &workbench,
                        [&workbench, side] { workbench.navigator().lookFrom(orbitOf(side)); })
            ->setToolTip(plainToolTip(Text::tr("Look at the sculpt straight from this side")));
    };
    addSide(AxisView::Front, Text::tr("Fr&ont"), "1");
    addSide(AxisView::Back, Text::tr("Bac&k"), "Ctrl+1");
    addSide(AxisView::Right, Text::tr("&Right"), "3");
    addSide(AxisView::Left, Text::tr("&Left"), "Ctrl+3");
    addSide(AxisView::Top, Text::tr("&Top"), "7");
    addSide(AxisView::Bottom, Text::tr("&Bottom"), "Ctrl+7");
    menu->addSeparator();
    QAction* nearest = menu->addAction(Text::tr("The &Nearest Axis"), Qt::Key_0, &workbench, [&workbench] {
        workbench.navigator().lookFrom(snappedToAxes(workbench.viewport().camera().orbit));
    });
    nearest->setToolTip(plainToolTip(Text::tr("Snap the view to the axes, as Shift does during an orbit")));
    menu->setToolTipsVisible(true);

    auto* gizmo = new AxisGizmo(workbench.viewport());
    gizmo->hide();
    QObject::connect(gizmo, &AxisGizmo::sideChosen, &workbench,
                     [&](AxisView side) { workbench.navigator().lookFrom(orbitOf(side)); });
    QObject::connect(&workbench.document(), &Document::sceneChanged, gizmo, [&workbench, gizmo] {
        gizmo->setVisible(!workbench.document().scene().empty());
        gizmo->update();
    });
}

void addSchemes(Workbench& workbench)
{
    Navigator& navigator = workbench.navigator();
    workbench.settings().read("navigation", [&](const JsonReader& json) {
        navigator.setScheme(json.choice("scheme", navigationNames, NavigationScheme::Default));
        navigator.setOrbitStyle(json.flag("trackball", false) ? OrbitStyle::Trackball : OrbitStyle::Turntable);
    });
    const auto remember = [&workbench, &navigator] {
        workbench.settings().set("navigation", {{"scheme", nameOf(navigationNames, navigator.scheme())},
                                                {"trackball", navigator.orbitStyle() == OrbitStyle::Trackball}});
    };
    auto* menu = new QMenu(Text::tr("&Navigation"), &workbench.window());
    auto* group = new QActionGroup(menu);
    const auto addScheme = [&](NavigationScheme scheme, const QString& text) {
        QAction* action = menu->addAction(text, &workbench, [&workbench, scheme, remember] {
            workbench.navigator().setScheme(scheme);
            remember();
        });
        action->setCheckable(true);
        action->setChecked(scheme == navigator.scheme());
        group->addAction(action);
    };
    addScheme(NavigationScheme::Default, Text::tr("&Default"));
    addScheme(NavigationScheme::Blender, Text::tr("&Blender"));
    addScheme(NavigationScheme::Maya, Text::tr("&Maya"));
    addScheme(NavigationScheme::ZBrush, Text::tr("&ZBrush"));
    menu->addSeparator();
    menu->setToolTipsVisible(true);
    QAction* trackball = menu->addAction(Text::tr("&Trackball Orbit"), &workbench, [&navigator, remember](bool on) {
        navigator.setOrbitStyle(on ? OrbitStyle::Trackball : OrbitStyle::Turntable);
        remember();
    });
    trackball->setToolTip(plainToolTip(Text::tr("Turn the sculpt freely, without keeping it upright")));
    trackball->setCheckable(true);
    trackball->setChecked(navigator.orbitStyle() == OrbitStyle::Trackball);
    workbench.addAction(Place::ViewMotion, menu->menuAction());
}

}  // namespace

void addViewTools(Workbench& workbench)
{
    QAction* frame = workbench.addAction(
        Place::ViewCamera,
        {Text::tr("&Frame"), Text::tr("Fit the selected parts, or everything, into the view"), Qt::Key_F});
    QObject::connect(workbench.needScene(frame), &QAction::triggered, &workbench,
                     [&] { workbench.navigator().frame(Framing::Selection); });
    workbench.addTool(ToolPlace::View, frame, Icon::Frame);
    addSides(workbench);

    QAction* ortho = workbench.addAction(Place::ViewCamera,
                                         {Text::tr("Ortho&graphic"), Text::tr("See without perspective"), Qt::Key_5});
    ortho->setCheckable(true);
    QObject::connect(workbench.needScene(ortho), &QAction::triggered, &workbench.navigator(),
                     &Navigator::setOrthographic);
    QObject::connect(&workbench.viewport(), &Viewport::viewChanged, ortho,
                     [&workbench, ortho] { ortho->setChecked(workbench.viewport().camera().orthographic); });
    workbench.addTool(ToolPlace::View, ortho, Icon::Ortho);
    addSchemes(workbench);
}

}  // namespace claylight
