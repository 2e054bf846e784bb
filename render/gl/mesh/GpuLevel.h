#pragma once

#include "render/gl/Gl.h"
#include "render/gl/Steps.h"
#include "render/gl/mesh/Clusters.h"

#include <array>

namespace claylight {

struct GpuCluster {
    Cluster cluster;
    /// Which of the level's buffers has its indices, and from which byte.
    uint32_t buffer = 0;
    uint32_t offset = 0;
    /// Its own group, and the one of the next coarser level that has it as a source.
    uint32_t maker = 0;
    uint32_t replacer = 0;
    /// A few of the cluster's vertices, from which its visible share is estimated.
    std::array<glm::vec3, 6> probes{};
};

struct GpuLevel {
    Primitive primitive = Primitive::Triangle;
    std::vector<GpuCluster> clusters;
    float error = 0;
    float pointRadius = 0;
    /// There is at least one group, except in the full level.
    std::vector<ClusterGroup> groups{};
    std::vector<GlObject> buffers{};
    /// The level itself, if it is small enough to be drawn on the processor.
    LevelPtr source{};
};

using GpuLevelPtr = std::shared_ptr<const GpuLevel>;

/// Queues the sending of one of `levels`, which run from fine to coarse. The result is whole once the steps have run.
GpuLevelPtr queueLevel(const SplitMeshPtr& mesh, std::span<const LevelPtr> levels, size_t index, Steps& steps);

}  // namespace claylight
