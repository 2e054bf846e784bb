#pragma once

#include "render/bake/TracedBake.h"

namespace claylight {

enum class RelightDetail {
    /// Direct light from a subset of the gather points, plus the earlier bounces. Values are per node: see Sampling.
    Preview,
    Full,
};

/// A finished bake's ray scene and visibility. Other skies and lamps can then be baked with no new gather.
class Relighter {
public:
    /// `visibility` and `keep` are those of the bake's solution.
    Relighter(std::shared_ptr<const TracedBake> bake, Visibility visibility, Keep keep);

    /// The result of a bake under the lighting `now`. `before` is this bake's full result under `was`, and supplies the
    /// light groups that have not changed. Callable from several threads at once. Throws Error or Cancelled.
    BakeResult relit(const BakeResult& before, const Lighting& was, const Lighting& now, RelightDetail detail,
                     const Progress& progress) const;

private:
    /// Every `stride`-th gather point. A preview lights only these.
    struct Subset {
        size_t stride = 1;
        Buffer<glm::vec3> origins;
        Buffer<glm::vec3> normals;
        Buffer<PointState> states;
        /// For each gather point, the member of the subset whose light it takes.
        Buffer<uint32_t> nearest;
    };

    static Subset subsetOf(const SamplePoints& points, std::span<const PointState> states);
    LightGroup fullGroup(const LightSource& source, const Progress& progress) const;
    /// `before` is the source's earlier light, if it had any.
    LightGroup previewGroup(const LightSource& source, const LightGroup* before, const Progress& progress) const;
    LightGroup atNodes(const LightGroup& group) const;

    std::shared_ptr<const TracedBake> m_bake;
    Visibility m_visibility;
    Keep m_keep;
    Subset m_subset;
};

}  // namespace claylight
