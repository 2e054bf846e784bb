#pragma once

#include "render/base/Progress.h"
#include "render/light/Lighting.h"
#include "render/scene/Camera.h"
#include "render/scene/Look.h"

#include <span>

namespace claylight {

/// A recovered sky is a sum of this many soft lamps, spread evenly over the sphere. Stored skies depend on it.
inline constexpr size_t skyLobeCount = 256;

struct RecoveredSky {
    Sky sky;
    /// The RMS difference between the ball under the recovered sky and the diffuse layer.
    float error = 0;

    /// Empty unless the error would be visible: no light can draw a highlight or a hard band on a matt ball.
    QString warning() const;
};

/// The sky under which a white ball, seen from `orbit`, shows the look's diffuse layer: the least-squares fit that has
/// no negative light. Callable from any thread. Throws Cancelled.
RecoveredSky recoverSky(const Look& look, const Orbit& orbit, const Progress& progress = {});

/// The radiance of Sky::lobes from a unit direction.
glm::vec3 lobeRadiance(std::span<const glm::vec3> lobes, const glm::vec3& direction);

}  // namespace claylight
