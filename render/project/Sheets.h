#pragma once

#include "render/gl/picture/Sheet.h"

namespace claylight {

/// In the order of the window's list.
enum class SheetOf { Sides, Views, Matcaps };

struct SheetRequest {
    SheetOf kind = SheetOf::Sides;
    /// For a sheet of views.
    std::vector<SavedView> views{};
    /// For a sheet of matcaps: files, built-ins or library names.
    QStringList matcaps{};
    /// A sheet of matcaps frames the whole scene, unless this is set or the shot is a close-up.
    bool keepsView = false;
};

/// Loads the matcaps. Callable from any thread. Throws Error or Cancelled.
Sheet makeSheet(const SheetRequest& request, const Shot& shot, const Progress& progress = {});

}  // namespace claylight
