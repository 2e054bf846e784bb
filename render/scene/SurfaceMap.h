#pragma once

#include "render/base/Buffer.h"
#include "render/base/Math.h"

#include <glm/mat3x2.hpp>

#include <memory>

namespace claylight {

enum class Wrap { Repeat, Clamp, Mirror };
enum class TextureFilter { Linear, Nearest };

/// How an image lies on a surface. None of it belongs in the mesh's own UVs.
struct TextureMapping {
    /// UVs and image both have their origin at the bottom left.
    glm::mat3x2 imageFromUv{1};
    Wrap wrapU = Wrap::Repeat;
    Wrap wrapV = Wrap::Repeat;
    TextureFilter filter = TextureFilter::Linear;
};

/// Applies the wrap mode to `place`, from 0 to 1 within unit square number `tile`. Returns 0 to 1 across the image.
float wrappedPlace(Wrap wrap, int tile, float place);

/// An image that rays look up where they land, since a card of four vertices may hold a whole leaf.
struct SurfaceMap {
    using Texel = glm::vec<4, uint8_t>;

    glm::ivec2 size{1};
    TextureMapping mapping;
    /// sRGB and opacity, top row first.
    Buffer<Texel> texels;

    /// The nearest texel to a point of the mesh's UVs.
    Texel at(const glm::vec2& uv) const;
    glm::vec3 colorAt(const glm::vec2& uv) const;
    float opacityAt(const glm::vec2& uv) const { return float(at(uv).a) / 255; }
};

using SurfaceMapPtr = std::shared_ptr<const SurfaceMap>;

}  // namespace claylight
