#pragma once

#include "render/export/ExportOptions.h"
#include "render/export/Formats.h"

namespace claylight {

/// Writes the scene in the first file's coordinates, in the format that the path's suffix names. Colours are
/// SceneItem::colors(), or the face colours where that is all there is. Removed parts are left out, and so are the
/// vertices that the rest of their file does not use. An OBJ with materials gets an MTL beside it.
/// Until it succeeds, any earlier file stays as it was. Callable from any thread. Throws Error or Cancelled.
void exportScene(const Scene& scene, const QString& path, const ExportOptions& options = {},
                 const Progress& progress = {});

/// The colour encoding that the options ask for, or else the one that suits the format and the colours.
ColorEncoding encodingFor(const Scene& scene, MeshFormat format, const ExportOptions& options);
bool writesUnlit(const Scene& scene, const ExportOptions& options);
/// Why ExportOptions::keepScene cannot be honoured; empty if it can.
QString whySceneCannotBeKept(const Scene& scene, MeshFormat format, const ExportOptions& options);

/// Whether a colour layer has put a measure into red, green or blue.
bool holdsData(const Scene& scene);

}  // namespace claylight
