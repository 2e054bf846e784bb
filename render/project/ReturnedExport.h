#pragma once

#include "render/project/Project.h"

namespace claylight {

// An export may come back as the project's mesh: written over it, or saved over it by a sculpting program that had
// imported it. Its paint then holds the layers already, and they must not be laid over it a second time.

/// The layers of `before` whose colours are the paint of `fresh`, a later state of that file with as many vertices. It
/// looks at a few thousand vertices, and allows for rounding and for some repainting.
std::vector<LayerId> layersInPaint(const Project& before, FileId file, const Mesh& fresh);

/// Hides those of the layers that are visible. Returns a sentence that says so, or nothing.
QString hideLayersInPaint(Project& project, const std::vector<LayerId>& layers, const QString& meshName);

}  // namespace claylight
