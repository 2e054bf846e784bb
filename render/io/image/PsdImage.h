#pragma once

#include "render/io/image/ImageFile.h"

namespace claylight {

// The flattened picture of a Photoshop document, in grey or RGB of 8, 16 or 32 bits. For ImageFile.h. `name` is for
// messages. They throw Error.

bool isPsd(const QByteArray& bytes);
LayeredImage decodePsd(const QByteArray& bytes, const QString& name, int longestSide);
/// Reads only the header.
glm::ivec2 psdImageSize(const QByteArray& bytes, const QString& name);

}  // namespace claylight
