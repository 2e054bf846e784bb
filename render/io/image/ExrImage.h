#pragma once

#include "render/io/image/ImageFile.h"

namespace claylight {

// OpenEXR, for ImageFile.h. `name` is for messages. All throw Error.

enum class ExrLayers {
    /// The picture as a viewer would show it.
    Flat,
    /// Diffuse and specular where the file has them.
    Apart,
};

bool isExr(const QByteArray& bytes);
LayeredImage decodeExr(const QByteArray& bytes, const QString& name, ExrLayers layers, int longestSide,
                       ImageUse use = ImageUse::Picture);
ImageHeader decodeExrHeader(const QByteArray& bytes, const QString& name);

/// Half floats. With a `specular` layer of the same size: diffuse.R/G/B, specular.R/G/B and their sum as R/G/B.
QByteArray encodeExr(const Image& base, const Image& specular, const ImageNotes& notes);

}  // namespace claylight
