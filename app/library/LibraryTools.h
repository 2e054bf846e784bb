#pragma once

#include "app/matcap/MatcapTools.h"
#include "app/window/Features.h"

namespace claylight {

class Opener;
class MatcapChooser;
class Workbench;

SelectedMatcaps addLibrary(Workbench& workbench, MatcapChooser& matcaps, Opener& opener, const RecipeEditor& editRecipe,
                           const MatcapAdjuster& adjust);

}  // namespace claylight
