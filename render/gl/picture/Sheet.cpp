#include "render/gl/picture/Sheet.h"

#include "render/base/Error.h"
#include "render/image/Color.h"

#include <QPainter>

#include <algorithm>

namespace claylight {
namespace {

struct SheetGrid {
    SheetGrid(glm::ivec2 picture, int count, int columns)
        : columns(columns)
        , rows((count + columns - 1) / columns)
        , cell(picture / glm::ivec2(columns, rows))
        , labelHeight(cell.y < 100 ? 0 : std::clamp(cell.y / 14, 16, std::max(16, picture.x / 45)))
    {
    }

    /// A cell without its label.
    glm::ivec2 view() const { return glm::max(cell - glm::ivec2(0, labelHeight), 1); }
    float aspect() const { return float(view().x) / float(view().y); }

    int columns;
    int rows;
    glm::ivec2 cell;
    int labelHeight;
};

SheetGrid largestGrid(const Shot& shot, const Sheet& sheet)
{
    glm::vec2 extent(sheet.framed ? 1e-30f : 1);
    const Bounds box = sheet.framed ? shownBounds(shot.scene) : Bounds();
    for (const Sheet::Cell& cell : box.empty() ? std::span<const Sheet::Cell>() : sheet.cells) {
        const glm::mat3 axes = cell.camera.orbit.worldFromView();
        extent = glm::max(extent, {glm::dot(glm::abs(axes[0]), box.size()), glm::dot(glm::abs(axes[1]), box.size())});
    }
    // A full grid is worth a slightly smaller scale.
    const auto count = int(sheet.cells.size());
    const auto merit = [&](const SheetGrid& grid) {
        return std::min(grid.view().x / double(extent.x), grid.view().y / double(extent.y))
               * std::sqrt(double(count) / (grid.columns * grid.rows));
    };
    SheetGrid best(shot.size, count, count);
    for (int columns = count - 1; columns > 0; --columns) {
        if (const SheetGrid grid(shot.size, count, columns); merit(grid) > merit(best))
            best = grid;
    }
    return best;
}

void bringToOneScale(Sheet& sheet, const Scene& scene, float aspect)
{
    float halfHeight = 0;
    for (Sheet::Cell& cell : sheet.cells) {
        if (sheet.framed)
            cell.camera = withRoomForShadow(framed(cell.camera, scene, aspect), cell.look);
        halfHeight = std::max(halfHeight, cell.camera.halfHeight() / (sheet.framed ? 1 : std::min(aspect, 1.0f)));
    }
    for (Sheet::Cell& cell : sheet.cells)
        cell.camera.distance = halfHeight / cell.camera.slope();
}

/// A gradient would start again in each cell.
Background evenBackground(const Shot& shot)
{
    Background even = shot.look.background;
    if (shot.inspection.silhouette && even.kind != BackgroundKind::Transparent)
        return {BackgroundKind::Solid, silhouetteBackground};
    if (even.kind == BackgroundKind::Gradient)
        return {BackgroundKind::Solid, glm::mix(even.bottom, even.color, 1.0f / 3)};
    return even;
}

void drawLabel(QPainter& painter, const QRect& place, const QString& label, const Background& background)
{
    QFont font = painter.font();
    font.setPixelSize(place.height() * 3 / 5);
    painter.setFont(font);
    // Mid grey reads on whatever a transparent picture is put over.
    const int grey = background.kind == BackgroundKind::Transparent ? 128
                     : luminance(background.color) > 0.2f           ? 50
                                                                    : 190;
    painter.setPen(QColor(grey, grey, grey));
    painter.drawText(place, Qt::AlignHCenter | Qt::AlignTop | Qt::TextSingleLine,
                     painter.fontMetrics().elidedText(label, Qt::ElideRight, place.width() - 4));
}

}  // namespace

Sheet sheetOfSides(const Shot& shot)
{
    Sheet sheet;
    for (const auto& [label, yaw] : {std::pair{Text::tr("Front"), 0.0f},
                                     {Text::tr("Three-quarter"), 45.0f},
                                     {Text::tr("Side"), 90.0f},
                                     {Text::tr("Back"), 180.0f}}) {
        sheet.cells.push_back({label, shot.camera, shot.look});
        sheet.cells.back().camera.orbit = {yaw, 0};
    }
    return sheet;
}

Sheet sheetOfViews(const Shot& shot, const std::vector<SavedView>& views)
{
    Sheet sheet{{}, false};
    for (const SavedView& view : views)
        sheet.cells.push_back({view.name, view.cameraIn(shot.scene), shot.look});
    return sheet;
}

Sheet sheetOfMatcaps(const Shot& shot, const std::vector<MatcapPtr>& matcaps)
{
    Sheet sheet;
    for (const MatcapPtr& matcap : matcaps) {
        Look& look = sheet.cells.emplace_back(Sheet::Cell{matcap->name, shot.camera, shot.look}).look;
        look.matcap = matcap;
        look.specularMatcap = nullptr;
        if (look.show == Show::Colors)
            look.show = Show::Both;
    }
    return sheet;
}

void checkSheetCells(size_t count)
{
    if (count == 0 || count > mostSheetCells)
        throw Error(Text::tr("A sheet holds from 1 to %1 views, not %2.").arg(mostSheetCells).arg(count));
}

QImage drawSheet(PictureRenderer& renderer, const Shot& shot, Sheet sheet, int antialias, const Progress& progress)
{
    checkSheetCells(sheet.cells.size());
    const SheetGrid grid = largestGrid(shot, sheet);
    bringToOneScale(sheet, shot.scene, grid.aspect());

    const Background background = evenBackground(shot);
    const bool transparent = background.kind == BackgroundKind::Transparent;
    QImage picture(shot.size.x, shot.size.y, transparent ? QImage::Format_RGBA8888 : QImage::Format_RGBX8888);
    if (picture.isNull())
        throw std::bad_alloc();
    const glm::vec3& fill = background.color;
    picture.fill(transparent ? QColor(0, 0, 0, 0)
                             : QColor(srgb8FromLinear(fill.r), srgb8FromLinear(fill.g), srgb8FromLinear(fill.b)));
    QPainter painter(&picture);
    const auto count = double(sheet.cells.size());
    for (int index = 0; index < count; ++index) {
        const Sheet::Cell& cell = sheet.cells[size_t(index)];
        Shot own{shot.scene, cell.camera, cell.look, shot.inspection, grid.view()};
        own.look.background = background;
        own.inspection.outlineSelection = false;
        const QPoint corner(index % grid.columns * grid.cell.x, index / grid.columns * grid.cell.y);
        painter.drawImage(corner, renderer.render(own, antialias, progress.slice(index / count, (index + 1) / count)));
        if (grid.labelHeight > 0)
            drawLabel(painter, {corner.x(), corner.y() + own.size.y, own.size.x, grid.labelHeight}, cell.label,
                      background);
    }
    painter.end();
    return picture;
}

}  // namespace claylight
