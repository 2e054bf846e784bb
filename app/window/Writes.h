#pragma once

namespace claylight {

class Workbench;

/// What the artist may do instead of waiting.
enum class Impatience { Cancel, CancelOrQuit };

/// Waits for every mustFinish job, and meanwhile says so in a box. False if the artist cancels the wait, or if a job
/// fails.
bool awaitWrites(Workbench& workbench, Impatience impatience);

}  // namespace claylight
