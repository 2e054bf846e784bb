#pragma once

#include "render/io/mesh/ByteSource.h"
#include "render/io/mesh/GltfFaces.h"

#include <QStringList>

#include <map>
#include <optional>

namespace claylight {

/// A glTF 2 file put into the plain form that assimp reads rightly: nothing compressed, no quantised attribute, no
/// sparse one, and nothing that we have no use for. Each primitive is just its points.
struct PlainGltf {
    QString mainFile;
    /// The JSON and its buffers, by names that stand for files beside the original.
    std::map<QString, QByteArray> files;
    QStringList warnings;
    GltfFacesByMesh faces{};
};

/// Nothing if the source is not glTF 2. `onOpen` is told the size of each further file before it is read, and of each
/// array before it is unpacked. Throws Error, also for a required extension that would change the geometry.
std::optional<PlainGltf> makePlainGltf(const ByteSource& source, const std::function<void(size_t)>& onOpen);

}  // namespace claylight
