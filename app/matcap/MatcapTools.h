#pragma once

#include <QString>

#include <functional>

namespace claylight {

class BakeDialog;
class MatcapChooser;
class Workbench;

/// Opens the recipe of a baked matcap file, or of a built-in, in the bake dialog.
using RecipeEditor = std::function<void(const QString& source)>;

RecipeEditor addMatcapTools(Workbench& workbench, MatcapChooser& matcaps, BakeDialog& dialog);

/// Puts a matcap on the sculpt, and opens the card that adjusts it.
using MatcapAdjuster = std::function<void(const QString& source)>;

MatcapAdjuster addAdjustTool(Workbench& workbench, MatcapChooser& matcaps);

}  // namespace claylight
