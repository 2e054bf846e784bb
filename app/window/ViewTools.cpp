#include "app/Workbench.h"
#include "app/window/Features.h"
#include "widgets/viewport/AxisGizmo.h"
#include "widgets/viewport/Navigator.h"
#include "widgets/viewport/Viewport.h"

#include <QActionGroup>
#include <QMainWindow>
#include <QMenu>

namespace claylight {
namespace {

void addSides(Workbench& workbench)
{
    const auto addSide = [&](AxisView side, const QString& text, const char* keys) {
        QAction* action =
            workbench.addAction(Place::ViewCamera, {text, Text::tr("Look from this side"), QKeySequence(keys)});
        QObject::connect(action, &QAction::triggered, &workbench,
                         [&workbench, side] { workbench.navigator().lookFrom(orbitOf(side)); });
    };
    addSide(AxisView::Front, Text::tr("Fr&ont"), "1");
    addSide(AxisView::Back, Text::tr("Bac&k"), "Ctrl+1");
    addSide(AxisView::Right, Text::tr("&Right"), "3");
    addSide(AxisView::Left, Text::tr("&Left"), "Ctrl+3");
    addSide(AxisView::Top, Text::tr("&Top"), "7");
    addSide(AxisView::Bottom, Text::tr("&Bottom"), "Ctrl+7");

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
    });
    auto* menu = new QMenu(Text::tr("&Navigation"), &workbench.window());
    auto* group = new QActionGroup(menu);
    const auto addScheme = [&](NavigationScheme scheme, const QString& text) {
        QAction* action = menu->addAction(text, &workbench, [&workbench, scheme] {
            workbench.navigator().setScheme(scheme);
            workbench.settings().set("navigation", {{"scheme", nameOf(navigationNames, scheme)}});
        });
        action->setCheckable(true);
        action->setChecked(scheme == navigator.scheme());
        group->addAction(action);
    };
    addScheme(NavigationScheme::Default, Text::tr("&Default"));
    addScheme(NavigationScheme::Blender, Text::tr("&Blender"));
    addScheme(NavigationScheme::Maya, Text::tr("&Maya"));
    addScheme(NavigationScheme::ZBrush, Text::tr("&ZBrush"));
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
    workbench.addTool(ToolPlace::View, frame);
    addSides(workbench);

    QAction* ortho = workbench.addAction(Place::ViewCamera,
                                         {Text::tr("Ortho&graphic"), Text::tr("See without perspective"), Qt::Key_5});
    ortho->setCheckable(true);
    ortho->setIconText(Text::tr("Ortho"));
    QObject::connect(workbench.needScene(ortho), &QAction::triggered, &workbench.navigator(),
                     &Navigator::setOrthographic);
    QObject::connect(&workbench.viewport(), &Viewport::viewChanged, ortho,
                     [&workbench, ortho] { ortho->setChecked(workbench.viewport().camera().orthographic); });
    workbench.addTool(ToolPlace::View, ortho);
    addSchemes(workbench);
}

}  // namespace claylight
