#pragma once

#include "render/scene/Image.h"

#include <QPixmap>

namespace claylight {

/// A matcap's layer, tinted, as a ball of `logicalSide` pixels. An empty one is a faint disc.
QPixmap ballPixmap(const Image& layer, const glm::vec3& gain, int logicalSide, double pixelRatio);

}  // namespace claylight
