#include "render/io/image/ColorProfile.h"

#include "render/base/Text.h"
#include "render/image/Color.h"

#include <QFileInfo>

#include <glm/matrix.hpp>
#define CMS_NO_REGISTER_KEYWORD
#include <lcms2.h>

namespace claylight {
namespace {

cmsHPROFILE rgbProfile(const Primaries& primaries, double gamma)
{
    const auto xyY = [](const glm::dvec2& xy) { return cmsCIExyY{xy.x, xy.y, 1}; };
    const cmsCIExyY white = xyY(primaries.white);
    const cmsCIExyYTRIPLE colors{xyY(primaries.red), xyY(primaries.green), xyY(primaries.blue)};
    const std::unique_ptr<cmsToneCurve, void (*)(cmsToneCurve*)> curve(cmsBuildGamma(nullptr, gamma), cmsFreeToneCurve);
    const std::array curves{curve.get(), curve.get(), curve.get()};
    return curve ? cmsCreateRGBProfile(&white, &colors, curves.data()) : nullptr;
}

glm::dvec3 xyzOf(const glm::dvec2& xy)
{
    return {xy, 1 - xy.x - xy.y};
}

/// The matrix from RGB to Bradford cone responses, scaled so that white is 1 in each.
glm::dmat3 conesFromRgb(const Primaries& primaries)
{
    const glm::dmat3 bradford(0.8951, -0.7502, 0.0389, 0.2664, 1.7135, -0.0685, -0.1614, 0.0367, 1.0296);
    const glm::dmat3 unscaled(xyzOf(primaries.red), xyzOf(primaries.green), xyzOf(primaries.blue));
    const glm::dvec3 white = xyzOf(primaries.white);
    const glm::dvec3 strengths = glm::inverse(unscaled) * white;
    glm::dmat3 cones = bradford * unscaled;
    for (int primary = 0; primary < 3; ++primary)
        cones[primary] *= strengths[primary] / (bradford * white);
    return cones;
}

}  // namespace

std::optional<glm::mat3> rec709FromPrimaries(const Primaries& primaries)
{
    const glm::dmat3 matrix = glm::inverse(conesFromRgb({})) * conesFromRgb(primaries);
    return glm::length(matrix[0]) + glm::length(matrix[1]) + glm::length(matrix[2]) < 1e6
               ? std::optional(glm::mat3(matrix))
               : std::nullopt;
}

ColorProfile::ColorProfile(const QByteArray& icc)
{
    if (!icc.isEmpty())
        adopt(cmsOpenProfileFromMem(icc.constData(), cmsUInt32Number(icc.size())));
}

ColorProfile::ColorProfile(const Primaries& primaries, double gamma)
{
    adopt(rgbProfile(primaries, gamma));
}

void ColorProfile::adopt(void* profile)
{
    using Owned = std::unique_ptr<void, cmsBool (*)(cmsHPROFILE)>;
    const Owned source(profile, cmsCloseProfile);
    const Owned target(rgbProfile({}, 1), cmsCloseProfile);
    m_grey = source && cmsGetColorSpace(profile) == cmsSigGrayData;
    cmsHTRANSFORM transform = nullptr;
    if (source && target && (m_grey || cmsGetColorSpace(profile) == cmsSigRgbData)) {
        // Grey and RGB pixels both have four floats, of which the last is left alone.
        const auto format = cmsUInt32Number(m_grey ? TYPE_GRAY_FLT | EXTRA_SH(3) : TYPE_RGBA_FLT);
        transform = cmsCreateTransform(profile, format, target.get(), TYPE_RGBA_FLT, INTENT_RELATIVE_COLORIMETRIC,
                                       cmsFLAGS_NOCACHE | cmsFLAGS_NOOPTIMIZE);
    }
    m_unusable = !transform;
    if (m_unusable)
        return;
    m_transform = {transform, cmsDeleteTransform};
    // Most profiles are one of the many sRGBs, for which a table is far quicker.
    for (const glm::vec3& code : {glm::vec3(0.05f), glm::vec3(0.5f), glm::vec3(1), glm::vec3(0.9f, 0.3f, 0.3f),
                                  glm::vec3(0.3f, 0.9f, 0.3f), glm::vec3(0.3f, 0.3f, 0.9f)}) {
        glm::vec4 pixel(code, 1);
        toLinear({&pixel, 1});
        if (!(glm::distance(srgbFromLinear(glm::max(glm::vec3(pixel), 0.0f)), m_grey ? glm::vec3(code.r) : code)
              < 0.003f))
            return;
    }
    m_transform = nullptr;
}

void ColorProfile::toLinear(std::span<glm::vec4> pixels) const
{
    if (m_transform)
        return cmsDoTransform(m_transform.get(), pixels.data(), pixels.data(), cmsUInt32Number(pixels.size()));
    for (glm::vec4& pixel : pixels)
        pixel = {linearFromSrgb(glm::vec3(pixel)), pixel.a};
}

QStringList ColorProfile::warnings(const QString& image) const
{
    if (!m_unusable)
        return {};
    return {Text::tr("%1: its colour profile is damaged or not for RGB, so its colours are taken as sRGB")
                .arg(QFileInfo(image).fileName())};
}

}  // namespace claylight
