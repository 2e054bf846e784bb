#include "render/bake/matcap/BallShading.h"

#include "render/bake/matcap/BallFilter.h"
#include "render/image/BallImage.h"
#include "render/image/Color.h"

#include <bit>

namespace claylight {
namespace {

constexpr float dielectricReflectance = 0.04f;

/// The mirror's share covers what is finer than this.
int finestFilterFor(int size)
{
    return int(std::clamp(std::bit_floor(unsigned(size + size / 4)), 64u, 1024u));
}

glm::vec3 patternColor(MaterialStyle style, const glm::vec3& normal)
{
    if (style == MaterialStyle::Normal)
        return linearFromSrgb(normal * 0.5f + 0.5f);
    // Evenly spaced in angle, as the reflection of a tunnel of strip lights is.
    constexpr float stripes = 14;
    const float angle = std::asin(style == MaterialStyle::Stripes ? normal.y : normal.x);
    return glm::vec3(glm::mix(0.012f, 0.85f, glm::smoothstep(-0.25f, 0.25f, std::cos(2 * stripes * angle))));
}

/// L at each normal: the sky and the scene from a filtered map, the lights exactly.
class DiffuseLight {
public:
    DiffuseLight(const BallLight& light, const BallMaterial& material, int size, const Progress& progress)
    {
        const glm::vec3 wrap = glm::clamp(material.wrap * material.wrapColor, 1e-4f, 1.0f);
        const int cells = size <= 128 ? 32 : light.mirror.width <= 256 ? 48 : 96;
        m_map = filterDiffuse(light.mirror, wrap, cells, progress);
        // A wide light sets gradually, much as wrapped light does.
        for (const DistantLight& distant : light.lights) {
            const glm::vec3 width = glm::min(glm::sqrt(wrap * wrap + distant.spread * distant.spread), 1.0f);
            m_lights.push_back({distant.direction, width, distant.color * wrapGain(wrap)});
        }
    }

    glm::vec3 at(const glm::vec3& normal) const
    {
        glm::vec3 total = sampleSmoothly(m_map, uvOfNormal(normal));
        for (const SoftLight& light : m_lights) {
            const float cosine = glm::dot(normal, light.direction);
            for (int channel = 0; channel < 3; ++channel)
                total[channel] += light.color[channel] * softCosine(cosine, light.width[channel]);
        }
        return total;
    }

private:
    struct SoftLight {
        glm::vec3 direction;
        glm::vec3 width;
        glm::vec3 color;
    };

    Image m_map;
    std::vector<SoftLight> m_lights;
};

/// 0 below `level` and 1 above it, with just enough slope between to hide the pixels.
float cut(float value, float level)
{
    return glm::smoothstep(0.97f * level, 1.03f * level, value);
}

/// Three flat tones that keep the light's hue.
glm::vec3 banded(const glm::vec3& light)
{
    const float brightness = luminance(light);
    const float tone = 0.12f + 0.3f * cut(brightness, 0.25f) + 0.53f * cut(brightness, 0.65f);
    return brightness > 0 ? light * (tone / brightness) : glm::vec3(tone);
}

/// What the clear coat lets through to the surface under it.
float throughCoat(const BallMaterial& material, const glm::vec3& normal)
{
    return 1 - material.coat * Fresnel{}.at(normal.z).r;
}

glm::vec3 diffuseColor(const BallMaterial& material, const glm::vec3& light, const glm::vec3& normal)
{
    const bool toon = material.style == MaterialStyle::Toon;
    const float away = 1 - normal.z;
    const float edge = toon ? cut(away, 0.72f) : away * (2 - away) * away * (2 - away) * 0.5f + away * 0.5f;
    const glm::vec3 surface =
        material.color * (1 - material.metallic) * glm::mix(glm::vec3(1), material.edgeTint, edge);
    return surface * (toon ? banded(light) : light) * throughCoat(material, normal);
}

Image specularLayer(const BallLight& light, const BallMaterial& material, int size, const Progress& progress)
{
    const Image mirror = mirrorWithLights(light);
    const Fresnel fresnel{
        glm::mix(glm::vec3(dielectricReflectance * material.specular), material.color, material.metallic),
        glm::vec3(glm::mix(std::min(material.specular, 1.0f), 1.0f, material.metallic))};
    const double split = material.coat > 0 ? 0.5 : 1;
    const GgxReflection base(mirror, material.roughness, fresnel, finestFilterFor(size), progress.slice(0, split));
    std::optional<GgxReflection> coat;
    if (material.coat > 0)
        coat.emplace(mirror, material.coatRoughness, Fresnel{}, finestFilterFor(size), progress.slice(split, 1));

    return paintSquare(size, [&](const glm::vec2& p) {
        const glm::vec3 normal = ballNormal(p, size);
        glm::vec3 color = base.pixel(p, size) * throughCoat(material, normal);
        if (coat)
            color += coat->pixel(p, size) * material.coat;
        const float away = 1 - normal.z;
        if (material.style == MaterialStyle::Toon)
            return glm::vec3(0.6f * cut(luminance(color), 0.5f)) + material.rim * cut(away, 0.5f);
        return color + material.rim * (away * away);
    });
}

}  // namespace

bool isLit(MaterialStyle style)
{
    return style == MaterialStyle::Lit || style == MaterialStyle::Toon;
}

int mirrorCellsFor(const BallMaterial& material, int size)
{
    const float smoothest = std::min(material.roughness, material.coat > 0 ? material.coatRoughness : 1);
    return std::max(cellsForRoughness(smoothest, 2 * finestFilterFor(size)), size <= 128 ? 64 : 128);
}

Matcap shadeBall(const BallLight& light, const BallMaterial& material, int size, const Progress& progress)
{
    Matcap matcap;
    if (!isLit(material.style)) {
        const auto colorAt = [&](const glm::vec2& p) { return patternColor(material.style, ballNormal(p, size)); };
        const int samples = size < 256 ? 2 : 1;
        matcap.diffuse = paintSquare(
            size, [&](const glm::vec2& p) { return material.color * averageOverPixel(p, size, samples, colorAt); });
        return matcap;
    }
    const DiffuseLight diffuse(light, material, size, progress.slice(0, 0.1));
    matcap.diffuse = paintSquare(size, [&](const glm::vec2& p) {
        const glm::vec3 normal = ballNormal(p, size);
        return diffuseColor(material, diffuse.at(normal), normal);
    });
    matcap.specular = specularLayer(light, material, size, progress.slice(0.1, 1));
    return matcap;
}

}  // namespace claylight
