#pragma once

#include "render/bake/matcap/BallMap.h"
#include "render/base/Progress.h"

namespace claylight {

// The cosine and GGX integrals over a ball map. They add up every cell instead of sampling, so they have no noise,
// and a sun in the sky counts once, in its own place. All throw Cancelled.

/// The light in one cell of a ball map.
struct FluxCell {
    /// Radiance times solid angle.
    glm::vec3 flux{0};
    /// The half vector of the middle of that light, so that a sun stays put in a coarse cell.
    glm::vec3 normal{0, 0, 1};
};

/// A mirror's light as a pyramid of ball maps, each half the size of the last, down to `coarsest`.
class FluxPyramid {
public:
    static constexpr int coarsest = 32;

    /// Keeps no level above `finest`. Both sizes are powers of two.
    FluxPyramid(const Image& mirror, int finest);

    /// The cells of the map that is `cells` wide, row by row.
    const std::vector<FluxCell>& level(int cells) const;

private:
    std::vector<std::vector<FluxCell>> m_levels;
};

/// max(value, 0) without a comparison, which would keep GCC from vectorising the loop around it.
inline float positivePart(float value)
{
    return 0.5f * (value + std::abs(value));
}

/// max(cosine, 0), with its corner rounded over `width` to each side.
inline float softCosine(float cosine, float width)
{
    const float inside = positivePart(width - std::abs(cosine));
    return positivePart(cosine) + inside * inside * (0.25f / width);
}

/// What softCosine must be multiplied by to give L = 1 under a white sky.
inline glm::vec3 wrapGain(const glm::vec3& wrap)
{
    return 1.0f / (1.0f + wrap * wrap / 3.0f);
}

/// A ball map of L. `wrap` is the width for softCosine in each channel, above zero.
Image filterDiffuse(const Image& mirror, const glm::vec3& wrap, int cells, const Progress& progress);

/// Schlick's Fresnel term, from head-on to grazing.
struct Fresnel {
    glm::vec3 facing{0.04f};
    glm::vec3 grazing{1};

    glm::vec3 at(float cosine) const
    {
        const float away = 1 - cosine;
        return glm::mix(facing, grazing, away * away * away * away * away);
    }
};

/// The size of map that resolves this roughness: a power of two, at most `limit`.
int cellsForRoughness(float roughness, int limit);

/// The GGX reflection towards an orthographic eye (Walter et al. 2007, with separable Smith shadowing).
class GgxReflection {
public:
    /// `mirror` must outlive this. Detail finer than a map of `finest` cells is left as sharp as in the mirror.
    GgxReflection(const Image& mirror, float roughness, const Fresnel& fresnel, int finest, const Progress& progress);

    /// What the pixel around p shows in a matcap of `size` pixels.
    glm::vec3 pixel(const glm::vec2& p, int size) const;

private:
    const Image& m_mirror;
    Fresnel m_fresnel;
    float m_alpha;
    /// The share of m_blurred in the result; the rest is the mirror.
    float m_blurredShare;
    /// The blurred map, less the factor that depends on the normal alone, which is too steep at the rim to interpolate.
    Image m_blurred;
};

}  // namespace claylight
