#pragma once

#include "render/base/Text.h"

namespace claylight {

/// What files of several formats may hold that changes their shape or colour, and that we do not apply.
enum class Unapplied { Animation, Displacement, EmissionMap, Transparency };

inline QString unappliedWarning(Unapplied what)
{
    switch (what) {
    case Unapplied::Animation:
        return Text::tr("its animation is not played; it is shown in the pose that was saved");
    case Unapplied::Displacement:
        return Text::tr("its displacement map is not applied");
    case Unapplied::EmissionMap:
        return Text::tr("its emission map is not applied");
    case Unapplied::Transparency:
        break;
    }
    return Text::tr("its transparent materials are shown and baked as opaque");
}

}  // namespace claylight
