#pragma once

namespace claylight {

class Workbench;

/// The actions that make a new matcap of the one in use: splitting it, and saving the look.
void addLookSaving(Workbench& workbench);

}  // namespace claylight
