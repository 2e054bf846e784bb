#pragma once

#include "render/scene/Matcap.h"

namespace claylight {

/// The matcap separated into a smooth diffuse layer and its highlights. Neither is negative, and they add up to the
/// original, which is the sum of its layers if it had two already. The result has no source. Callable from any thread.
Matcap splitMatcap(const Matcap& matcap);

}  // namespace claylight
