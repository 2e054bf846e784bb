#pragma once

#include "app/Workbench.h"

namespace claylight {

class Opener;
class ToolCards;

/// All of the tools below. Returns what addLiveReload does.
std::function<void()> addInspectTools(Workbench& workbench, Opener& opener);

// Each is in the file of its name.

/// Wireframe, silhouette, mirror, polygroups and the size of points.
void addViewModes(Workbench& workbench, ToolCards& cards);
void addPartTools(Workbench& workbench);
void addSectionTool(Workbench& workbench, ToolCards& cards);
void addMeasureTool(Workbench& workbench, ToolCards& cards);
void addHealthTool(Workbench& workbench, ToolCards& cards);
void addCompareTool(Workbench& workbench, ToolCards& cards);
void addTurntableTool(Workbench& workbench);
/// Returns a function that reads every file again, under the workbench's load options.
std::function<void()> addLiveReload(Workbench& workbench, Opener& opener);

/// A checkable action that needs a scene and is unchecked when there is none. With a `toolText` it is also a button.
QAction* addToggle(Workbench& workbench, Place place, const ActionText& text, const QString& toolText = {});

}  // namespace claylight
