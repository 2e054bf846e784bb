#include "render/project/Sheets.h"

#include "render/matcap/ResolveMatcap.h"

namespace claylight {

Sheet makeSheet(const SheetRequest& request, const Shot& shot, const Progress& progress)
{
    if (request.kind != SheetOf::Matcaps)
        return request.kind == SheetOf::Sides ? sheetOfSides(shot) : sheetOfViews(shot, request.views);
    checkSheetCells(size_t(request.matcaps.size()));
    std::vector<MatcapPtr> matcaps;
    for (const QString& source : request.matcaps) {
        progress.check();
        matcaps.push_back(resolveMatcap(source));
    }
    Sheet sheet = sheetOfMatcaps(shot, matcaps);
    const bool closeUp = shot.camera.distance <= 0.8f * framed(shot.camera, shot.scene, shot.aspect()).distance;
    sheet.framed = !request.keepsView && !closeUp;
    return sheet;
}

}  // namespace claylight
