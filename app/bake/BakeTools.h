#pragma once

namespace claylight {

class Workbench;
struct Setup;

/// The bake dialog with its page for vertex colours, the colour layers, Export Mesh and Save Setup.
void addBakeTools(Workbench& workbench);

/// Takes the lighting and bake settings of a setup file, once its scene is in the document.
void applyBakeSetup(Workbench& workbench, const Setup& setup);

}  // namespace claylight
