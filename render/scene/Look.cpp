#include "render/scene/Look.h"

namespace claylight {
namespace {

const Image noLayer;

}  // namespace

const Image& Look::diffuseLayer() const
{
    return matcap ? matcap->diffuse : noLayer;
}

const Image& Look::specularLayer() const
{
    if (specularMatcap)
        return specularMatcap->asSpecular();
    return matcap ? matcap->specular : noLayer;
}

Look lookOfPart(Look look, const PartLook& part)
{
    if (part.matcap) {
        look.matcap = part.matcap;
        look.specularMatcap = part.specularMatcap;
        look.diffuse = part.diffuse;
        look.specular = part.specular;
    }
    return look;
}

// shaders/lookup.glsl has the GPU's copy of this function.
glm::vec2 lookupPoint(Lookup lookup, const glm::vec3& viewNormal, const glm::vec3& toEye)
{
    const float facing = glm::dot(viewNormal, toEye);
    switch (lookup) {
    case Lookup::Perspective:
        return glm::vec2(viewNormal) - glm::vec2(toEye) * (facing + viewNormal.z) / std::fmax(1 + toEye.z, 1e-6f);
    case Lookup::Reflection: {
        const glm::vec3 reflected = 2 * facing * viewNormal - toEye;
        const float length = glm::length(reflected + glm::vec3(0, 0, 1));
        // In an orthographic view this is the normal itself, even where a smooth one leans past the silhouette.
        return length > 1e-4f && toEye.z < 1 ? glm::vec2(reflected) / length : glm::vec2(viewNormal);
    }
    case Lookup::Normal:
        break;
    }
    return {viewNormal};
}

glm::vec2 turnedPoint(const Look& look, const glm::vec2& p)
{
    const float cosine = std::cos(glm::radians(look.rotation));
    const float sine = std::sin(glm::radians(look.rotation));
    const glm::vec2 turned(cosine * p.x + sine * p.y, cosine * p.y - sine * p.x);
    return {look.flip ? -turned.x : turned.x, turned.y};
}

LayerColors sampleLook(const Look& look, const glm::vec2& p)
{
    const glm::vec2 turned = turnedPoint(look, p);
    return {sampleLayer(look.diffuseLayer(), turned) * look.diffuse.gain(),
            sampleLayer(look.specularLayer(), turned) * look.specular.gain()};
}

}  // namespace claylight
