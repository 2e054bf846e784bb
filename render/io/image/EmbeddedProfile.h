#pragma once

#include "render/io/image/ColorProfile.h"

namespace claylight {

/// That of a PNG, JPEG, TIFF or WebP file; `format` is Qt's name for it. Qt itself keeps only the profiles that it can
/// apply, and which those are depends on its version.
ColorProfile embeddedProfile(const QByteArray& bytes, const QByteArray& format);

}  // namespace claylight
