#pragma once

#include "render/base/Progress.h"

#include <glm/vec3.hpp>
#include <span>
#include <vector>

namespace claylight {

/// Non-negative least squares: a colour for each term, such that their weighted sum fits some samples best.
class NonNegativeFit {
public:
    enum class Order { InTurn, Shuffled };
    struct Settings {
        int sweeps = 0;
        /// Neighbouring terms that are much alike converge faster when shuffled.
        Order order = Order::InTurn;
        /// The weight of a penalty on moving away from the start.
        float pull = 0;
    };

    explicit NonNegativeFit(size_t terms);

    /// Adds one sample. `terms` holds each term's value at that sample.
    void add(std::span<const float> terms, const glm::vec3& color, float weight = 1);
    /// Solves by coordinate descent, starting from a colour for each term. Throws Cancelled.
    std::vector<glm::vec3> solve(std::span<const glm::vec3> start, const Settings& settings,
                                 const Progress& progress = {}) const;

private:
    /// The normal equations.
    std::vector<std::vector<float>> m_gram;
    std::vector<glm::vec3> m_targets;
};

}  // namespace claylight
