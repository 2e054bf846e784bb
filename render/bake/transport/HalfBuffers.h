#pragma once

#include "render/image/Color.h"

namespace claylight {

/// Half-buffer variance: sums even and odd samples apart, and takes their difference as a NoisyField's noise sample.
class HalfBuffers {
public:
    void add(size_t i, const glm::vec3& value) { (i % 2 == 0 ? m_even : m_odd) += value; }

    glm::vec4 total(size_t count) const
    {
        const size_t odd = count / 2;
        const float noise = odd == 0 ? 0 : luminance(m_even * (float(odd) / float(count - odd)) - m_odd);
        return {m_even + m_odd, noise};
    }

private:
    glm::vec3 m_even{0};
    glm::vec3 m_odd{0};
};

}  // namespace claylight
