#pragma once

#include "render/export/ExportReport.h"
#include "render/export/PreparedExport.h"

namespace claylight {

// An export is an ExportSource and an ExportRequest. checkExport() says quickly what it will be like, and runExport()
// writes it. Functions that take a Progress are slow, callable from any thread, and throw Error or Cancelled.

/// The findings that are too slow for checkExport(), as far as they can be had without preparing the mesh.
ExportFindings inspectExport(const ExportSource& source, const ExportRequest& request, const Progress& progress = {});

/// `path`, and then the file for each light group that is split off: "head.ply" gives "head.sky.ply".
QStringList exportPaths(const ExportSource& source, const ExportRequest& request, const QString& path);

struct ExportResult {
    /// See exportPaths().
    QStringList paths;
    /// The mesh that went into the first file.
    PreparedExport prepared;
    /// The report, including all that was found while preparing the mesh.
    ExportReport report;
};

/// Checks the request and every path, and then writes the files. The path's suffix must be that of the format.
ExportResult runExport(const ExportSource& source, const ExportRequest& request, const QString& path,
                       const Progress& progress = {});

}  // namespace claylight
