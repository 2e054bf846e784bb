#pragma once

#include "render/scene/Scene.h"

#include <optional>

namespace claylight {

struct LoadOptions {
    /// Overrides the format's convention and whatever the file declares.
    std::optional<UpAxis> up;
};

/// Reads any mesh format. Callable from any thread. Throws Error or Cancelled.
ModelPtr loadModel(const QString& path, const LoadOptions& options = {}, const Progress& progress = {});
Scene loadScene(const QStringList& paths, const LoadOptions& options = {}, const Progress& progress = {});

/// Lower case, without dots, the common ones first.
QStringList meshSuffixes();

}  // namespace claylight
