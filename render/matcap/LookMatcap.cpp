#include "render/matcap/LookMatcap.h"

#include "render/image/BallImage.h"

namespace claylight {

Matcap matcapOfLook(const Look& look, int size)
{
    const int natural = std::max(look.diffuseLayer().width, look.specularLayer().width);
    if (size <= 0)
        size = natural;
    const int samples = std::min((natural + size - 1) / size, 8);
    const auto paint = [&](const Image& layer, const LayerLook& tint) {
        const auto colorAt = [&](const glm::vec2& p) {
            return sampleLayer(layer, turnedPoint(look, p / std::max(glm::length(p), 1.0f)));
        };
        const glm::vec3 gain = tint.gain() * std::exp2(look.exposure);
        return paintSquare(size,
                           [&](const glm::vec2& p) { return averageOverPixel(p, size, samples, colorAt) * gain; });
    };
    Matcap matcap;
    matcap.name = look.matcap->name;
    matcap.diffuse = paint(look.diffuseLayer(), look.diffuse);
    if (!look.specularLayer().empty())
        matcap.specular = paint(look.specularLayer(), look.specular);
    return matcap;
}

}  // namespace claylight
