#pragma once

#include "render/export/ExportReport.h"
#include "render/export/PreparedExport.h"

namespace claylight {

// An export is an ExportSource and an ExportRequest. checkExport() says quickly what it will be like, and runExport()
// writes it. What takes a Progress is slow, callable from any thread, and throws Error or Cancelled.

/// What checkExport() cannot know by itself, short of preparing the mesh.
ExportFindings inspectExport(const ExportSource& source, const ExportRequest& request, const Progress& progress = {});

/// `path`, and then the file for each light group that is split off: "head.ply" gives "head.sky.ply".
QStringList exportPaths(const ExportSource& source, const ExportRequest& request, const QString& path);

struct ExportResult {
    /// See exportPaths().
    QStringList paths;
    /// What went into the first of them.
    PreparedExport prepared;
    /// With all that preparing has found.
    ExportReport report;
};

/// Checks the request and every path, and then writes the files. The path's suffix must be that of the format.
ExportResult runExport(const ExportSource& source, const ExportRequest& request, const QString& path,
                       const Progress& progress = {});

}  // namespace claylight
