#pragma once

namespace claylight {

class Workbench;

// The viewer's own features, each in the file of its name.

/// Open, add, recent files, samples, drops, the start page and the title.
void addFileTools(Workbench& workbench);
/// Overrides for the up axis and the colour space, which last until the window closes.
void addImportOptions(Workbench& workbench);
/// Save and copy a picture.
void addPictureTools(Workbench& workbench);
/// Framing, axis views, projection, navigation schemes and the gizmo.
void addViewTools(Workbench& workbench);
/// The look panel, undo, and remembering the look.
void addLookTools(Workbench& workbench);
/// Counts, warnings and running jobs.
void addStatusBar(Workbench& workbench);
void addHelp(Workbench& workbench);

}  // namespace claylight
