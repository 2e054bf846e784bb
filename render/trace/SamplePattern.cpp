#include "render/trace/SamplePattern.h"

#include <utility>

namespace claylight {
namespace {

/// The first two dimensions of Sobol's sequence: each aligned run of 2^k points is evenly spread.
glm::uvec2 sobol(uint32_t index)
{
    glm::uvec2 point(0);
    for (glm::uvec2 column(1U << 31); index != 0; index >>= 1) {
        point ^= column * (index & 1);
        column = {column.x >> 1, column.y ^ column.y >> 1};
    }
    return point;
}

}  // namespace

SamplePattern::SamplePattern(int count, uint32_t seed)
    : m_count(size_t(count))
    , m_seed(hashOf(seed + 0x51ed270b))
{
    uint32_t shorter = 1;
    uint32_t longer = 2;
    while (double(longer) * longer < 2.0 * count)
        shorter = std::exchange(longer, longer + shorter);
    const auto stepOf = [](uint32_t points) { return glm::dvec2(points, int32_t(points * goldenTurn) * 0x1p-32); };
    m_cellU = stepOf(shorter);
    m_cellV = stepOf(longer);
}

SamplePattern::Points SamplePattern::of(uint32_t point) const
{
    // Each run of 256 points is scrambled anew, so that no pattern repeats over the surface.
    const uint32_t scramble = hashOf(m_seed ^ point >> 8);
    const glm::uvec2 bits = sobol(point & 255) ^ glm::uvec2(scramble, hashOf(scramble));
    const glm::dvec2 shift = m_cellU * (bits.x * 0x1p-32) + m_cellV * (bits.y * 0x1p-32);
    const auto wholePoints = uint32_t(shift.x);
    return {1 / float(m_count), float(shift.x - wholePoints),
            uint32_t(int64_t(shift.y * 0x1p32)) - wholePoints * goldenTurn + m_seed};
}

}  // namespace claylight
