#pragma once

#include "render/light/LightSources.h"

namespace claylight {

/// Adds a source for each part that is marked as an emitter and for each emissive material. Past the first sixteen
/// they share one, since each source costs a ray for every sample.
void addEmitters(const Scene& scene, const TraceMesh& mesh, LightSources& sources);

}  // namespace claylight
