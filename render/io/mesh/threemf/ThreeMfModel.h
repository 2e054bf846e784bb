#pragma once

#include "render/io/mesh/SceneBuilder.h"
#include "render/io/stream/Archive.h"

#include <map>

namespace claylight {

/// A build item, or a component of an object.
struct ThreeMfUse {
    /// The model file that holds the object; empty for the current file.
    QString path;
    uint32_t object = noIndex;
    glm::dmat4 transform{1};
};

struct ThreeMfObject {
    QString name;
    /// Not a support, or a slicer's modifier.
    bool isPrinted = true;
    Piece piece;
    std::vector<ThreeMfUse> components;
};

/// One of the XML files in a 3MF package.
struct ThreeMfModel {
    std::map<uint32_t, ThreeMfObject> objects;
    std::vector<ThreeMfUse> build;
    double unitInCentimetres = 0.1;
};

/// The builder gets its materials, textures and warnings. `source` is the package. Throws Error or Cancelled.
ThreeMfModel parseThreeMfModel(const ByteSource& source, const Archive& archive, const ArchiveEntry& entry,
                               SceneBuilder& builder, const Progress& progress);

}  // namespace claylight
