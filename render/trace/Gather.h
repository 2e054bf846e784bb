#pragma once

#include "render/trace/RayScene.h"

#include <functional>

namespace claylight {

enum class PointState : uint8_t {
    Open,
    /// Inside something solid: it takes its value from its neighbours.
    Buried,
    /// Neither baked nor needed for bounces.
    Idle,
};

/// The points from which rays are sent. It owns nothing.
struct SamplePoints {
    const RayScene& scene;
    std::span<const glm::vec3> origins;
    std::span<const PointState> states;
    /// The normals of the front of the surface.
    std::span<const glm::vec3> normals;
    Side side = Side::Front;

    size_t size() const { return origins.size(); }
    /// The axis of the point's hemisphere.
    glm::vec3 normal(size_t point) const { return side == Side::Front ? normals[point] : -normals[point]; }
};

/// Finds what each point sees over its hemisphere, a block of points at a time.
struct Gather {
    /// Gets traced rays for the points from `begin` to `end`, point after point. Called from several threads at
    /// once.
    using Receiver = std::function<void(size_t begin, size_t end, std::span<const Ray> rays)>;

    /// The cosine-weighted share of the hemisphere that each of a point's rays stands for; they add up to 1. Those at
    /// even and at odd places each cover the whole hemisphere.
    std::vector<float> weights;
    /// Blocks start at multiples of this.
    size_t blockSize = 1;
    /// Throws Error or Cancelled.
    std::function<void(const Receiver&, const Progress&)> run;
};

/// A point is buried if no more than this share of its rays escape, and most of the rest meet the backs of faces.
inline constexpr float buriedEscapes = 0.03f;

enum class HitDetail {
    /// Only whether each ray hit, except where a point may be buried.
    Any,
    Nearest,
};

struct GatherSettings {
    int samples = 16;
    uint32_t seed = 0;
    /// How far the rays go, in ray space.
    float reach = infinity;
    HitDetail detail = HitDetail::Nearest;
};

/// What `from` refers to must outlive the result.
Gather rayGather(const SamplePoints& from, const GatherSettings& settings);

/// rayGather, or a function of the same form that finds the hits in another way.
using MakeGather = Gather (*)(const SamplePoints&, const GatherSettings&);

}  // namespace claylight
