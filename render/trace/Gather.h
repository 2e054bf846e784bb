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

/// The points that look around them: the sites, unless they have normals of their own.
struct SamplePoints {
    const RayScene& scene;
    std::span<const glm::vec3> origins;
    std::span<const PointState> states;
    std::span<const glm::vec3> normals{};

    const glm::vec3& normal(size_t point) const
    {
        return normals.empty() ? scene.mesh().normals[point] : normals[point];
    }
};

/// Finds what each site sees over its hemisphere, a block of sites at a time.
struct Gather {
    /// Gets traced rays for the sites from `begin` to `end`, site after site. Called from several threads at once.
    using Receiver = std::function<void(size_t begin, size_t end, std::span<const Ray> rays)>;

    /// The cosine-weighted share of the hemisphere that each of a site's rays stands for; they add up to 1. Those at
    /// even and at odd places each cover the whole hemisphere.
    std::vector<float> weights;
    /// Blocks start at multiples of this.
    size_t blockSize = 1;
    /// Throws Error or Cancelled.
    std::function<void(const Receiver&, const Progress&)> run;
};

/// A site is buried if no more than this share of its rays escape, and most of the rest meet the backs of faces.
inline constexpr float buriedEscapes = 0.03f;

enum class HitDetail {
    /// Only whether each ray hit, except where a site may be buried.
    Any,
    Nearest,
};

struct RayGatherSettings {
    int samples = 16;
    uint32_t seed = 0;
    /// In ray space.
    float reach = infinity;
    HitDetail detail = HitDetail::Nearest;
    /// -1 looks into the surface instead.
    float side = 1;
};

/// What `from` refers to must outlive the result.
Gather rayGather(const SamplePoints& from, const RayGatherSettings& settings);

}  // namespace claylight
