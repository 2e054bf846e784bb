#pragma once

#include "render/scene/Matcap.h"

namespace claylight {

/// The matcap that a MATCAP argument or a Matcap::source stands for: a file, a built-in, or a name in the library. Uses
/// the artist's own circle where the library remembers one. An identical matcap that is still in use is shared, or each
/// undo step would keep megabytes of its own. Callable from any thread. Throws Error.
MatcapPtr resolveMatcap(const QString& fileOrName);

}  // namespace claylight
