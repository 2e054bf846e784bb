#pragma once

#include "render/project/file/OpenProject.h"

namespace claylight {

/// Reads one .claylight file of any version, with its meshes and its data; see openFiles().
Opened readProject(const QString& path, const OpenOptions& options, const Progress& progress);

}  // namespace claylight
