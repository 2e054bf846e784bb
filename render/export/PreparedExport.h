#pragma once

#include "render/export/ExportRequest.h"
#include "render/trace/transfer/Alignment.h"
#include "render/trace/transfer/Deviation.h"

namespace claylight {

/// The mesh that a request writes, and what was found while making it.
struct PreparedExport {
    Scene scene;
    ExportOptions options;
    /// How far a reduced mesh lies from the full one.
    std::optional<Deviation> deviation{};
    /// The vertices of a low-poly mesh that found no surface.
    std::vector<uint32_t> missed{};
    QStringList warnings{};
    /// The turn and scale that bring a low-poly mesh onto the sculpt. The target is written without them.
    Alignment alignment{};

    /// What has been made of the mesh, in a sentence; or nothing.
    QString summary() const;
};

/// Reduces the scene or transfers its colours, as the request says. Callable from any thread. Throws Error or
/// Cancelled.
PreparedExport prepareExport(const Scene& scene, const ExportRequest& request, const Progress& progress = {});

}  // namespace claylight
