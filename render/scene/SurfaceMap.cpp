#include "render/scene/SurfaceMap.h"

#include "render/image/Color.h"

#include <algorithm>

namespace claylight {

float wrappedPlace(Wrap wrap, int tile, float place)
{
    if (wrap == Wrap::Clamp && tile != 0)
        return tile < 0 ? 0 : 1;
    return wrap == Wrap::Mirror && tile % 2 != 0 ? 1 - place : place;
}

SurfaceMap::Texel SurfaceMap::at(const glm::vec2& uv) const
{
    const auto texelOf = [](Wrap wrap, float given, int count) {
        const float sound = std::abs(given) < 1e6f ? given : 0;
        const float tile = sound > 0 ? std::ceil(sound) - 1 : std::floor(sound);
        return std::min(int(wrappedPlace(wrap, int(tile), sound - tile) * float(count)), count - 1);
    };
    const glm::vec2 point = mapping.imageFromUv * glm::vec3(uv, 1);
    const int row = size.y - 1 - texelOf(mapping.wrapV, point.y, size.y);
    return texels[size_t(row) * size_t(size.x) + size_t(texelOf(mapping.wrapU, point.x, size.x))];
}

glm::vec3 SurfaceMap::colorAt(const glm::vec2& uv) const
{
    const Texel texel = at(uv);
    return {linearFromSrgb8(texel.r), linearFromSrgb8(texel.g), linearFromSrgb8(texel.b)};
}

}  // namespace claylight
