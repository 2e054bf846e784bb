#include "render/image/Image.h"

#include <algorithm>

namespace claylight {

Image::Image(int columns, int rows, const glm::vec4& fill)
    : width(columns)
    , height(rows)
    , pixels(size_t(columns) * size_t(rows), fill)
{
}

glm::vec4 Image::sample(const glm::vec2& uv) const
{
    // fmin and fmax also turn NaN into a place inside the image.
    const float x = std::fmin(std::fmax(uv.x * float(width) - 0.5f, 0.0f), float(width - 1));
    const float y = std::fmin(std::fmax(uv.y * float(height) - 0.5f, 0.0f), float(height - 1));
    const int left = int(x);
    const int top = int(y);
    const int right = std::min(left + 1, width - 1);
    const int bottom = std::min(top + 1, height - 1);
    return glm::mix(glm::mix(at(left, top), at(right, top), x - float(left)),
                    glm::mix(at(left, bottom), at(right, bottom), x - float(left)), y - float(top));
}

}  // namespace claylight
