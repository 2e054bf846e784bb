#pragma once

#include "render/io/stream/ByteSource.h"

#include <QJsonObject>

#include <optional>

namespace claylight {

/// A glTF 2 file whose JSON has been parsed, and none of whose binary data has been read.
struct GltfFile {
    ByteSource source;
    QJsonObject root;
    /// Where a GLB's own buffer lies in the source.
    size_t binaryOffset = 0;
    size_t binarySize = 0;

    /// An entry of one of the root's lists, such as "accessors". Throws Error.
    QJsonObject entry(const char* list, const QJsonValue& index) const;
    bool usesDraco() const;
};

/// Nothing if the source is not glTF 2. Throws Error, also for a required extension that would change the geometry.
std::optional<GltfFile> openGltf(const ByteSource& source);

/// The extensions that the file uses, that may change its shape or colour, and that we do not know.
QStringList unknownExtensions(const GltfFile& file);

}  // namespace claylight
