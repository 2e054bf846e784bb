#pragma once

#include "render/geometry/Health.h"
#include "render/scene/Highlight.h"
#include "render/scene/Parts.h"

#include <array>
#include <map>

namespace claylight {

enum class Defect { OpenEdge, NonManifoldEdge, DegenerateFace, FlippedFace };
inline constexpr size_t defectKinds = 4;

/// Linear RGB.
glm::vec3 defectColor(Defect defect);

using HealthByModel = std::map<ModelPtr, std::shared_ptr<const std::vector<PartHealth>>>;

/// The defects of a scene's shown parts.
struct SceneHealth {
    /// Indexed by Defect.
    std::array<size_t, defectKinds> counts{};
    std::vector<PartIndex> insideOut;
    /// Marks the first 200,000 of each kind.
    HighlightsPtr highlights;
    /// To pass to the next call, which then checks only new models.
    HealthByModel models;
};

/// Callable from any thread. Throws Cancelled.
SceneHealth checkScene(const Scene& scene, const HealthByModel& known, const Progress& progress);

}  // namespace claylight
