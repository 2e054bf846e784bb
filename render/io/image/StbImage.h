#pragma once

#include "render/image/Image.h"

#include <QString>

namespace claylight {

// Radiance HDR, which Qt does not read, and TGA, of which it reads only one kind. For ImageFile.h.

bool isHdr(const QByteArray& bytes);
/// TGA has no signature, so this only says that the header makes sense.
bool looksLikeTga(const QByteArray& bytes);

/// Decodes HDR or TGA. `name` is for messages. Throws Error.
Image decodeWithStb(const QByteArray& bytes, const QString& name, int longestSide);
/// Reads only the header.
glm::ivec2 stbImageSize(const QByteArray& bytes, const QString& name);

}  // namespace claylight
