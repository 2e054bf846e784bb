#pragma once

#include "render/export/PreparedExport.h"

namespace claylight {

/// A written file as the program that it is for would take it.
struct Proof {
    /// The scene stands where the prepared one does, whatever turn and scale a print has been given.
    Scene scene;
    /// The destination program adds no light of its own.
    bool unlit = false;
};

/// Reads back the file at `path`, which was written from `prepared`. Callable from any thread. Throws Error or
/// Cancelled.
Proof readProof(const QString& path, const PreparedExport& prepared, const Progress& progress = {});

}  // namespace claylight
