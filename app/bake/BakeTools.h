#pragma once

namespace claylight {

class Workbench;

/// The bake dialog with its page for vertex colours, the colour layers, Export Mesh and Save Setup.
void addBakeTools(Workbench& workbench);

}  // namespace claylight
