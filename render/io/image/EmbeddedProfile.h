#pragma once

#include "render/io/image/ColorProfile.h"

namespace claylight {

/// The colour profile of a PNG, JPEG, TIFF or WebP file; `format` is Qt's name for the format. Qt itself keeps only the
/// profiles that it can apply, which vary with its version.
ColorProfile embeddedProfile(const QByteArray& bytes, const QByteArray& format);

}  // namespace claylight
