#pragma once

#include "app/matcap/MatcapTools.h"

namespace claylight {

class Opener;
class Workbench;

void addLibrary(Workbench& workbench, Opener& opener, const RecipeEditor& editRecipe);

}  // namespace claylight
