#pragma once

#include "render/gl/picture/Picture.h"
#include "render/scene/SavedView.h"

namespace claylight {

inline constexpr size_t mostSheetCells = 64;

/// Several views in one picture, at one scale.
struct Sheet {
    struct Cell {
        QString label;
        Camera camera;
        Look look;
    };

    std::vector<Cell> cells;
    /// Whether the cameras are moved to hold the whole scene. If not, they keep their targets.
    bool framed = true;
};

/// Front, three-quarter, side and back, through the shot's lens.
Sheet sheetOfSides(const Shot& shot);
Sheet sheetOfViews(const Shot& shot, const std::vector<SavedView>& views);
/// The shot's own view, once with each of the matcaps.
Sheet sheetOfMatcaps(const Shot& shot, const std::vector<MatcapPtr>& matcaps);

/// Throws Error if a sheet cannot hold `count` cells.
void checkSheetCells(size_t count);

/// A picture of the shot's size, in the rows and columns that show the scene largest. Its labels need a
/// QGuiApplication. Throws Error or Cancelled.
QImage drawSheet(PictureRenderer& renderer, const Shot& shot, Sheet sheet, int antialias = defaultAntialias,
                 const Progress& progress = {});

}  // namespace claylight
