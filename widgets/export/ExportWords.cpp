#include "widgets/export/ExportWords.h"

#include "render/base/Text.h"
#include "render/export/Targets.h"
#include "widgets/PlainText.h"

#include <QLocale>

namespace claylight {

std::vector<FormatRow> formatRowsFor(std::optional<ExportTarget> target)
{
    using enum MeshFormat;
    std::vector<FormatRow> all;
    for (const auto& [format, suffix] : meshFormatNames) {
        const QString name = QString(suffix).toUpper();
        all.push_back(
            {format, ObjColors::Vertex, format == Obj ? Text::tr("OBJ for Blender") : name, factsOf(format).note});
        if (format == Obj)
            all.push_back({Obj, ObjColors::Mrgb, Text::tr("OBJ for ZBrush"),
                           Text::tr("Colours as polypaint. Keeps vertex order, polygons, UVs and polygroups.")});
    }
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

QString describeSize(const ExportReport& report)
{
    const QString bytes = QLocale().formattedDataSize(qint64(report.bytes), 1, QLocale::DataSizeSIFormat);
    const QString size = Text::tr("%1 triangles, about %2").arg(groupedNumber(report.triangles), bytes);
    return report.millimetres ? Text::tr("%1, prints at %2").arg(size, describePrintSize(*report.millimetres)) : size;
}

QString asSentences(const QStringList& warnings)
{
    QStringList lines;
    for (const QString& warning : warnings)
        lines << asSentence(warning);
    return lines.join('\n');
}

}  // namespace claylight
