#pragma once

#include "render/export/ExportReport.h"

namespace claylight {

/// A row of the export dialog's list of formats.
struct FormatRow {
    MeshFormat format;
    ObjColors objColors;
    QString label;
    QString note;
};

/// Those that the target reads, the best first; or all.
std::vector<FormatRow> formatRowsFor(std::optional<ExportTarget> target);

/// "50,000 triangles, about 1.2 MB"
QString describeSize(const ExportReport& report);
/// A line for each, with its capital and stop.
QString asSentences(const QStringList& warnings);

}  // namespace claylight
