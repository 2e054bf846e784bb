#include "render/trace/LeastSquares.h"

#include "render/base/Parallel.h"

namespace claylight {

void FitRow::add(const FitPoints& points, int own)
{
    const double areaEach = points.area / double(points.weights.size());
    glm::dvec3 products(0);
    for (size_t point = 0; point < points.weights.size(); ++point) {
        if (points.states[point] != PointState::Open)
            continue;
        const double weight = areaEach * points.weights[point][own];
        m_sum += glm::dvec4(points.values[point]) * weight;
        m_mass += weight;
        m_diagonal += points.stiffness * weight;
        products += glm::dvec3(points.weights[point]) * (weight * (1 - points.stiffness));
        m_least = glm::min(m_least, points.values[point]);
        m_most = glm::max(m_most, points.values[point]);
    }
    m_diagonal += products[own];
    for (const int other : {(own + 1) % 3, (own + 2) % 3}) {
        const auto known = std::ranges::find(m_products, points.corners[other], &std::pair<uint32_t, double>::first);
        if (known == m_products.end())
            m_products.emplace_back(points.corners[other], products[other]);
        else
            known->second += products[other];
    }
}

void FitRow::unclampNoise()
{
    m_least.w = -infinity;
    m_most.w = infinity;
}

glm::vec4 FitRow::best(std::span<const glm::vec4> values) const
{
    glm::dvec4 rest = m_sum;
    for (const auto& [other, product] : m_products)
        rest -= glm::dvec4(values[other]) * product;
    return glm::clamp(glm::vec4(rest / m_diagonal), m_least, m_most);
}

Buffer<glm::vec4> solveRows(std::span<const FitRow> rows, const Progress& progress)
{
    constexpr int gaussSeidelSweeps = 24;
    Buffer<glm::vec4> values(rows.size());
    parallelFor(rows.size(), [&](size_t i) { values[i] = rows[i].mean(); });
    for (int sweep = 0; sweep < gaussSeidelSweeps; ++sweep) {
        progress.check();
        for (size_t i = 0; i < rows.size(); ++i) {
            if (rows[i].hasPoints())
                values[i] = rows[i].best(values);
        }
    }
    return values;
}

}  // namespace claylight
