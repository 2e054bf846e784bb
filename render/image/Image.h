#pragma once

#include "render/base/Buffer.h"
#include "render/base/Math.h"

namespace claylight {

/// Linear RGB with straight alpha, top row first.
struct Image {
    int width = 0;
    int height = 0;
    Buffer<glm::vec4> pixels;
    /// The file's alpha was zero everywhere, and so is taken to be unused: the pixels have alpha 1.
    bool wasClear = false;

    Image() = default;
    Image(int columns, int rows, const glm::vec4& fill = {0, 0, 0, 1});

    bool empty() const { return pixels.empty(); }
    glm::vec4& at(int x, int y) { return pixels[size_t(y) * size_t(width) + size_t(x)]; }
    const glm::vec4& at(int x, int y) const { return pixels[size_t(y) * size_t(width) + size_t(x)]; }
    /// Bilinear and clamped at the edges. (0, 0) is the top left corner and (1, 1) the bottom right.
    glm::vec4 sample(const glm::vec2& uv) const;
};

}  // namespace claylight
