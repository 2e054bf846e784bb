#pragma once

#include <array>
#include <cstddef>
#include <functional>

namespace claylight {

inline constexpr size_t laneCount = 4;

/// Lanes for a compiler that has no vector types.
struct PlainLanes {
    std::array<float, laneCount> values{};

    PlainLanes() = default;
    PlainLanes(float all)
        : values{all, all, all, all}
    {
    }
    PlainLanes(float a, float b, float c, float d)
        : values{a, b, c, d}
    {
    }

    float& operator[](size_t lane) { return values[lane]; }
    float operator[](size_t lane) const { return values[lane]; }

    template <typename Operation>
    PlainLanes with(PlainLanes b, Operation operation) const
    {
        for (size_t lane = 0; lane < laneCount; ++lane)
            b[lane] = operation(values[lane], b[lane]);
        return b;
    }

    friend PlainLanes operator+(PlainLanes a, PlainLanes b) { return a.with(b, std::plus()); }
    friend PlainLanes operator-(PlainLanes a, PlainLanes b) { return a.with(b, std::minus()); }
    friend PlainLanes operator*(PlainLanes a, PlainLanes b) { return a.with(b, std::multiplies()); }
    friend PlainLanes operator/(PlainLanes a, PlainLanes b) { return a.with(b, std::divides()); }
    friend PlainLanes operator-(PlainLanes a) { return a * -1; }
};

/// In each lane, `a > b ? then : otherwise`.
inline PlainLanes whereAbove(PlainLanes a, PlainLanes b, PlainLanes then, PlainLanes otherwise)
{
    for (size_t lane = 0; lane < laneCount; ++lane)
        then[lane] = a[lane] > b[lane] ? then[lane] : otherwise[lane];
    return then;
}

#ifdef __GNUC__
/// Four numbers that are worked on at once. The compiler maps them to whatever SIMD the target has.
using Lanes = float __attribute__((vector_size(16)));

inline Lanes whereAbove(Lanes a, Lanes b, Lanes then, Lanes otherwise)
{
    return a > b ? then : otherwise;
}
#else
using Lanes = PlainLanes;
#endif

}  // namespace claylight
