#pragma once

#include "render/base/Buffer.h"
#include "render/base/Math.h"

#include <QRgb>
#include <limits>

namespace claylight {

/// Quantises the colours of a whole film. With one palette and an ordered dither, nothing flickers.
class Palette {
public:
    /// One short of 256, which leaves an index for transparency.
    static constexpr size_t mostColors = 255;

    /// Counts one pixel. Alpha is ignored.
    void count(QRgb color)
    {
        uint32_t& uses = m_table[color & RGB_MASK];
        uses += uses != std::numeric_limits<uint32_t>::max();
    }
    /// Call once, after every pixel has been counted.
    void choose();

    const std::vector<glm::ivec3>& colors() const { return m_colors; }
    /// Dithers a counted colour between two palette entries, by the pixel's position. Call after choose().
    uint8_t indexOf(QRgb color, int x, int y) const;

private:
    /// For each 24-bit colour: its count, which choose() replaces with two indices and the share of the second.
    Buffer<uint32_t> m_table = Buffer<uint32_t>(size_t{1} << 24, 0);
    std::vector<glm::ivec3> m_colors;
};

}  // namespace claylight
