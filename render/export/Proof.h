#pragma once

#include "render/export/Export.h"

namespace claylight {

/// A written file as the program that it is for would take it.
struct Proof {
    /// It stands where the parcel's scene does, whatever turn and scale a print has been given.
    Scene scene;
    /// That program adds no light of its own.
    bool unlit = false;
};

/// Reads back the file at `path`, which was written from `parcel`. Callable from any thread. Throws Error or Cancelled.
Proof readProof(const QString& path, const Parcel& parcel, const Progress& progress = {});

}  // namespace claylight
