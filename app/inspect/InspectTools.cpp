#include "app/inspect/InspectTools.h"

#include "app/project/Opener.h"

#include <QAction>

namespace claylight {

ReadAgain addInspectTools(Workbench& workbench, MatcapChooser& matcaps, Opener& opener, const Exporter& exports)
{
    addViewModes(workbench);
    addSectionTool(workbench);
    addMeasureTool(workbench);
    addHealthTool(workbench);
    addCompareTool(workbench);
    addChangesTool(workbench, opener.loadOptions());
    addPartTools(workbench, matcaps);
    addTurntableTool(workbench);
    return addLiveReload(workbench, opener, exports);
}

QAction* addToggle(Workbench& workbench, Place place, const ActionText& text, std::optional<Icon> picture)
{
    QAction* action = workbench.needScene(workbench.addAction(place, text));
    action->setCheckable(true);
    QObject::connect(action, &QAction::enabledChanged, action,
                     [action](bool enabled) { action->setChecked(enabled && action->isChecked()); });
    if (picture)
        workbench.addTool(ToolPlace::Inspect, action, *picture);
    return action;
}

}  // namespace claylight
