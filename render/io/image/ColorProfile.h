#pragma once

#include "render/base/Math.h"

#include <QStringList>

#include <glm/mat3x3.hpp>

#include <memory>
#include <optional>
#include <span>

namespace claylight {

/// Chromaticities, as CIE x and y.
struct Primaries {
    glm::dvec2 red{0.64, 0.33};
    glm::dvec2 green{0.3, 0.6};
    glm::dvec2 blue{0.15, 0.06};
    glm::dvec2 white{0.3127, 0.329};
};

/// Converts linear colours, adapting the white point. Nothing if the primaries span no colour space.
std::optional<glm::mat3> rec709FromPrimaries(const Primaries& primaries);

/// An image's colour space. A profile that cannot be used is taken as sRGB, with a warning.
class ColorProfile {
public:
    /// sRGB.
    ColorProfile() = default;
    /// An ICC profile for RGB or grey. An empty one means sRGB.
    explicit ColorProfile(const QByteArray& icc);
    /// A number is decoded by raising it to `gamma`.
    ColorProfile(const Primaries& primaries, double gamma);

    /// Differences within eight-bit rounding do not count.
    bool differsFromSrgb() const { return m_transform != nullptr; }
    /// Converts to linear Rec. 709, and leaves alpha alone.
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
