#include "app/inspect/InspectTools.h"

#include "app/project/Opener.h"

#include <QAction>

namespace claylight {

ReadAgain addInspectTools(Workbench& workbench, MatcapChooser& matcaps, Opener& opener, const Exporter& exports)
{
    ToolCards& cards = workbench.toolCards();
    addViewModes(workbench, cards);
    addSectionTool(workbench, cards);
    addMeasureTool(workbench, cards);
    addHealthTool(workbench, cards);
    addCompareTool(workbench, cards);
    addChangesTool(workbench, opener.loadOptions(), cards);
    addPartTools(workbench, matcaps);
    addTurntableTool(workbench);
    return addLiveReload(workbench, opener, exports);
}

QAction* addToggle(Workbench& workbench, Place place, const ActionText& text, const QString& toolText)
{
    QAction* action = workbench.needScene(workbench.addAction(place, text));
    action->setCheckable(true);
    QObject::connect(action, &QAction::enabledChanged, action,
                     [action](bool enabled) { action->setChecked(enabled && action->isChecked()); });
    if (!toolText.isEmpty()) {
        action->setIconText(toolText);
        workbench.addTool(ToolPlace::Inspect, action);
    }
    return action;
}

QAction* addToggle(Workbench& workbench, Place place, const ActionText& text, Icon picture)
{
    QAction* action = addToggle(workbench, place, text);
    workbench.addTool(ToolPlace::Inspect, action, picture);
    return action;
}

}  // namespace claylight
