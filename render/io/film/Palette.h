#pragma once

#include "render/base/Buffer.h"
#include "render/base/Math.h"

#include <QRgb>
#include <limits>

namespace claylight {

/// The few colours that stand for all those of a film. With one palette and a fixed dither, nothing flickers.
class Palette {
public:
    /// One short of 256, which leaves an index for what is clear.
    static constexpr size_t mostColors = 255;

    /// Counts one pixel. Alpha is ignored.
    void count(QRgb color)
    {
        uint32_t& uses = m_table[color & RGB_MASK];
        uses += uses != std::numeric_limits<uint32_t>::max();
    }
    /// Once all are counted.
    void choose();

    const std::vector<glm::ivec3>& colors() const { return m_colors; }
    /// After that, for a colour that was counted: one of the two that it lies between, by the pixel's place.
    uint8_t indexOf(QRgb color, int x, int y) const;

private:
    /// For each 24-bit colour: at first its uses, and then its two indices and the share of the second.
    Buffer<uint32_t> m_table = Buffer<uint32_t>(size_t{1} << 24, 0);
    std::vector<glm::ivec3> m_colors;
};

}  // namespace claylight
