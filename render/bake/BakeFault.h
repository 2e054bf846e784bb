#pragma once

#include "render/bake/BakeResult.h"

namespace claylight {

/// What would mend a bake.
struct BakeRemedy {
    enum class Action { UseClay, ScaleLights, AddLamp, UseDaylight };

    Action action;
    /// For the window.
    QString button;
    /// For a command, as a clause.
    QString options;
};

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

    /// A clause with no capital and no stop.
    QString cause() const;
    BakeRemedy remedy() const;
    bool operator==(const BakeFault&) const = default;
};

/// Looks at a sample of the vertices. Callable from any thread.
std::optional<BakeFault> findFault(const BakeResult& result, const LightMix& mix = {});

}  // namespace claylight
