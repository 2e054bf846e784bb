#pragma once

#include "render/image/Image.h"

#include <QString>

#include <functional>

namespace claylight {

/// Throws an Error that names the file unless an image of this size is within the limits in ImageFile.h.
void checkImageSize(int64_t width, int64_t height, const QString& name);

/// Fills one row of linear pixels with straight alpha. Rows are asked for once each, from the top.
using RowSource = std::function<void(int y, glm::vec4* row)>;

/// Collects a decoder's rows, mending values that are negative or not finite, and averages them down by a whole factor
/// until no side is longer than `longestSide`. An alpha channel that is zero everywhere counts as unused.
Image buildImage(int width, int height, int longestSide, const RowSource& source);

/// Averages `image` down by a whole factor until no side is longer than `longestSide`.
Image reducedImage(const Image& image, int longestSide);

}  // namespace claylight
