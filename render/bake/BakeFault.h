#pragma once

#include "render/bake/BakeResult.h"

namespace claylight {

/// What would mend a bake.
struct BakeRemedy {
    enum class Action { UseClay, ScaleLights, AddLamp, UseDaylight };

    Action action;
    /// The label of the window's button.
    QString button;
    /// The advice that a command prints, as a clause.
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
    /// The factor that would bring the brightest colours near 1.
    float gain = 1;

    /// A clause with no capital and no stop.
    QString cause() const;
    BakeRemedy remedy() const;
    bool operator==(const BakeFault&) const = default;
};

/// Looks at a sample of the vertices. Callable from any thread.
std::optional<BakeFault> findFault(const BakeResult& result, const LightMix& mix = {},
                                   const std::vector<Underpaint>& underpaint = {});

}  // namespace claylight
