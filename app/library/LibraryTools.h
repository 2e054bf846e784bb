#pragma once

#include "app/matcap/MatcapTools.h"
#include "app/window/Features.h"

namespace claylight {

class Opener;
class Workbench;

SelectedMatcaps addLibrary(Workbench& workbench, Opener& opener, const RecipeEditor& editRecipe,
                           const MatcapAdjuster& adjust = {});

}  // namespace claylight
