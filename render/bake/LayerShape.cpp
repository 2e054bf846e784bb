#include "render/bake/LayerShape.h"

#include "render/image/Color.h"

#include <algorithm>

namespace claylight {
namespace {

glm::vec3 shaped(glm::vec3 value, const LayerShape& shape)
{
    const float neutral = neutralOf(shape.blend);
    if (shape.invert)
        value = glm::max(1.0f - value, 0.0f);
    // An overlay must leave its middle where it is.
    if (shape.contrast != 1 && neutral == 0.5f)
        value = glm::clamp(0.5f + (value - 0.5f) * shape.contrast, 0.0f, 1.0f);
    else if (shape.contrast != 1)
        value = glm::min(glm::pow(value, glm::vec3(shape.contrast)), 1e12f);
    value = shape.dark + (shape.light - shape.dark) * value;
    return glm::max(shape.strength == 1 ? value : neutral + (value - neutral) * shape.strength, 0.0f);
}

glm::vec3 blended(const glm::vec3& under, const glm::vec3& value, Blend blend)
{
    const glm::vec3 room = glm::max(1.0f - under, 0.0f);
    switch (blend) {
    case Blend::Multiply:
        return under * value;
    case Blend::Screen:
        return under + room * value;
    case Blend::Overlay:
        return under + glm::min(under, room) * (2.0f * value - 1.0f);
    case Blend::Relief: {
        const float brightest = std::max({under.r, under.g, under.b, 1e-6f});
        const glm::vec3 change = 2.0f * value - 1.0f;
        return under * (1.0f + glm::min(change, change * std::clamp(1 / brightest - 1, 0.0f, 1.0f)));
    }
    case Blend::Replace:
        break;
    }
    return value;
}

}  // namespace

float neutralOf(Blend blend)
{
    return blend == Blend::Screen ? 0 : blend == Blend::Overlay || blend == Blend::Relief ? 0.5f : 1;
}

glm::vec4 laidOver(glm::vec4 under, const glm::vec3& value, const LayerShape& shape)
{
    if (shape.channel == ColorChannel::Rgb)
        return {blended(under, shaped(value, shape), shape.blend), under.a};
    float& target = under[int(shape.channel) - int(ColorChannel::Red)];
    target = blended(glm::vec3(target), glm::vec3(luminance(shaped(value, shape))), shape.blend).x;
    return under;
}

}  // namespace claylight
