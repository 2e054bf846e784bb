#pragma once

#include "render/base/Text.h"
#include "render/light/Lighting.h"

namespace claylight {

/// What a light is called in the editor and in the mixer: its kind and its place in the list.
inline QString lightLabel(const Lighting& lighting, size_t index)
{
    return (lighting.lights[index].kind == LightKind::Sun ? Text::tr("Sun %1") : Text::tr("Sphere %1")).arg(index + 1);
}

}  // namespace claylight
