#pragma once

#include "render/scene/Look.h"

namespace claylight {

/// A matcap that shows, untinted, what this look shows: both layers with their tints, rotation, flip and exposure.
/// It is `size` pixels wide, or for 0 as wide as the larger layer. `look.matcap` must be set. Callable from any thread.
Matcap matcapOfLook(const Look& look, int size = 0);

}  // namespace claylight
