#pragma once

#include "app/Workbench.h"
#include "app/window/Features.h"
#include "widgets/controls/Icons.h"

namespace claylight {

class MatcapChooser;
class Exporter;
class Opener;

/// Adds every inspection tool, and returns the result of addLiveReload().
ReadAgain addInspectTools(Workbench& workbench, MatcapChooser& matcaps, Opener& opener, const Exporter& exports);

// Each tool is defined in the file of its name.

/// Wireframe, silhouette, mirror, polygroups and the size of points.
void addViewModes(Workbench& workbench);
void addPartTools(Workbench& workbench, MatcapChooser& matcaps);
void addSectionTool(Workbench& workbench);
void addMeasureTool(Workbench& workbench);
void addHealthTool(Workbench& workbench);
void addCompareTool(Workbench& workbench);
void addChangesTool(Workbench& workbench, const LoadOptions& loadOptions);
void addTurntableTool(Workbench& workbench);
ReadAgain addLiveReload(Workbench& workbench, Opener& opener, const Exporter& exports);

/// A checkable action that needs a scene and is unchecked when there is none. With an icon it is also a button.
QAction* addToggle(Workbench& workbench, Place place, const ActionText& text, std::optional<Icon> picture = {});

}  // namespace claylight
