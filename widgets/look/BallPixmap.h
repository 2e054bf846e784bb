#pragma once

#include "render/image/Image.h"

#include <QPixmap>

#include <functional>

namespace claylight {

/// A ball of `logicalSide` pixels that has the linear colour `colorAt(p)` at each point of the unit disc, +y up.
QPixmap ballPixmap(const std::function<glm::vec4(const glm::vec2&)>& colorAt, int logicalSide, double pixelRatio);

/// A matcap's layer, tinted, as a ball of `logicalSide` pixels. An empty one is a faint disc.
QPixmap ballPixmap(const Image& layer, const glm::vec3& gain, int logicalSide, double pixelRatio);

}  // namespace claylight
