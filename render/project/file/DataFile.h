#pragma once

#include "render/bake/BakeResult.h"
#include "render/io/stream/ByteSource.h"

namespace claylight {

// The files in a project's data folder; docs/project-file.md has their layout. Each is written once, atomically,
// under a name that stands for its content, and ends in a checksum. All of this is callable from any thread, and throws
// Error or Cancelled.

/// Both writers do nothing if the file is there with the size that it should have.
void writeMeshData(const QString& path, const Model& model, const Progress& progress = {});
/// Stores everything but the bake's settings and its scene's meshes.
void writeBakeData(const QString& path, const BakeResult& bake, const Progress& progress = {});

/// The model that is returned has no path or name.
Model readMeshData(const ByteSource& source, const Progress& progress = {});
/// `models` are the meshes of the bake's items, against which every index is checked.
BakeResult readBakeData(const ByteSource& source, const std::vector<ModelPtr>& models, const BakeSettings& settings,
                        const Progress& progress = {});

}  // namespace claylight
