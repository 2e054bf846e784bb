#pragma once

#include "render/base/Math.h"

namespace claylight {

struct FrameTime {
    size_t triangles = 0;
    glm::ivec2 size{0};
    double milliseconds = 0;
};

/// The median time of the viewport's finished picture, with every triangle and the default look, while the camera
/// turns. It takes a second or two, and needs what OffscreenContext does. Throws Error.
FrameTime timeFrame();

}  // namespace claylight
