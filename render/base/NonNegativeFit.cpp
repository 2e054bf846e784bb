#include "render/base/NonNegativeFit.h"

#include "render/base/Bits.h"

#include <algorithm>
#include <glm/common.hpp>

namespace claylight {

NonNegativeFit::NonNegativeFit(size_t terms)
    : m_gram(terms, std::vector<float>(terms))
    , m_targets(terms, glm::vec3(0))
{
}

void NonNegativeFit::add(std::span<const float> terms, const glm::vec3& color, float weight)
{
    for (size_t row = 0; row < terms.size(); ++row) {
        const float weighted = terms[row] * weight;
        m_targets[row] += color * weighted;
        std::ranges::transform(m_gram[row], terms, m_gram[row].begin(),
                               [=](float sum, float term) { return sum + term * weighted; });
    }
}

std::vector<glm::vec3> NonNegativeFit::solve(std::span<const glm::vec3> start, const Settings& settings,
                                             const Progress& progress) const
{
    const size_t count = start.size();
    std::vector<glm::vec3> colors(start.begin(), start.end());
    std::vector<glm::vec3> residual = m_targets;
    for (size_t row = 0; row < count; ++row) {
        for (size_t column = 0; column < count; ++column)
            residual[row] -= start[column] * m_gram[row][column];
    }
    for (size_t sweep = 0; sweep < size_t(settings.sweeps); ++sweep) {
        progress.check();
        for (size_t step = 0; step < count; ++step) {
            const size_t term = settings.order == Order::InTurn ? step : hashOf(uint32_t(sweep * count + step)) % count;
            const float stiffness = m_gram[term][term] + settings.pull;
            if (!(stiffness > 0))
                continue;
            const glm::vec3 change =
                glm::max((residual[term] + (start[term] - colors[term]) * settings.pull) / stiffness, -colors[term]);
            if (change == glm::vec3(0))
                continue;
            colors[term] += change;
            for (size_t other = 0; other < count; ++other)
                residual[other] -= change * m_gram[term][other];
        }
    }
    return colors;
}

}  // namespace claylight
