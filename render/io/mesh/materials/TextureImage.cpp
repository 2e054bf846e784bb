#include "render/io/mesh/materials/TextureImage.h"

#include "render/base/Parallel.h"
#include "render/image/Color.h"
#include "render/io/mesh/Unapplied.h"

#include <QFileInfo>

#include <algorithm>

namespace claylight {
namespace {

constexpr int longestMapSide = 2048;
/// The limit for all the maps of one file: 512 MB.
constexpr size_t mostMapTexels = size_t{1} << 27;

bool giveTheSameMap(const Texture& a, const Texture& b)
{
    return a.name == b.name && a.embedded == b.embedded && a.use == b.use && a.opacity == b.opacity
           && a.mapping.imageFromUv == b.mapping.imageFromUv && a.mapping.wrapU == b.mapping.wrapU
           && a.mapping.wrapV == b.mapping.wrapV;
}

/// Null if the map would change nothing.
SurfaceMapPtr surfaceMapOf(const Image& image, const Texture& texture)
{
    const bool byGrey = texture.use == TextureUse::AlphaOrGrey
                        && std::ranges::all_of(image.pixels, [](const glm::vec4& pixel) { return pixel.a > 0.999f; });
    // glTF says when alpha is in use, so an alpha that is zero everywhere means fully transparent there.
    const float factor = image.wasClear && texture.imageUse == ImageUse::GltfTexture ? 0 : texture.opacity.factor;
    SurfaceMap map{{image.width, image.height}, texture.mapping, Buffer<SurfaceMap::Texel>(image.pixels.size())};
    parallelFor(image.pixels.size(), [&](size_t i) {
        const glm::vec4& pixel = image.pixels[i];
        float alpha = (byGrey ? srgbFromLinear(luminance(pixel)) : pixel.a) * factor;
        if (texture.opacity.cutoff > 0)
            alpha = alpha >= texture.opacity.cutoff ? 1 : 0;
        map.texels[i] = {srgb8FromLinear(pixel.r), srgb8FromLinear(pixel.g), srgb8FromLinear(pixel.b),
                         alpha < 1 ? std::lrint(std::max(alpha, 0.0f) * 255) : 255};
    });
    const auto isOpaque = [](const SurfaceMap::Texel& texel) { return texel.a == 255; };
    if (texture.use != TextureUse::Glow && std::ranges::all_of(map.texels, isOpaque))
        return nullptr;
    return std::make_shared<const SurfaceMap>(std::move(map));
}

}  // namespace

Image loadTextureImage(MeshFile& file, const QString& path, const Texture& texture, const QString& name,
                       int longestSide)
{
    const ImageOptions options{texture.imageUse, &file.warnings};
    try {
        if (!texture.embedded.isEmpty())
            return decodeImage(texture.embedded, name, longestSide, options);
        if (const QString found = file.named.find(path, name); !found.isEmpty())
            return readImage(found, longestSide, options);
        file.warnings
            << Text::tr("the texture '%1' is missing").arg(name == texture.name ? name : QFileInfo(name).fileName());
    } catch (const std::exception& failure) {
        file.warnings << Text::tr("a texture cannot be used: %1").arg(describeFailure(failure));
    }
    return {};
}

void takeSurfaceMaps(MeshFile& file, const QString& path, const Progress& progress)
{
    std::vector<std::pair<const Texture*, SurfaceMapPtr>> made;
    size_t texels = 0;
    const auto make = [&](const Texture& texture) -> SurfaceMapPtr {
        const bool even = texture.name.isEmpty() && texture.embedded.isEmpty();
        if (!even && (file.mesh.uvs.empty() || texels > mostMapTexels)) {
            file.warnings << unappliedWarning(texture.use == TextureUse::Glow ? Unapplied::EmissionMap
                                                                              : Unapplied::Transparency);
            return nullptr;
        }
        const Image image =
            even ? Image(1, 1, glm::vec4(1)) : loadTextureImage(file, path, texture, texture.name, longestMapSide);
        SurfaceMapPtr map = image.empty() ? nullptr : surfaceMapOf(image, texture);
        texels += map ? map->texels.size() : 0;
        return map;
    };
    for (const Texture& texture : file.textures) {
        progress.check();
        if (texture.use == TextureUse::Color || texture.material == noIndex)
            continue;
        auto found =
            std::ranges::find_if(made, [&](const auto& known) { return giveTheSameMap(*known.first, texture); });
        if (found == made.end())
            found = made.emplace(found, &texture, make(texture));
        Material& material = file.mesh.materials[texture.material];
        if (texture.use == TextureUse::Glow) {
            material.glow = found->second;
            // Such a material glows only where its image says.
            material.emission *= material.glow ? 1.0f : 0.0f;
        } else if (found->second) {
            material.opacity = found->second;
            file.warnings << Text::tr(
                "its transparent materials are shown as opaque, but bakes let light through them");
        }
    }
    std::erase_if(file.textures, [](const Texture& texture) { return texture.use != TextureUse::Color; });
}

}  // namespace claylight
