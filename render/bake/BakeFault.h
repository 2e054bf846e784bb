#pragma once

#include "render/bake/BakeResult.h"

namespace claylight {

/// Why a finished bake shows nothing of the form.
struct BakeFault {
    enum class Kind {
        /// Light arrives, but the surface gives none back.
        BlackSurface,
        NoLight,
        Dim,
        /// Bounces off a white surface fill every shadow of an even sky.
        WhiteSurface,
        Flat,
        Clipped,
    };

    Kind kind;
    /// Times this, the brightest colours would be near 1.
    float gain = 1;

    /// A clause with no capital and no stop. The window and the commands each offer the cure in their own terms.
    QString cause() const;
    bool operator==(const BakeFault&) const = default;
};

/// Looks at a sample of the vertices. Callable from any thread.
std::optional<BakeFault> findFault(const BakeResult& result, const LightMix& mix = {});

}  // namespace claylight
