#pragma once

#include "render/base/Math.h"

#include <QStringList>

#include <glm/mat3x3.hpp>

#include <memory>
#include <optional>
#include <span>

namespace claylight {

/// As CIE x and y.
struct Primaries {
    glm::dvec2 red{0.64, 0.33};
    glm::dvec2 green{0.3, 0.6};
    glm::dvec2 blue{0.15, 0.06};
    glm::dvec2 white{0.3127, 0.329};
};

/// For linear colours; white stays white. Nothing if the primaries span no colour space.
std::optional<glm::mat3> rec709FromPrimaries(const Primaries& primaries);

/// What an image's numbers mean. One that cannot be used is taken as sRGB, with a warning.
class ColorProfile {
public:
    /// sRGB.
    ColorProfile() = default;
    /// An ICC profile for RGB or grey. No bytes at all are sRGB.
    explicit ColorProfile(const QByteArray& icc);
    /// A number is decoded by raising it to `gamma`.
    ColorProfile(const Primaries& primaries, double gamma);

    /// By more than rounding to eight bits does.
    bool differsFromSrgb() const { return m_transform != nullptr; }
    /// To linear Rec. 709, leaving alpha.
    void toLinear(std::span<glm::vec4> pixels) const;
    QStringList warnings(const QString& image) const;

private:
    /// Takes a Little CMS profile, or null, and closes it.
    void adopt(void* profile);

    std::shared_ptr<void> m_transform;
    bool m_grey = false;
    bool m_unusable = false;
};

}  // namespace claylight
