#pragma once

#include "render/scene/Image.h"

#include <QStringList>

namespace claylight {

/// Any image format, decoded to linear. Callable from any thread. Throws Error.
Image readImage(const QString& path);
/// The same for a file already in memory; `name` is for messages.
Image decodeImage(const QByteArray& bytes, const QString& name);

/// Lower case, without dots.
QStringList imageSuffixes();

}  // namespace claylight
