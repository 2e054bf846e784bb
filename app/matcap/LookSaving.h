#pragma once

namespace claylight {

class MatcapChooser;
class Workbench;

/// The actions that make a new matcap of the one in use: splitting it, and saving the look.
void addLookSaving(Workbench& workbench, MatcapChooser& matcaps);

/// Splits the present matcap into two layers, in the library so that it is still there at the next start.
void splitIntoLibrary(Workbench& workbench, MatcapChooser& matcaps);

}  // namespace claylight
