#pragma once

#include "render/base/Math.h"

#include <algorithm>

namespace claylight {

/// The rotational irradiance gradient: how fast the luminance of the light changes as the normal tilts (after Ward and
/// Heckbert, "Irradiance Gradients", 1992). It is zero where all rays bring the same light.
class Gradient {
public:
    explicit Gradient(const glm::vec3& normal)
        : m_normal(normal)
    {
    }

    void add(const glm::vec3& direction, float value)
    {
        // Grazing rays are clamped, since one of them would outweigh all the rest.
        const float cosine = glm::dot(direction, m_normal);
        const glm::vec3 lean = (direction - m_normal * cosine) / std::max(cosine, 0.2f);
        m_leans += glm::vec4(lean, 1);
        m_weighted += glm::vec4(lean, 1) * value;
    }

    /// The gradient, plus a part along the normal that grows with the `blocked` share. Where the view is bounded, that
    /// gives the light's own direction, which neighbours share; on an open surface each sees a whole sky of its own.
    glm::vec3 total(float blocked) const
    {
        const float mean = m_weighted.w / m_leans.w;
        return glm::vec3(m_weighted - m_leans * mean) / m_leans.w + m_normal * (mean * std::min(4 * blocked, 0.85f));
    }

private:
    glm::vec3 m_normal;
    glm::vec4 m_leans{0};
    glm::vec4 m_weighted{0};
};

}  // namespace claylight
