#include "widgets/bake/ExportWords.h"

#include "render/base/Text.h"
#include "render/io/ExportTargets.h"
#include "widgets/PlainText.h"

#include <QLocale>

namespace claylight {

std::vector<FormatRow> formatRowsFor(std::optional<ExportTarget> target)
{
    using enum MeshFormat;
    constexpr ObjColors plain = ObjColors::Vertex;
    std::vector<FormatRow> all{
        {Ply, plain, "PLY", Text::tr("Quick and small. Keeps vertex order, polygons and UVs.")},
        {Obj, plain, Text::tr("OBJ for Blender"), Text::tr("Keeps vertex order, polygons, UVs, groups and materials.")},
        {Obj, ObjColors::Mrgb, Text::tr("OBJ for ZBrush"),
         Text::tr("Colours as polypaint. Keeps vertex order, polygons, UVs and polygroups.")},
        {Glb, plain, "GLB", Text::tr("For game engines and the web. Polygons become triangles.")},
        {Fbx, plain, "FBX", Text::tr("For Maya and game engines. Keeps polygons, UVs and hard edges.")},
        {ThreeMf, plain, "3MF", Text::tr("For printing, with colours and units.")},
        {Stl, plain, "STL", Text::tr("For printing, with the shape alone.")}};
    if (!target)
        return all;
    std::vector<FormatRow> rows;
    for (const MeshFormat format : factsOf(*target).formats) {
        std::ranges::copy_if(all, std::back_inserter(rows), [&](const FormatRow& row) {
            return row.format == format && (format != Obj || row.objColors == optionsFor(*target).objColors);
        });
    }
    return rows;
}

QString describeSize(const ExportOutlook& outlook)
{
    const QString bytes = QLocale().formattedDataSize(qint64(outlook.bytes), 1, QLocale::DataSizeSIFormat);
    const QString size = Text::tr("%1 triangles, about %2").arg(groupedNumber(outlook.triangles), bytes);
    return outlook.millimetres ? Text::tr("%1, prints at %2").arg(size, describePrintSize(*outlook.millimetres)) : size;
}

QString asSentences(const QStringList& warnings)
{
    QStringList lines;
    for (const QString& warning : warnings)
        lines << asSentence(warning);
    return lines.join('\n');
}

}  // namespace claylight
