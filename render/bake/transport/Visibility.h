#pragma once

#include "render/bake/transport/NoiseFilter.h"
#include "render/light/LightSources.h"

namespace claylight {

/// The light of one source that came along the hemisphere samples of some points.
struct HemisphereLight {
    NoisyField light;
    /// The Gradient at each point. Empty unless gradients were asked for and the source is visible.
    Buffer<glm::vec3> gradients;
};

/// What is to be kept of the rays. Each part costs memory.
struct VisibilityNeeds {
    /// For bounce().
    bool hits = false;
    /// For replayHemispheres(). The gather must then be rayGather.
    bool escapes = false;
    bool gradients = false;
    /// For each vertex, the node (see Sampling) that a hit there is stored as. Empty stores the vertex itself.
    std::span<const uint32_t> nodes{};
};

/// What some sample points saw over their hemispheres. It holds no light, so it serves every source and every bounce.
struct Visibility {
    /// The front faces that a block of points saw, each as the node at one of its corners.
    struct HitBlock {
        std::vector<uint32_t> nodes;
        /// For each point of the block, how many entries are its own.
        std::vector<uint16_t> counts;
    };

    /// What the rays were made with.
    GatherSettings rays;
    VisibilityNeeds needs;
    /// The points' states, with those that turned out to be buried marked.
    Buffer<PointState> states;
    size_t blockSize = 1;
    std::vector<HitBlock> hits{};
    /// For each point, the share of its hemisphere that front faces fill, and that share's noise.
    Buffer<glm::vec2> coverage{};
    /// For each point, the gradient of its coverage, and in w the coverage itself.
    Buffer<glm::vec4> coverageGradients{};
    /// For each point, a bit for each of its rays that met nothing.
    Buffer<uint8_t> escapes{};
};

struct Gathered {
    Visibility visibility;
    /// One for each source. An emitter's light cannot be worked out later, since the rays themselves are not kept.
    std::vector<HemisphereLight> hemispheres;
};

// These throw Cancelled. gatherVisibility() also throws whatever the gather does.

Gathered gatherVisibility(const SamplePoints& from, MakeGather makeGather, const GatherSettings& rays,
                          const VisibilityNeeds& needs, const LightSources& sources, const Progress& progress);

/// Selects every `points`-th point, and every `rays`-th ray of each.
struct ReplayEffort {
    size_t pointStride = 1;
    size_t rayStride = 1;
    /// False spares them even where the visibility has them.
    bool gradients = true;
};

/// The light of a sky along the rays that escaped, with no tracing. `from` are the points that were gathered from.
HemisphereLight replayHemispheres(const SamplePoints& from, const Visibility& visibility, const LightSource& source,
                                  const ReplayEffort& effort, const Progress& progress);

/// The light L (irradiance / pi) at each point from the surfaces that it saw, given the radiance leaving each node.
NoisyField bounce(const Visibility& visibility, std::span<const glm::vec3> leaving, const Progress& progress);

}  // namespace claylight
