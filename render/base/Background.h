#pragma once

namespace claylight {

/// From now on the calling thread, and the workers that help with its parallel loops, give way to the threads that keep
/// a window responsive. They still get every core that those leave idle. It cannot be undone.
void moveThreadToBackground();

// For the parallel loops.

/// Whether this thread has called moveThreadToBackground().
bool isBackgroundThread();
/// Lowers the priority of the calling thread alone. A second call costs nothing.
void lowerThreadPriority();

}  // namespace claylight
