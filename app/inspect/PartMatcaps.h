#pragma once

#include "app/Workbench.h"

namespace claylight {

class MatcapChooser;
class PartsPanel;

/// Adds matcap drops on the viewport and the panel, and the card with a part's own tints. Returns the actions for the
/// panel's context menu.
QList<QAction*> addPartMatcaps(Workbench& workbench, MatcapChooser& matcaps, PartsPanel& panel);

/// Loads the matcap in the background, and gives it to those parts as an undo step.
void useMatcapOnParts(Workbench& workbench, const QString& source, const std::vector<PartIndex>& parts);

}  // namespace claylight
