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

/// The formats that the target program reads, the best first; or all formats if there is no target.
std::vector<FormatRow> formatRowsFor(std::optional<ExportTarget> target);

/// "50,000 triangles, about 1.2 MB"
QString describeSize(const ExportReport& report);
/// Puts each warning on its own line, with a capital and a full stop.
QString asSentences(const QStringList& warnings);

}  // namespace claylight
