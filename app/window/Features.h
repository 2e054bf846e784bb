#pragma once

#include <functional>

#include <QStringList>

namespace claylight {

class Opener;
class ProjectSaver;
class MatcapChooser;
class Workbench;
struct LoadOptions;
struct ProjectFile;

/// Reads one of the project's files again, in the background.
using ReadAgain = std::function<void(const ProjectFile&, const LoadOptions&)>;

/// Gives the Matcap::source of each matcap that is selected in the library.
using SelectedMatcaps = std::function<QStringList()>;

// The viewer's own features, each in the file of its name.

/// Open, add, recent files, samples, drops and the start page.
void addFileTools(Workbench& workbench, MatcapChooser& matcaps, Opener& opener, const ProjectSaver& saver);
/// Overrides for the up axis and the colour space, which last until the window closes; and each file's colour set.
void addImportOptions(Workbench& workbench, LoadOptions& chosen, const ReadAgain& readAgain);
/// Save and copy a picture.
void addPictureTools(Workbench& workbench);
/// Framing, axis views, projection, navigation schemes and the gizmo.
void addViewTools(Workbench& workbench);
/// The lens and the saved views.
void addCameraTools(Workbench& workbench);
/// Several views in one picture.
void addSheetTool(Workbench& workbench, const SelectedMatcaps& selected);
/// The look panel, undo, and remembering the look.
void addLookTools(Workbench& workbench, MatcapChooser& matcaps);
/// Counts, warnings and running jobs.
void addStatusBar(Workbench& workbench);
void addHelp(Workbench& workbench);

}  // namespace claylight
