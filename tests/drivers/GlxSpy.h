#pragma once

#include <cstddef>

namespace claylight::test {

// This program stands between Qt and the GLX library, so Qt's own calls are seen as well as ours.

/// Each context that has asked to be told reports from now on that the driver has been reset. Later ones are sound.
void resetDriver();

/// The most vertices that glDrawArrays has been given between two calls of glFinish or glReadPixels.
size_t longestDrawQueue();

}  // namespace claylight::test
