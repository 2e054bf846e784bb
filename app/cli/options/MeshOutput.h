#pragma once

#include "app/cli/Arguments.h"
#include "render/export/Export.h"

namespace claylight {

/// Where and how a subcommand writes a mesh.
struct MeshOutput {
    /// If this is a project's path, the request does not apply.
    QString path;
    /// The request lacks the low-poly mesh of --onto, which is slow to load: see completeRequest().
    ExportRequest request{};
    std::optional<QString> lowPolyPath{};
    float reach = 0;
    /// Warnings about options that have no effect on this output.
    QStringList warnings{};
};

void addExportOptions(Arguments& arguments);
/// `path` is empty where nothing is written.
MeshOutput readMeshOutput(const Arguments& arguments, const QString& path);

// These need a session, and throw Error.

/// Prints the warnings, and loads the low-poly mesh if there is one. `up` is for loadLowPoly().
ExportRequest completeRequest(const MeshOutput& output, std::optional<UpAxis> up);

/// runExport() under a progress bar. It prints the warnings, and returns the lines that sum up the result.
QStringList writeMesh(const ExportSource& source, const ExportRequest& request, const QString& path);

}  // namespace claylight
